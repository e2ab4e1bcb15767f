/** What a plan asks of today's meeting. */
import { sortBy, sumBy } from "es-toolkit";
import type { Schedule } from "@/lib/model/result";
import { own } from "@/lib/own";
import { type Candidate, listCandidates } from "@/lib/study/candidates";
import type { Study } from "@/lib/study/schema";
import { bedUseIn } from "@/lib/summary/bed-use";
import { postponedBy, siteCostIn } from "@/lib/summary/openings";
import { spentIn } from "@/lib/summary/queries";
import { type Stakes, weighDecisions } from "@/lib/summary/stakes";
import { BUDGETS, type PlanSummary } from "@/lib/summary/types";
import type { Account } from "../ledger";

const VERBS = ["order", "open", "standDown", "await", "standBy", "keep"] as const;
export type Verb = (typeof VERBS)[number];

export interface Item {
  candidate: Candidate;
  /** `await` and `standBy` are for what is on order: the plan opens the first, and not the second. */
  verb: Verb;
  /** It opens or closes when this period starts. What is kept has one only if it closes before the plan ends. */
  period?: number;
  stakes?: Stakes;
}

/** It changes something today. */
export const isDecision = ({ verb }: Item): boolean => verb === "order" || verb === "open" || verb === "standDown";

/** Today's decisions, then what is on order, then what stays open. Measures lead, phase by phase. What can wait is left out. */
export function agendaOf(study: Study, open: Schedule, summary: PlanSummary): Item[] {
  const decisions = weighDecisions(study, open, summary);
  const pressing = decisions.flatMap(({ candidate, action, urgency, period, stakes }): Item[] => {
    if (urgency === "later") return [];
    if (action !== "open") return [{ candidate, verb: action === "close" ? "standDown" : "standBy", period }];
    const isUnready = candidate.state !== "ordered" && candidate.leadDays > 0;
    return [{ candidate, verb: urgency === "underWay" ? "await" : isUnready ? "order" : "open", period, stakes }];
  });
  const bedUse = bedUseIn(study, summary);
  const kept = listCandidates(study).flatMap((candidate): Item[] => {
    const closing = decisions.find((each) => each.candidate.id === candidate.id && each.action === "close");
    if (candidate.state !== "open" || closing?.urgency === "today") return [];
    const all = own(open, candidate.id) ?? [];
    const periods = all.filter((period) => period < (closing?.period ?? Infinity));
    const stakes = {
      cost: sumBy(periods, (period) => siteCostIn(candidate, all, period)),
      postponed: postponedBy(study, { [candidate.id]: periods }),
      use: candidate.givesBeds ? bedUse(candidate, periods) : undefined,
    };
    return [{ candidate, verb: "keep", period: closing?.period, stakes }];
  });
  return sortBy(
    [...pressing, ...kept],
    [
      ({ verb }) => VERBS.indexOf(verb),
      ({ candidate }) => Number(candidate.kind !== "measure"),
      ({ candidate }) => candidate.needs.length,
    ],
  );
}

export const costOf = (items: Item[]): number => sumBy(items, ({ stakes }) => stakes?.cost ?? 0);

/** For each budget that has a limit or any spending. `today` is the part of `planned` that today's decisions commit. */
export function moneyOf(study: Study, summary: PlanSummary, agenda: Item[]): (Account & { today: number })[] {
  return BUDGETS.map((budget) => ({
    budget,
    spent: sumBy(study.ledger ?? [], (line) => (line.budget === budget ? line.confirmed : 0)),
    today: costOf(agenda.filter((item) => isDecision(item) && item.candidate.budget === budget)),
    planned: spentIn(summary, {}, budget),
    left: study.budgets?.[budget],
  })).filter(({ spent, planned, left }) => spent + planned > 0 || left !== undefined);
}
