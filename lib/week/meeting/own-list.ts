/** A list that the meeting has changed, and the solve that is held to it. */
import { WEEK } from "@/lib/days";
import type { Schedule } from "@/lib/model/result";
import { type Candidate, listCandidates } from "@/lib/study/candidates";
import type { Edit } from "@/lib/study/edits";
import type { Measure, Study } from "@/lib/study/schema";
import { listDecisions } from "@/lib/summary/decisions";
import { withRegionsOf } from "@/lib/summary/regions";
import type { Verb } from "./agenda";

/** A field hospital or a measure that the meeting can put on today's list, or strike from it. */
export interface Choice {
  candidate: Candidate;
  verb: Verb;
  isListed: boolean;
}

export function choicesOf(study: Study, open: Schedule): Choice[] {
  const today = listDecisions(study, open).filter(({ urgency }) => urgency === "today");
  return listCandidates(study).flatMap((candidate): Choice[] => {
    const { id, givesBeds, forced, state, leadDays, ready } = candidate;
    if (!givesBeds || forced || state === "ordered" || ready.length === 0) return [];
    const action = state === "open" ? "close" : "open";
    const isListed = today.some((each) => each.candidate.id === id && each.action === action);
    // When an open one can close is for its patients to say, so that is never added to the list.
    if (state === "open") return isListed ? [{ candidate, verb: "standDown", isListed }] : [];
    return [{ candidate, verb: leadDays > 0 ? "order" : "open", isListed }];
  });
}

/** Turns one choice over, and with it the measures that it needs, or that need it. */
export function toggled(choices: Choice[], id: string): Choice[] {
  const isWanted = ({ verb, isListed }: Choice): boolean => isListed !== (verb === "standDown");
  const turned = choices.find(({ candidate }) => candidate.id === id)!;
  const wanted = !isWanted(turned);
  const follows = ({ candidate }: Choice): boolean =>
    candidate.id === id || (wanted ? turned.candidate.needs.includes(candidate.id) : candidate.needs.includes(id));
  return choices.map((each) => (follows(each) ? { ...each, isListed: wanted !== (each.verb === "standDown") } : each));
}

/** The edits that hold a solve to this list. What is struck out may still be ordered from next week on. */
export function pinsFor({ periodDays }: Study, choices: Choice[]): Edit[] {
  return choices.flatMap(({ candidate: { id, kind, leadDays }, verb, isListed }): Edit[] => {
    if (verb === "standDown" && isListed) return [];
    const set =
      isListed || verb === "standDown"
        ? { status: "open" as const }
        : { leadDays: WEEK + Math.ceil(leadDays / periodDays) * periodDays };
    return [kind === "measure" ? { type: "measure", id, set } : { type: "site", id, set }];
  });
}

interface Solve {
  id: string;
  edits: Edit[];
}

function isPin(edit: Edit): boolean {
  if (edit.type !== "site" && edit.type !== "measure") return false;
  return Object.entries(edit.set).every(([name, value]) => name === "leadDays" || value === "open");
}

/** Whether this is the solve of the list that the study follows. Its edits are then no what-if. */
export function isOwnList({ followed }: Study, { id, edits }: Solve): boolean {
  return followed?.run === id && edits.length > 0 && edits.every(isPin);
}

/** The study to read a run's plans by: its input, with today's regions and without the pins of a changed list. */
export function studyOfRun(today: Study, run: Solve, input: Study): Study {
  const study = withRegionsOf(today, input);
  if (!isOwnList(today, run)) return study;
  function unpinned<Row extends Pick<Measure, "id" | "leadDays" | "status">>(
    rows: Row[],
    originals: Row[] = [],
  ): Row[] {
    return rows.map((row) => {
      const isPinned = run.edits.some((edit) => "id" in edit && edit.id === row.id);
      const original = isPinned && originals.find(({ id }) => id === row.id);
      return original ? { ...row, leadDays: original.leadDays, status: original.status } : row;
    });
  }
  const measures = study.measures && unpinned(study.measures, today.measures);
  return { ...study, hospitals: unpinned(study.hospitals, today.hospitals), measures };
}
