import type { Change, HistoryAction, HistoryEntry, HistoryQuery } from "@/lib/api/schemas";
import type { Study } from "@/lib/study/schema";
import { db, json, type Transaction } from "./client";
import { found } from "./errors";
import type { NewRevision } from "./new-revision";
import { readSnapshot, storeCopy } from "./snapshots";

/** A person's name; null without accounts, and for what the app does itself. */
export type Author = string | null;

export interface Deed {
  action: HistoryAction;
  author: Author;
  subject?: string;
}

/** `revised` is the study's new content, where the deed made a revision. */
export async function recordDeed(
  transaction: Transaction,
  { id, revision }: { id: string; revision: number },
  deed: Deed,
  revised?: NewRevision,
): Promise<void> {
  await transaction.historyEntry.create({
    data: {
      ...deed,
      studyId: id,
      revision,
      changes: json(revised?.changes ?? []),
      changeCount: revised?.changeCount ?? 0,
      snapshotHash: revised && (await storeCopy(transaction, revised.copy)),
    },
  });
}

/** Newest first. */
export async function listHistory(studyId: string, query: Partial<HistoryQuery> = {}): Promise<HistoryEntry[]> {
  const { history } = found(
    await db().study.findUnique({
      where: { id: studyId },
      select: { history: { where: { id: { lt: query.before } }, orderBy: { id: "desc" }, take: query.limit } },
    }),
  );
  return history.map(({ id, revision, at, author, action, subject, changes, changeCount, snapshotHash }) => ({
    id,
    revision,
    at: at.toISOString(),
    by: author,
    action: action as HistoryAction,
    subject,
    changes: changes as Change[],
    changeCount,
    revertible: snapshotHash !== null,
  }));
}

export async function getRevision(studyId: string, revision: number): Promise<Study> {
  return readSnapshot(found(await db().snapshot.findFirst({ where: { history: { some: { studyId, revision } } } })));
}

/** The study just before one of its weekly updates: the latest such that `fits`. */
export async function beforeUpdate(
  transaction: Transaction,
  studyId: string,
  fits: (study: Study) => boolean,
): Promise<{ revision: number; study: Study } | undefined> {
  const where = { studyId, action: "updated" };
  for (const update of await transaction.historyEntry.findMany({
    where,
    orderBy: { id: "desc" },
    select: { revision: true },
  })) {
    const revision = update.revision - 1;
    const snapshot = await transaction.snapshot.findFirst({ where: { history: { some: { studyId, revision } } } });
    const study = snapshot && (await readSnapshot(snapshot));
    if (study && fits(study)) return { revision, study };
  }
}
