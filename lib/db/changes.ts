/** What differs between two revisions of a study, for its history. */
import { partition } from "es-toolkit";
import type { Change } from "@/lib/api/schemas";
import { own } from "@/lib/own";
import { fieldNames, type Fields, same } from "@/lib/same";
import { fieldNamed, keyListOf, LISTS } from "@/lib/study/fields";
import { type Study, studySchema } from "@/lib/study/schema";
import { CARRIED_OVER, followedChanges, isUpdate, ledgerChanges, updateChanges } from "./week-changes";

/** Whose fields are worth listing one by one. */
const GROUPS = ["budgets", "parameters", "policy"];

const IN_WORDS: Partial<Record<keyof Study, (before: Study, after: Study) => Change[]>> = {
  followed: followedChanges,
  ledger: ledgerChanges,
};

function shown(before: unknown = null, after: unknown = null): Pick<Change, "before" | "after"> {
  const isShown = (value: unknown): boolean =>
    Array.isArray(value)
      ? value.length > 0 && value.every((each) => typeof each === "number")
      : value === null || typeof value !== "object";
  return [before, after].every(isShown) ? ({ before, after } as Change) : {};
}

/** Whether the field holds several values, each of which has a label. */
function hasEntries(name: string): boolean {
  const field = fieldNamed(name);
  return field !== undefined && (keyListOf(field) !== undefined || field.type.kind === "group");
}

function fieldChanges(place: Pick<Change, "section" | "item">, before: Fields, after: Fields, prefix = ""): Change[] {
  const differing = fieldNames(before, after).filter((field) => !same(before[field], after[field]));
  return differing.flatMap((field): Change[] => {
    const [old, now] = [own(before, field), own(after, field)];
    return !prefix && hasEntries(field)
      ? fieldChanges(place, (old ?? {}) as Fields, (now ?? {}) as Fields, `${field}.`)
      : [{ type: "changed", ...place, field: prefix + field, ...shown(old, now) }];
  });
}

function rowChanges(section: string, before: Fields[], after: Fields[]): Change[] {
  const keyOf = (row: Fields): string => String(row.id ?? `${row.from} → ${row.to}`);
  const placeOf = (row: Fields): Pick<Change, "section" | "item"> => ({
    section,
    item: String(row.name || keyOf(row)),
  });
  const earlier = new Map(before.map((row) => [keyOf(row), row]));
  const kept = new Set(after.map(keyOf));
  return [
    ...after.flatMap((row): Change[] => {
      const old = earlier.get(keyOf(row));
      return old ? fieldChanges(placeOf(row), old, row) : [{ type: "added", ...placeOf(row) }];
    }),
    ...before.filter((row) => !kept.has(keyOf(row))).map((row): Change => ({ type: "removed", ...placeOf(row) })),
  ];
}

function detailedChanges(section: string, before: unknown, after: unknown): Change[] {
  if ((LISTS as string[]).includes(section))
    return rowChanges(section, (before ?? []) as Fields[], (after ?? []) as Fields[]);
  if (GROUPS.includes(section)) return fieldChanges({ section }, (before ?? {}) as Fields, (after ?? {}) as Fields);
  return [];
}

/** Empty only when the two are the same. */
export function listChanges(before: Study, after: Study): Change[] {
  const sections = studySchema.keyof().options.filter((section) => !same(before[section], after[section]));
  // Giving a value also takes off its "assumed" mark, which is not worth a line of its own.
  const telling = sections.length > 1 ? sections.filter((section) => section !== "assumed") : sections;
  const changes = telling.flatMap((section): Change[] => {
    const [old, now] = [before[section], after[section]];
    const details = IN_WORDS[section]?.(before, after) ?? detailedChanges(section, old, now);
    if (details.length > 0) return details;
    const type = typeof (old ?? now) !== "object" || (old && now) ? "changed" : now ? "added" : "removed";
    return [{ type, section, ...shown(old, now) }];
  });
  if (!isUpdate(before, after)) return changes;
  // An update touches every hospital and scenario, which would bury what the planner gave or spent.
  const isRoutine = ({ section, field = "" }: Change): boolean =>
    ["scenarios", "followed", "admissions", "forecast"].includes(section) || CARRIED_OVER.includes(field.split(".")[0]);
  const [spent, rest] = partition(
    changes.filter((change) => !isRoutine(change)),
    ({ section }) => section === "ledger",
  );
  return [...spent, ...updateChanges(before, after), ...rest];
}
