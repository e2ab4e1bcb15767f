/** Medicines: from distribution centers to hospitals, and the stock there. Numbers are the paper's equations. */
import { group } from "d3-array";
import { range, sumBy } from "es-toolkit";
import { own } from "@/lib/own";
import type { Term } from "@/lib/milp/problem";
import { demandOf, inPeriod, upShare } from "@/lib/study/values";
import { type Block, type Draft, ones } from "./draft";

/** The columns of the stock at a period's end: by medicine, then hospital. */
export type Stock = number[][];

/** What every patient from `first` on would need. More is of no use, so this bounds deliveries and stock. */
function needFrom({ study }: Draft, { scenario }: Block, medicine: string, first: number): number {
  const periods = range(study.periods).slice(first);
  return sumBy(study.severities, ({ id, medicines }) => {
    const patients = sumBy(study.districts, (district) =>
      sumBy(periods, (period) => demandOf(scenario, id, district.id, period)),
    );
    return patients * (own(medicines, medicine) ?? 0);
  });
}

export function addMedicines(draft: Draft, block: Block, kept: number[][], lastStock: Stock | undefined): Stock {
  const { hospitals, distributionCenters, medicines, severities } = draft.study;
  const { scenario, period } = block;
  const delivered = hospitals.map((): Term[] => []);

  const stock = medicines.map(({ id: item, price }, medicine) => {
    const arcs = draft.arcs(block, {
      kind: "medicine",
      item,
      from: distributionCenters,
      to: hospitals,
      load: draft.rules.loads.medicine,
      unitCost: () => price,
      upper: needFrom(draft, block, item, period),
    });
    const [entering, leaving] = [group(arcs, ({ to }) => to), group(arcs, ({ from }) => from)];
    // out ≤ up × supply × open (22)
    for (const { id: at, supply } of distributionCenters) {
      const units = upShare(scenario, at) * inPeriod(own(supply, item), period);
      draft.capacity({ name: "supply", ...block.place, at, item }, period, ones(leaving.get(at)), units);
    }
    // stock = last stock + in − kept × need (27, 28)
    const neededLater = needFrom(draft, block, item, period + 1);
    return hospitals.map(({ id: at, holdingCost = 0 }, hospital) => {
      const column = draft.column({ name: "stock", ...block.place, at, item }, neededLater);
      const arriving = ones(entering.get(at));
      const carried: Term[] = lastStock ? [[lastStock[medicine][hospital], 1]] : [];
      const used = severities.map((severity, index): Term => [
        kept[index][hospital],
        -(own(severity.medicines, item) ?? 0),
      ]);
      draft.equal({ name: "stock", ...block.place, at, item }, [...carried, ...arriving, ...used, [column, -1]]);
      delivered[hospital].push(...arriving);
      block.ledger.care.push([column, holdingCost]);
      return column;
    });
  });

  if (medicines.length === 0) return stock;
  const usefulUnits = sumBy(medicines, ({ id }) => needFrom(draft, block, id, period));
  hospitals.forEach(({ id: at, temporary, medicineStorage }, hospital) => {
    // in, over all kinds ≤ storage × open (25, 26)
    if (temporary || medicineStorage !== undefined) {
      draft.capacity(
        { name: "deliveries", ...block.place, at },
        period,
        delivered[hospital],
        medicineStorage ?? usefulUnits,
      );
    }
    // stock, over all kinds ≤ storage (29)
    if (medicineStorage !== undefined) {
      const held = stock.map((columns): Term => [columns[hospital], 1]);
      draft.atMost({ name: "storage", ...block.place, at }, held, medicineStorage);
    }
  });
  return stock;
}
