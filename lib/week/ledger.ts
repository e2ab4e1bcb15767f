/** The money of a wave: a line for each step and budget. */
import { sum, sumBy } from "es-toolkit";
import type { Notice } from "@/lib/errors";
import type { Budget } from "@/lib/study/candidates";
import type { LedgerLine, Study } from "@/lib/study/schema";
import { listOpenings } from "@/lib/summary/openings";
import { BUDGETS } from "@/lib/summary/types";
import type { Course } from "./courses";
import { sitesFollowed } from "./followed";
import type { Confirmation } from "./schema";
import type { SoFar } from "./so-far";
import { notice } from "./words";

type Item = LedgerLine["items"][number];

/** Whole, unless the currency is so large that this would lose the amount. */
const rounded = (amount: number): number => (amount >= 100 ? Math.round(amount) : Number(amount.toPrecision(3)));
const tidy = (amount: number): number => Number(amount.toPrecision(15));

/** Building is paid when it is ordered. Running is paid for every day. */
export function chargesOf({ periodDays }: Study, { candidate, spans, state }: Course): Item[] {
  const { id, buildCost, openingCost, periodCost } = candidate;
  const openings = spans.filter(([from]) => from > 0 || candidate.state !== "open").length;
  const amounts = {
    building: state === "none" ? 0 : buildCost,
    opening: openings * openingCost,
    running: (periodCost * sumBy(spans, ([from, to]) => to - from)) / periodDays,
  };
  return Object.entries(amounts).flatMap(([what, amount]) =>
    amount > 0 ? { what: what as Item["what"], candidate: id, amount: rounded(amount) } : [],
  );
}

/** The care budget always has a line, so the ledger knows of every step. */
export function linesOf(study: Study, soFar: SoFar, courses: Course[], given: Confirmation, by?: string): LedgerLine[] {
  return BUDGETS.flatMap((budget) => {
    const supplies = rounded(soFar.supplies(budget));
    const items: Item[] = [
      ...courses.filter(({ candidate }) => candidate.budget === budget).flatMap((course) => chargesOf(study, course)),
      ...(supplies > 0 ? [{ what: "supplies" as const, amount: supplies }] : []),
    ];
    const proposed = tidy(sumBy(items, ({ amount }) => amount));
    const confirmed = given.spent?.[budget] ?? proposed;
    const left = study.budgets?.[budget];
    // Money that was spent was there, so a budget is raised by at least what it lacked.
    const raised = left === undefined ? 0 : Math.max(given.raise?.[budget] ?? 0, tidy(confirmed - left));
    if (budget !== "care" && left === undefined && proposed + confirmed === 0) return [];
    const line = { from: study.startDate!, days: soFar.days, budget, items, proposed, confirmed };
    return { ...line, ...(raised > 0 && { raised }), ...(by && { by }) };
  });
}

/** Asks about spending that a budget does not cover, even as the planner has raised it. */
export function overspending({ budgets }: Study, lines: LedgerLine[], { raise }: Confirmation): Notice[] {
  return lines.flatMap(({ budget, confirmed, raised = 0 }) => {
    const lacking = tidy(raised - (raise?.[budget] ?? 0));
    const values = { budget, spent: confirmed, left: (budgets?.[budget] ?? 0) + (raise?.[budget] ?? 0), lacking };
    return lacking > 0 ? { ...notice("overspent", values), path: `spent.${budget}` } : [];
  });
}

export function withLines(study: Study, lines: LedgerLine[]): Study {
  const budgets = { ...study.budgets };
  for (const { budget, confirmed, raised = 0 } of lines) {
    if (budgets[budget] !== undefined) budgets[budget] = Math.max(0, tidy(budgets[budget] + raised - confirmed));
  }
  return { ...study, ...(study.budgets && { budgets }), ledger: [...(study.ledger ?? []), ...lines] };
}

export interface Account {
  budget: Budget;
  /** So far. */
  spent: number;
  /** By the followed plan, on average over its scenarios. */
  planned: number;
  /** Before that. Nothing where the budget has no limit. */
  left?: number;
}

/** For each budget that has a limit or any spending. */
export function accountsOf(study: Study): Account[] {
  const openings = listOpenings(study, sitesFollowed(study) ?? {});
  return BUDGETS.map((budget) => ({
    budget,
    spent: sumBy(study.ledger ?? [], (line) => (line.budget === budget ? line.confirmed : 0)),
    planned:
      sumBy(openings, ({ candidate, cost }) => (candidate.budget === budget ? cost : 0)) +
      sum(study.followed?.supplies?.[budget] ?? []),
    left: study.budgets?.[budget],
  })).filter(({ spent, planned, left }) => spent + planned > 0 || left !== undefined);
}
