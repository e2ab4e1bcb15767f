import { randomUUID } from "node:crypto";
import { afterAll, beforeAll } from "vitest";
import { disconnect } from "@/lib/db/client";
import { withConnection } from "@/lib/db/connection";
import { stopListening } from "@/lib/db/notifications";
import { migrate } from "@/lib/db/open";
import { shared } from "./shared";

/** A new database with no tables, on the Postgres server that all test files share. */
export async function emptyDatabase() {
  const url = new URL(await shared("postgres"));
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  await withConnection(url.href, (client) => client.query(`create database ${name}`));
  url.pathname = name;
  return url.href;
}

/** Points `db()` and the services at `url`, or at nothing. */
export async function switchDatabase(url?: string) {
  await stopListening();
  await disconnect();
  if (url) process.env.DATABASE_URL = url;
  else delete process.env.DATABASE_URL;
}

/** Gives the tests of a file a migrated database of their own. Call it at the top of the file. */
export function useDatabase() {
  beforeAll(async () => {
    const url = await emptyDatabase();
    await migrate(url);
    await switchDatabase(url);
  });
  afterAll(() => switchDatabase());
}
