/** All that a study's new revision stores. Working it out needs no database, so a thread can do it. */
import type { Change, HistoryAction } from "@/lib/api/schemas";
import { assertWithinLimits } from "@/lib/study/limits";
import { parseStudy } from "@/lib/study/parse";
import type { Study } from "@/lib/study/schema";
import { withoutStaleRoadTimes } from "@/lib/study/stale-routes";
import type { Task } from "@/lib/threads/task";
import { type Bases, basesOf } from "./bases";
import { listChanges } from "./changes";
import { type Copy, copyOf } from "./chunks";
import { changedRows, type Rows, settingsOf, type Stored, studyOf } from "./study-rows";

const CHANGES_KEPT = 30;

export interface NewRevision {
  name: string;
  settings: Partial<Study>;
  bases: Bases;
  rows: Partial<Rows>;
  copy: Copy;
  changes: Change[];
  changeCount: number;
}

export function newRevision(content: Study, action: HistoryAction, before?: Study): NewRevision {
  // What was stored before a limit was set can always be copied and gone back to.
  if (action !== "duplicated" && action !== "reverted") assertWithinLimits(content, before);
  const study = parseStudy(content);
  const changes = before ? listChanges(before, study) : [];
  return {
    name: study.name,
    settings: settingsOf(study),
    bases: basesOf(study),
    rows: changedRows(study, before),
    copy: copyOf(JSON.stringify(study)),
    changes: changes.slice(0, CHANGES_KEPT),
    changeCount: changes.length,
  };
}

export interface Save {
  /** The study, as JSON. */
  text: string;
  action: HistoryAction;
  stored?: Stored;
}

export function revisionOfSave({ text, action, stored }: Save): NewRevision {
  const [study, before] = [JSON.parse(text) as Study, stored && studyOf(stored)];
  // An earlier revision's road times belong to its own positions.
  const content = before && action !== "reverted" ? withoutStaleRoadTimes(before, study) : study;
  return newRevision(content, action, before);
}

export const saveTask: Task<Save, NewRevision> = { bundle: "saves", name: "revision" };
