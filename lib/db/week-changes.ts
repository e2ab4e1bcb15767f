/** What an update, a followed plan and the ledger mean to a planner, as lines of the history. */
import { differenceWith, sumBy } from "es-toolkit";
import type { Change } from "@/lib/api/schemas";
import { addDays } from "@/lib/forecast/history";
import { own } from "@/lib/own";
import { same } from "@/lib/same";
import { listCandidates } from "@/lib/study/candidates";
import { patientsAt } from "@/lib/study/occupancy";
import type { Study } from "@/lib/study/schema";

/** The fields that an update moves on by itself. */
export const CARRIED_OVER = ["occupied", "stock", "wasteLeft", "fittedStay", "orderedOn"];

export function isUpdate(before: Study, after: Study): boolean {
  return (after.ledger?.length ?? 0) > (before.ledger?.length ?? 0);
}

const inBed = ({ hospitals }: Study): number => Math.round(sumBy(hospitals, patientsAt));

/** The patients in bed, over all hospitals. */
export function updateChanges(before: Study, after: Study): Change[] {
  return [{ type: "changed", section: "hospitals", field: "occupied", before: inBed(before), after: inBed(after) }];
}

/** `item` is the first and last day, `field` the budget and `after` the money. */
export function ledgerChanges({ ledger: before = [] }: Study, { ledger: after = [] }: Study): Change[] {
  const linesOf = (type: Change["type"], lines: typeof before): Change[] =>
    lines.map(({ from, days, budget, confirmed }) => ({
      type,
      section: "ledger",
      item: `${from}/${addDays(from, days - 1)}`,
      field: budget,
      after: confirmed,
    }));
  return [
    ...linesOf("removed", differenceWith(before, after, same)),
    ...linesOf("added", differenceWith(after, before, same)),
  ];
}

/** `field` is what the plan does with a candidate. For `opens`, `after` is the day, or with no dates the period. */
export function followedChanges(_: Study, study: Study): Change[] {
  const { followed } = study;
  if (!followed) return [];
  const { open, wasOpen, startDate, periodDays } = followed;
  const line = { type: "changed", section: "followed" } as const;
  const decisions = listCandidates(study).flatMap(({ id, name: item }): Change[] => {
    const first = own(open, id)?.[0];
    if (wasOpen.includes(id)) return [{ ...line, item, field: first === 1 ? "keeps" : "closes" }];
    if (first === undefined) return [];
    const after = startDate ? addDays(startDate, Math.floor((first - 1) * periodDays)) : first;
    return [{ ...line, item, field: "opens", after }];
  });
  return decisions.length > 0 ? decisions : [{ ...line, field: "nothing" }];
}
