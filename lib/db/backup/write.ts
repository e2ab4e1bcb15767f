import { createWriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type pg from "pg";
import { withConnection } from "@/lib/db/connection";
import { appliedMigrations } from "@/lib/db/migrate";
import { InputError } from "@/lib/errors";
import { type BackupHeader, countRows, listTables } from "./format";

/** They hold only work that is under way. */
const LEFT_OUT = ["Worker", "Task", "TaskReply"];
const ROWS_A_FETCH = 200;

async function readHeader(client: pg.Client): Promise<BackupHeader> {
  const tables = (await listTables(client)).filter((table) => !LEFT_OUT.includes(table));
  if (tables.length === 0) throw new InputError("The database holds no Surgeplan data.");
  const rows: BackupHeader["rows"] = {};
  for (const table of tables) rows[table] = await countRows(client, table);
  return { format: "surgeplan-backup", version: 1, migrations: await appliedMigrations(client), rows };
}

async function* lines(client: pg.Client, header: BackupHeader): AsyncGenerator<string> {
  yield `${JSON.stringify(header)}\n`;
  for (const table of Object.keys(header.rows)) {
    yield `${JSON.stringify(table)}\n`;
    await client.query(
      `declare dump cursor for select to_json(t)::text as line from ${client.escapeIdentifier(table)} t`,
    );
    for (;;) {
      const { rows } = await client.query<{ line: string }>(`fetch ${ROWS_A_FETCH} from dump`);
      if (rows.length === 0) break;
      for (const { line } of rows) yield `${line}\n`;
    }
    await client.query("close dump");
  }
}

/** Writes the database as it is at one moment, while the app goes on. An earlier file is replaced only by a whole one. */
export function writeBackup(url: string, file: string): Promise<BackupHeader> {
  return withConnection(url, async (client) => {
    await client.query("begin isolation level repeatable read read only");
    const header = await readHeader(client);
    const draft = `${file}.draft-${process.pid}`;
    try {
      // Only its owner may read it, as it holds password hashes and the signing secret.
      await pipeline(lines(client, header), createGzip(), createWriteStream(draft, { mode: 0o600, flush: true }));
      await rename(draft, file);
    } finally {
      await rm(draft, { force: true });
    }
    return header;
  });
}
