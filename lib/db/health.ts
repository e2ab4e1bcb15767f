import { db } from "./client";

/** Rejects when the database does not answer. */
export async function checkDatabase(): Promise<void> {
  await db().$queryRaw`select 1`;
}
