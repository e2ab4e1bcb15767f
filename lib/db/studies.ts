import type { HistoryAction, StudyRecord, StudyRevert, StudySave, StudyState, StudySummary } from "@/lib/api/schemas";
import { LARGE_BYTES, offThread } from "@/lib/runtime/off-thread";
import type { Study } from "@/lib/study/schema";
import { db, readTogether } from "./client";
import { found, ServiceError } from "./errors";
import type { Study as StudyRow } from "./generated/client";
import { type Author, type Deed, getRevision, recordDeed } from "./history";
import { type NewRevision, revisionOfSave, type Save, saveTask } from "./new-revision";
import { lockStudy, readRecord, stampsOf, studyIn, toRecord, writeRevision } from "./revisions";
import { stopRuns, UNFINISHED } from "./run-control";
import { type Stored, studyOf } from "./study-rows";
import { readTables } from "./study-tables";

/** How a change reads in the history, where it is more than an edit. */
type Occasion = Omit<Deed, "author">;

/** Most recently changed first. */
export async function listStudies(state: StudyState = "active"): Promise<StudySummary[]> {
  const rows = await db().study.findMany({
    where: { state },
    orderBy: { updatedAt: "desc" },
    include: {
      _count: { select: { districts: true, facilities: true, scenarios: true, runs: { where: UNFINISHED } } },
      runs: {
        where: { kind: "solve", baseline: true },
        orderBy: { createdAt: "desc" },
        take: 1,
        select: { _count: { select: { plans: true } } },
      },
    },
  });
  return rows.map((row) => {
    const {
      nameFa,
      description = null,
      descriptionFa,
      illustrative = false,
      periods,
      periodDays,
    } = row.settings as Study;
    const { districts, facilities, scenarios, runs } = row._count;
    return {
      ...stampsOf(row),
      state: row.state,
      name: row.name,
      nameFa,
      description,
      descriptionFa,
      illustrative,
      periods,
      periodDays,
      counts: { districts, sites: facilities, scenarios, plans: row.runs[0]?._count.plans ?? 0 },
      busy: runs > 0,
    };
  });
}

function readStored(id: string): Promise<[StudyRow, Stored]> {
  return readTogether(async (transaction) => {
    const row = found(await transaction.study.findUnique({ where: { id } }));
    return [row, await readTables(transaction, row)];
  });
}

export async function getStudy(id: string): Promise<StudyRecord> {
  const [row, stored] = await readStored(id);
  return toRecord(row, studyOf(stored));
}

async function prepare(save: Save): Promise<NewRevision> {
  const texts = [save.text, ...Object.values(save.stored?.rows ?? {})];
  return texts.some(({ length }) => length > LARGE_BYTES) ? offThread(saveTask, save) : revisionOfSave(save);
}

export async function createStudy(
  study: Study,
  author: Author,
  occasion: Occasion = { action: "created" },
): Promise<StudyRecord> {
  const first = await prepare({ text: JSON.stringify(study), action: occasion.action });
  const row = await db().$transaction((transaction) => writeRevision(transaction, first, { ...occasion, author }));
  return toRecord(row, studyIn(first));
}

/** Refuses with a conflict unless `revision` is the latest, so that no one's edit is overwritten unseen. */
export async function saveStudy(
  id: string,
  { study, revision }: StudySave,
  author: Author,
  occasion: Occasion = { action: "edited" },
): Promise<StudyRecord> {
  const latest = (row: StudyRow): StudyRow => {
    if (row.state !== "deleted" && row.revision === revision) return row;
    throw new ServiceError(row.state === "deleted" ? "notFound" : "conflict");
  };
  const [read, stored] = await readStored(id);
  latest(read);
  const next = await prepare({ text: JSON.stringify(study), action: occasion.action, stored });
  const row = await db().$transaction(async (transaction) =>
    writeRevision(transaction, next, { ...occasion, author }, latest(await lockStudy(transaction, id))),
  );
  return toRecord(row, studyIn(next));
}

export async function revertStudy(id: string, { to, revision }: StudyRevert, author: Author): Promise<StudyRecord> {
  const study = await getRevision(id, to);
  return saveStudy(id, { study, revision }, author, { action: "reverted", subject: String(to) });
}

/** Copies the data alone: the copy starts with no runs and no what-ifs. */
export async function duplicateStudy(id: string, name: string | undefined, author: Author): Promise<StudyRecord> {
  const { study } = await getStudy(id);
  const copy = { ...study, name: name ?? `${study.name} (copy)` };
  return createStudy(copy, author, { action: "duplicated", subject: study.name });
}

function actionBetween(from: StudyState, to: StudyState): HistoryAction {
  if (from === "deleted") return "restored";
  return to === "active" ? "unarchived" : to;
}

/** Archives or deletes a study, or undoes either. Deleting stops its runs and removes nothing. */
export function setStudyState(id: string, state: StudyState, author: Author): Promise<StudyRecord> {
  return db().$transaction(async (transaction) => {
    const row = await lockStudy(transaction, id);
    if (row.state === state) return readRecord(transaction, row);
    await recordDeed(transaction, row, { action: actionBetween(row.state, state), author });
    if (state === "deleted") await stopRuns(transaction, { studyId: id });
    const data = { state, updatedAt: new Date(), updatedBy: author };
    return readRecord(transaction, await transaction.study.update({ where: { id }, data }));
  });
}
