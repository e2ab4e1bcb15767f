/** A severity comes first only if its priority is the higher for each bed-day, and for each day of a scarce resource. */
import { maxBy } from "es-toolkit";
import { own } from "@/lib/own";
import { SEVERITY } from "./fields/patients";
import { stayOf } from "./occupancy";
import type { Severity, Study } from "./schema";
import { isInUse } from "./sites";
import { isAssumed } from "./values";

/** What a graver severity is assumed to count for, where the stays and resources call for no more. */
export const GRAVE_PRIORITY = 3;

export const priorityOf = ({ priority = SEVERITY.priority.default }: Severity): number => priority;

export const mildestFirst = ({ severities }: Study): Severity[] =>
  severities.toSorted((a, b) => priorityOf(a) - priorityOf(b));

export const gravestFirst = ({ severities }: Study): Severity[] =>
  severities.toSorted((a, b) => priorityOf(b) - priorityOf(a));

/** The priority that `graver` must pass to come before all of `milder`, and the one of those that sets it. */
export function priorityToPass(
  study: Study,
  graver: Severity,
  milder: Severity[],
): { rival: Severity; priority: number } | undefined {
  const resources = (study.resources ?? [])
    .filter(({ id }) => study.hospitals.some((h) => isInUse(h) && own(h.resources, id) !== undefined))
    .map(({ id }) => id);
  const takes = (severity: Severity): number[] =>
    [1, ...resources.map((id) => own(severity.uses, id) ?? 0)].map((units) => units * stayOf(study, severity));
  const ties = milder.flatMap((rival) =>
    takes(rival).flatMap((taken, at) =>
      taken > 0 ? { rival, priority: (priorityOf(rival) * takes(graver)[at]) / taken } : [],
    ),
  );
  return maxBy(ties, ({ priority }) => priority);
}

/** Sets each assumed priority to the next whole number that comes first, unless `keeps` its present one. */
function withPriorities(study: Study, keeps: (priority: number, toPass: number) => boolean): Study {
  const isFree = ({ id }: Severity): boolean => isAssumed(study, id, "priority");
  const settled = new Map<Severity, Severity>();
  for (const severity of mildestFirst(study)) {
    const now = priorityOf(severity);
    const milder = [...settled].filter(([before]) => priorityOf(before) < now).map(([, after]) => after);
    const tie = isFree(severity) ? priorityToPass(study, severity, milder) : undefined;
    const toPass = tie && Math.max(tie.priority, ...milder.map(priorityOf)) + 1e-9;
    const priority = toPass === undefined || keeps(now, toPass) ? now : Math.max(GRAVE_PRIORITY, Math.ceil(toPass));
    // The order of the priorities is all that tells which severity is the graver.
    const overtakes = study.severities.some(
      (other) => !isFree(other) && priorityOf(other) > now && priorityOf(other) <= priority,
    );
    settled.set(severity, priority === now || overtakes ? severity : { ...severity, priority });
  }
  return { ...study, severities: study.severities.map((severity) => settled.get(severity)!) };
}

/** Raises the assumed priorities that are too low. None is lowered: a file may keep the mark of one that was typed over. */
export function withGravestFirst(study: Study): Study {
  return withPriorities(study, (priority, toPass) => priority > toPass);
}

/** After these fields of a severity were edited. A new stay or use can lower an assumed priority too. */
export function withPrioritiesAfter(study: Study, fields: string[]): Study {
  return fields.includes("stayDays") || fields.includes("uses") ? withPriorities(study, () => false) : study;
}
