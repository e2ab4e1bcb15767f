/** The first stage: which candidates are open in which periods, and what that costs. */
import { range } from "@/lib/collections";
import { isCandidate, listSites } from "@/lib/study/sites";
import type { Draft, Ledger } from "./draft";

/** Returns the sites' spending, which is the same in every scenario. */
export function addSites(draft: Draft): Ledger {
  const spending: Ledger = { care: [], waste: [] };
  const periods = range(draft.study.periods);
  for (const site of listSites(draft.study).filter(isCandidate)) {
    const forced = site.status === "open" ? 1 : 0;
    const { id: at, openingCost = 0 } = site;
    if (site.kind === "distributionCenter") {
      const column = draft.binary({ name: "open", at }, forced);
      draft.open.set(
        at,
        periods.map(() => column),
      );
      spending.care.push([column, openingCost]);
      continue;
    }
    const budget = site.kind === "temporaryHospital" ? spending.care : spending.waste;
    const open = periods.map((period) => draft.binary({ name: "open", at, period: period + 1 }, forced));
    draft.open.set(at, open);
    for (const period of periods) {
      draft.risk.push([open[period], draft.network.exposure(at).value]);
      // Every site is closed before the first period, so to be open in it is to open.
      budget.push([open[period], (site.periodCost ?? 0) + (period === 0 ? openingCost : 0)]);
      if (period === 0 || openingCost === 0) continue;
      // opens ≥ open − open in the period before
      const opens = draft.column({ name: "opens", at, period: period + 1 }, 1);
      draft.atLeast(
        { name: "opening", at, period: period + 1 },
        [
          [opens, 1],
          [open[period], -1],
          [open[period - 1], 1],
        ],
        0,
      );
      budget.push([opens, openingCost]);
    }
  }
  return spending;
}

/** Under the strict overflow rule: a binary for each period, 1 when any temporary hospital is open. */
export function addAnyOpen(draft: Draft): number[] | undefined {
  const temporary = draft.study.hospitals.filter((hospital) => hospital.temporary);
  if (draft.rules.overflow !== "strict" || temporary.length === 0) return undefined;
  return range(draft.study.periods).map((period) => {
    const anyOpen = draft.binary({ name: "anyOpen", period: period + 1 });
    for (const { id: at } of temporary) {
      const open = (draft.open.get(at) as number[])[period];
      draft.atLeast(
        { name: "anyOpen", at, period: period + 1 },
        [
          [anyOpen, 1],
          [open, -1],
        ],
        0,
      );
    }
    return anyOpen;
  });
}
