/** Waste: from hospitals to disposal centers, directly or through transfer centers. Numbers are the paper's equations. */
import { group } from "d3-array";
import type { Term } from "@/lib/milp/problem";
import { DEFAULT_ACCIDENT_RISK, inPeriod, upShare } from "@/lib/study/values";
import { type Block, type Draft, ones } from "./draft";

/** Returns the columns of the waste left at each hospital at the period's end. */
export function addWaste(draft: Draft, block: Block, kept: number[][], lastLeft: number[] | undefined): number[] {
  const { hospitals, transferCenters, disposalCenters } = draft.study;
  const { wastePerPatient, loads, reproductionNumber, collectBacklog } = draft.rules;
  const { scenario, period, place } = block;
  if (wastePerPatient === 0) return [];

  const centers = [...transferCenters, ...disposalCenters];
  const processing = new Map(centers.map(({ id, processingCost }) => [id, inPeriod(processingCost, period)]));
  const spec = { kind: "waste", unitCost: (to: string) => processing.get(to) as number } as const;
  const arcs = [
    ...draft.arcs(block, { ...spec, from: hospitals, to: centers, load: loads.waste }),
    ...draft.arcs(block, { ...spec, from: transferCenters, to: disposalCenters, load: loads.onward }),
  ];
  const [entering, leaving] = [group(arcs, ({ to }) => to), group(arcs, ({ from }) => from)];

  const left = hospitals.map(({ id: at, wasteStorage, accidentRisk = DEFAULT_ACCIDENT_RISK }, hospital) => {
    const column = draft.column({ name: "left", ...place, at });
    const carried: Term[] = lastLeft ? [[lastLeft[hospital], 1]] : [];
    const unsent = [...kept.map((columns): Term => [columns[hospital], wastePerPatient]), ...ones(leaving.get(at), -1)];
    // left = last left + wastePerPatient × kept − sent (36, 37), and left ≤ wasteStorage
    draft.equal({ name: "wasteBalance", ...place, at }, [...carried, ...unsent, [column, -1]]);
    if (wasteStorage !== undefined) draft.atMost({ name: "wasteLeft", ...place, at }, [[column, 1]], wasteStorage);
    // sent ≤ wastePerPatient × kept (34, 35)
    if (!collectBacklog && lastLeft) draft.atLeast({ name: "freshWaste", ...place, at }, unsent, 0);
    draft.risk.push([column, scenario.probability * accidentRisk * reproductionNumber]);
    return column;
  });

  // in ≤ up × capacity × open (38–40)
  for (const { id: at, capacity } of centers) {
    draft.capacity(
      { name: "wasteCapacity", ...place, at },
      period,
      ones(entering.get(at)),
      upShare(scenario, at) * capacity,
    );
  }
  // out = in (41)
  for (const { id: at } of transferCenters) {
    draft.equal({ name: "transferBalance", ...place, at }, [...ones(entering.get(at)), ...ones(leaving.get(at), -1)]);
  }
  return left;
}
