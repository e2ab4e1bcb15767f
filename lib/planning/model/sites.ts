/** The first stage: which candidates are open in which periods, and what that costs. */
import { range } from "es-toolkit";
import type { Term } from "@/lib/milp/problem";
import { isCandidate, listSites } from "@/lib/study/sites";
import type { Draft, Ledger } from "./draft";

/**
 * Returns a column for each period after the first: opens ≥ open − open in the period before.
 * `everOpen` rules out no plan. It lets the search decide on a site as a whole, where the LP would spread a part of
 * one opening cost over all periods.
 */
function addOpenings(draft: Draft, at: string, open: number[]): number[] {
  const openings = range(open.length)
    .slice(1)
    .map((period) => {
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
      return opens;
    });
  const everOpen = draft.binary({ name: "everOpen", at });
  open.forEach((column, period) =>
    draft.atMost(
      { name: "everOpen", at, period: period + 1 },
      [
        [column, 1],
        [everOpen, -1],
      ],
      0,
    ),
  );
  draft.atMost(
    { name: "everOpen", at },
    [[everOpen, 1], ...[open[0], ...openings].map((column): Term => [column, -1])],
    0,
  );
  return openings;
}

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
    for (const column of open) draft.risk.push([column, draft.network.exposure(at).value]);
    // Every site is closed before the first period, so to be open in it is to open.
    budget.push(
      ...open.map((column, period): Term => [column, (site.periodCost ?? 0) + (period === 0 ? openingCost : 0)]),
    );
    if (openingCost > 0 && open.length > 1)
      budget.push(...addOpenings(draft, at, open).map((column): Term => [column, openingCost]));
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
