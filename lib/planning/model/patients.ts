/** Patients: from districts to existing hospitals, and on to temporary ones. Numbers are the paper's equations. */
import { group } from "d3-array";
import { sumBy } from "es-toolkit";
import { own } from "@/lib/own";
import type { Term } from "@/lib/milp/problem";
import type { Hospital } from "@/lib/study/schema";
import { admitsSeverity, demandOf, upShare } from "@/lib/study/values";
import { type Arc, type Block, type Draft, ones } from "./draft";

export interface Patients {
  /** By severity, then district, in the study's order. */
  admitted: number[][];
  /** By severity, then hospital, in the study's order. */
  kept: number[][];
}

function placesOf(draft: Draft, { scenario }: Block, hospital: Hospital, beds: number): number {
  return upShare(scenario, hospital.id) * beds * draft.rules.turnover;
}

/** minCoverage × demand ≤ admitted ≤ demand (15, 17) */
function addDemand(draft: Draft, block: Block, item: string, minCoverage: number, arrivals: Arc[]): number[] {
  const leaving = group(arrivals, ({ from }) => from);
  return draft.study.districts.map(({ id: at }) => {
    const place = { ...block.place, at, item };
    const demand = demandOf(block.scenario, item, at, block.period);
    const admitted = draft.column({ name: "admitted", ...place }, demand);
    draft.equal({ name: "admitted", ...place }, [...ones(leaving.get(at)), [admitted, -1]]);
    draft.atLeast({ name: "demand", ...place }, [[admitted, 1]], minCoverage * demand);
    return admitted;
  });
}

/** kept = in − sent on ≥ 0 (18); 0 where not admitted (30, 31); at most the severity's own beds */
function addKept(draft: Draft, block: Block, item: string, arcs: Arc[]): number[] {
  const [entering, leaving] = [group(arcs, ({ to }) => to), group(arcs, ({ from }) => from)];
  const demand = sumBy(draft.study.districts, ({ id }) => demandOf(block.scenario, item, id, block.period));
  return draft.study.hospitals.map((hospital) => {
    const at = hospital.id;
    const place = { ...block.place, at, item };
    const kept = draft.column({ name: "kept", ...place }, demand);
    draft.equal({ name: "onwardTransfer", ...place }, [
      ...ones(entering.get(at)),
      ...ones(leaving.get(at), -1),
      [kept, -1],
    ]);
    if (!admitsSeverity(hospital, item, block.period)) draft.atMost({ name: "admits", ...place }, [[kept, 1]], 0);
    const beds = own(hospital.bedLimits, item);
    if (beds !== undefined)
      draft.atMost({ name: "bedLimit", ...place }, [[kept, 1]], placesOf(draft, block, hospital, beds));
    return kept;
  });
}

/**
 * into h − sent from h to s ≥ places of h × any temporary hospital open (19).
 * The paper has "open of s". Both allow the same plans, as a closed s gets nobody, but this form relaxes far better.
 */
function addOverflow(draft: Draft, block: Block, kept: number[][], transfers: Arc[], anyOpen: number): void {
  const leaving = group(transfers, ({ from }) => from);
  const temporary = draft.study.hospitals.filter((hospital) => hospital.temporary);
  draft.study.hospitals.forEach((hospital, index) => {
    if (hospital.temporary) return;
    const keptHere = kept.map((columns): Term => [columns[index], 1]);
    const places = placesOf(draft, block, hospital, hospital.beds);
    for (const { id: to } of temporary) {
      const sentElsewhere = ones(leaving.get(hospital.id)?.filter((arc) => arc.to !== to));
      draft.atLeast(
        { name: "overflow", ...block.place, at: hospital.id, to },
        [...keptHere, ...sentElsewhere, [anyOpen, -places]],
        0,
      );
    }
  });
}

export function addPatients(draft: Draft, block: Block, anyOpen: number | undefined): Patients {
  const { districts, hospitals, severities } = draft.study;
  const existing = hospitals.filter((hospital) => !hospital.temporary);
  const temporary = hospitals.filter((hospital) => hospital.temporary);
  const patients: Patients = { admitted: [], kept: [] };
  const transfers: Arc[][] = [];
  for (const { id: item, minCoverage } of severities) {
    const spec = { kind: "patients", item, load: draft.rules.loads.patients } as const;
    const arrivals = draft.arcs(block, { ...spec, from: districts, to: existing });
    const onward = draft.arcs(block, { ...spec, from: existing, to: temporary });
    patients.admitted.push(addDemand(draft, block, item, minCoverage, arrivals));
    patients.kept.push(addKept(draft, block, item, [...arrivals, ...onward]));
    transfers.push(onward);
  }
  // kept, over all severities ≤ places × open (20, 21)
  hospitals.forEach((hospital, index) => {
    const kept = patients.kept.map((columns): Term => [columns[index], 1]);
    const places = placesOf(draft, block, hospital, hospital.beds);
    draft.capacity({ name: "beds", ...block.place, at: hospital.id }, block.period, kept, places);
  });
  if (anyOpen !== undefined) addOverflow(draft, block, patients.kept, transfers.flat(), anyOpen);
  return patients;
}
