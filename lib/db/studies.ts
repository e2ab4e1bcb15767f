import type { HistoryAction, StudyRecord, StudyRevert, StudySave, StudyState, StudySummary } from "@/lib/api/schemas";
import type { Study } from "@/lib/study/schema";
import { withoutStaleRoadTimes } from "@/lib/study/stale-routes";
import { db, readTogether } from "./client";
import { found, ServiceError } from "./errors";
import { type Author, type Deed, getRevision, recordDeed } from "./history";
import { insertStudy, lockLiveStudy, lockStudy, readRecord, reviseStudy, stampsOf } from "./revisions";
import { stopRuns, UNFINISHED } from "./run-control";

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

export function getStudy(id: string): Promise<StudyRecord> {
  return readTogether(async (transaction) =>
    readRecord(transaction, found(await transaction.study.findUnique({ where: { id } }))),
  );
}

export function createStudy(
  study: Study,
  author: Author,
  occasion: Occasion = { action: "created" },
): Promise<StudyRecord> {
  return db().$transaction((transaction) => insertStudy(transaction, study, { ...occasion, author }));
}

/** Refuses with a conflict unless `revision` is the latest, so that no one's edit is overwritten unseen. */
export function saveStudy(
  id: string,
  { study, revision }: StudySave,
  author: Author,
  occasion: Occasion = { action: "edited" },
): Promise<StudyRecord> {
  return db().$transaction(async (transaction) => {
    const row = await lockLiveStudy(transaction, id);
    if (row.revision !== revision) throw new ServiceError("conflict");
    const current = await readRecord(transaction, row);
    // An earlier revision's road times belong to its own positions.
    const content = occasion.action === "reverted" ? study : withoutStaleRoadTimes(current.study, study);
    return reviseStudy(transaction, current, content, { ...occasion, author });
  });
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
