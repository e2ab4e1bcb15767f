import { sumBy } from "es-toolkit";
import { own } from "@/lib/own";
import type { Flow, Plan } from "@/lib/planning/result";
import type { Study } from "@/lib/study/schema";
import { isCandidate, isInUse, type Site } from "@/lib/study/sites";
import { rulesOf } from "@/lib/study/values";
import { periodsOf, type Cell } from "./slice";

/** Reads a plan's flows place by place. Leaving `item` out totals all severities or medicines. */
export interface Ledger {
  into(cell: Cell, kind: Flow["kind"], place: string, item?: string): number;
  outOf(cell: Cell, kind: Flow["kind"], place: string, item?: string): number;
  kept(cell: Cell, hospital: string, severity?: string): number;
  medicineUsed(cell: Cell, hospital: string, medicine: string): number;
  stock(cell: Cell, hospital: string, medicine: string): number;
  wasteLeft(cell: Cell, hospital: string): number;
}

export function isOpenIn(open: Plan["open"], site: Site, period: number): boolean {
  if (!isInUse(site)) return false;
  return !isCandidate(site) || (own(open, site.id)?.includes(period) ?? false);
}

function totalsBy(flows: Flow[], end: "from" | "to"): Ledger["into"] {
  const keyOf = ({ scenario, period }: Omit<Cell, "probability">, kind: string, place: string, item = ""): string =>
    [scenario, period, kind, place, item].join("\0");
  const totals = new Map<string, number>();
  for (const flow of flows) {
    for (const item of new Set([undefined, flow.item])) {
      const key = keyOf(flow, flow.kind, flow[end], item);
      totals.set(key, (totals.get(key) ?? 0) + flow.amount);
    }
  }
  return (...place) => totals.get(keyOf(...place)) ?? 0;
}

export function ledgerOf(study: Study, flows: Flow[]): Ledger {
  const { wastePerPatient } = rulesOf(study);
  const into = totalsBy(flows, "to");
  const outOf = totalsBy(flows, "from");

  // A solver's rounding can leave a balance a hair below 0.
  const kept: Ledger["kept"] = (cell, hospital, severity) =>
    Math.max(0, into(cell, "patients", hospital, severity) - outOf(cell, "patients", hospital, severity));
  const balance = (cell: Cell, change: (cell: Cell) => number): number =>
    Math.max(
      0,
      sumBy(periodsOf({ periods: cell.period }), (period) => change({ ...cell, period })),
    );
  const medicineUsed: Ledger["medicineUsed"] = (cell, hospital, medicine) =>
    sumBy(study.severities, ({ id, medicines }) => kept(cell, hospital, id) * (own(medicines, medicine) ?? 0));

  return {
    into,
    outOf,
    kept,
    medicineUsed,
    stock: (cell, hospital, medicine) =>
      balance(cell, (past) => into(past, "medicine", hospital, medicine) - medicineUsed(past, hospital, medicine)),
    wasteLeft: (cell, hospital) =>
      balance(cell, (past) => wastePerPatient * kept(past, hospital) - outOf(past, "waste", hospital)),
  };
}
