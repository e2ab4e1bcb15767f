import { sumBy } from "es-toolkit";
import type { Flow } from "@/lib/planning/result";
import type { Network } from "@/lib/study/network";
import type { Study } from "@/lib/study/schema";
import type { SiteKind } from "@/lib/study/sites";
import { inPeriod, rulesOf } from "@/lib/study/values";
import type { Ledger } from "./ledger";
import { siteCostIn } from "./openings";
import { byCell, mapCells, type Cell } from "./slice";
import { BUDGETS, SPENDING_ITEMS, type PlanSummary, type SpendingItem, type SpendingRow } from "./types";

export function spendingRows(
  study: Study,
  { ledger, network }: { ledger: Ledger; network: Network },
  { openings, flows }: Pick<PlanSummary, "openings" | "flows">,
): SpendingRow[] {
  const { costPerMinute, loads } = rulesOf(study);
  const transferCenters = new Set(study.transferCenters.map(({ id }) => id));
  const flowsIn = byCell(flows);

  const sites = (kind: SiteKind) => (cell: Cell) =>
    sumBy(openings, ({ site, periods }) => (site.kind === kind ? siteCostIn(site, periods, cell.period) : 0));
  const tripMinutes = ({ kind, from, to, amount }: Flow): number =>
    (amount * (network.minutes(from, to).value ?? 0)) / loads[transferCenters.has(from) ? "onward" : kind];
  const transport = (kinds: Flow["kind"][]) => (cell: Cell) =>
    costPerMinute * sumBy(flowsIn(cell), (flow) => (kinds.includes(flow.kind) ? tripMinutes(flow) : 0));

  const costOf: Record<SpendingItem, (cell: Cell) => number> = {
    temporaryHospital: sites("temporaryHospital"),
    distributionCenter: sites("distributionCenter"),
    medicine: (cell) =>
      sumBy(study.medicines, ({ id, price }) =>
        sumBy(study.hospitals, (hospital) => price * ledger.into(cell, "medicine", hospital.id, id)),
      ),
    holding: (cell) =>
      sumBy(study.hospitals, ({ id, holdingCost = 0 }) =>
        sumBy(study.medicines, (medicine) => holdingCost * ledger.stock(cell, id, medicine.id)),
      ),
    careTransport: transport(["patients", "medicine"]),
    transferCenter: sites("transferCenter"),
    temporaryDisposalCenter: sites("temporaryDisposalCenter"),
    processing: (cell) =>
      sumBy(
        [...study.transferCenters, ...study.disposalCenters],
        ({ id, processingCost }) => inPeriod(processingCost, cell.period - 1) * ledger.into(cell, "waste", id),
      ),
    wasteTransport: transport(["waste"]),
  };

  return mapCells(study, (cell) =>
    BUDGETS.flatMap((budget) =>
      SPENDING_ITEMS[budget].map((item) => ({ ...cell, budget, item, amount: costOf[item](cell) })),
    ),
  );
}
