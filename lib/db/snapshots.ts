/** Unchangeable copies of studies. Each is a list of chunks, and copies that are alike share most of theirs. */
import type { Study } from "@/lib/study/schema";
import { type Copy, copyOf } from "./chunks";
import { db, type Transaction } from "./client";
import type { Snapshot } from "./generated/client";
import { sha256 } from "./hash";

/** Writers share it. The clean-up takes it alone, so that it never removes what a writer has just found there. */
const SNAPSHOT_LOCK = 72707372;

/** Gives the copy's hash. */
export function storeSnapshot(transaction: Transaction, study: Study): Promise<string> {
  return storeCopy(transaction, copyOf(JSON.stringify(study)));
}

export async function storeCopy(transaction: Transaction, { hash, chunks }: Copy): Promise<string> {
  await transaction.$executeRaw`select pg_advisory_xact_lock_shared(${SNAPSHOT_LOCK})`;
  if (await transaction.snapshot.count({ where: { hash } })) return hash;

  const ids = chunks.map(({ id }) => id);
  const stored = await transaction.$queryRaw<{ id: string }[]>`select id from "Chunk" where id = any(${ids}::uuid[])`;
  const storedIds = new Set(stored.map(({ id }) => id));
  const missing = JSON.stringify(chunks.filter(({ id }) => !storedIds.has(id)));
  // In order, or two writers with chunks in common could wait on each other.
  await transaction.$executeRaw`
    insert into "Chunk" select * from json_populate_recordset(null::"Chunk", ${missing}::text::json) order by id
    on conflict do nothing`;
  await transaction.$executeRaw`
    insert into "Snapshot" (hash, chunks) values (${hash}, ${ids}::uuid[]) on conflict do nothing`;
  return hash;
}

export async function readSnapshot({ hash, chunks }: Snapshot, reader: Transaction = db()): Promise<Study> {
  const [{ text }] = await reader.$queryRaw<{ text: string }[]>`
    select coalesce(string_agg(content, '' order by position), '') as text
    from unnest(${chunks}::uuid[]) with ordinality as listed (id, position) join "Chunk" using (id)`;
  if (sha256(text) !== hash) throw new Error(`The stored copy ${hash} of a study is damaged.`);
  return JSON.parse(text);
}

/** Removes the copies that no run and no revision refers to, and the chunks that only they had. */
export function removeUnusedSnapshots(client = db()): Promise<void> {
  return client.$transaction(async (transaction) => {
    await transaction.$executeRaw`select pg_advisory_xact_lock(${SNAPSHOT_LOCK})`;
    const { count } = await transaction.snapshot.deleteMany({ where: { runs: { none: {} }, history: { none: {} } } });
    if (count === 0) return;
    await transaction.$executeRaw`
      delete from "Chunk" where id in (select id from "Chunk" except select unnest(chunks) from "Snapshot")`;
  });
}
