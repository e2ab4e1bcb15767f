/** The steps of changing a study, each inside the caller's transaction. */
import type { StudyRecord } from "@/lib/api/schemas";
import type { Study } from "@/lib/study/schema";
import { json, type Transaction } from "./client";
import { found } from "./errors";
import type { Study as StudyRow } from "./generated/client";
import { type Deed, recordDeed } from "./history";
import { type NewRevision, newRevision } from "./new-revision";
import { studyOf } from "./study-rows";
import { readTables, writeTables } from "./study-tables";

type Stamped = Pick<StudyRow, "id" | "revision" | "createdAt" | "updatedAt" | "updatedBy">;

/** What studies and what-ifs have in common. */
export function stampsOf(row: Stamped): Omit<StudyRecord, "state" | "study"> {
  const { id, revision, createdAt, updatedAt, updatedBy } = row;
  return { id, revision, createdAt: createdAt.toISOString(), updatedAt: updatedAt.toISOString(), updatedBy };
}

export function toRecord(row: StudyRow, study: Study): StudyRecord {
  return { ...stampsOf(row), state: row.state, study };
}

export async function readRecord(transaction: Transaction, row: StudyRow): Promise<StudyRecord> {
  return toRecord(row, studyOf(await readTables(transaction, row)));
}

/** Makes all other changes to the study, and to its what-ifs and runs, wait for this transaction. */
export async function lockStudy(transaction: Transaction, id: string): Promise<StudyRow> {
  await transaction.$executeRaw`select from "Study" where id = ${id} for no key update`;
  return found(await transaction.study.findUnique({ where: { id } }));
}

/** A deleted study can be read and restored, but not changed. */
export async function lockLiveStudy(transaction: Transaction, id: string): Promise<StudyRow> {
  const row = await lockStudy(transaction, id);
  return found(row.state === "deleted" ? null : row);
}

/** Stores a study's first revision, or with `current`, which was read under its lock, the next. The same content makes none. */
export async function writeRevision(
  transaction: Transaction,
  revision: NewRevision,
  deed: Deed,
  current?: StudyRow,
): Promise<StudyRow> {
  if (current && revision.changeCount === 0) return current;
  const { name, settings, bases, rows } = revision;
  const data = { name, settings: json(settings), bases, updatedBy: deed.author };
  const row = current
    ? await transaction.study.update({
        where: { id: current.id },
        data: { ...data, revision: { increment: 1 }, updatedAt: new Date() },
      })
    : await transaction.study.create({ data });
  await writeTables(transaction, row.id, rows);
  await recordDeed(transaction, row, deed, revision);
  return row;
}

export const studyIn = ({ copy }: NewRevision): Study => JSON.parse(copy.chunks.map(({ content }) => content).join(""));

/** Saves `content` over `current`, which was read under the study's lock. */
export async function reviseStudy(
  transaction: Transaction,
  current: StudyRecord,
  content: Study,
  deed: Deed,
): Promise<StudyRecord> {
  const revision = newRevision(content, deed.action, current.study);
  const row = await writeRevision(transaction, revision, deed, await lockStudy(transaction, current.id));
  return toRecord(row, studyIn(revision));
}
