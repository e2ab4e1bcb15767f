import pg from "pg";
import { log } from "@/lib/runtime/log";

const CONNECT_TIMEOUT_MS = 10_000;
/** As it shows in `pg_stat_activity`. */
const APPLICATION_NAME = `surgeplan ${process.pid}`;

/** `openDatabase` sets the variable for the embedded server too, so that every bundle in the process finds it. */
function databaseUrl(): string {
  const url = process.env.DATABASE_URL;
  if (!url) throw new Error("No database is open. Start the app with `surgeplan serve`.");
  return url;
}

function connectionSettings(connectionString: string): pg.ClientConfig {
  return {
    connectionString,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    application_name: APPLICATION_NAME,
  };
}

/** A broken connection also fails its next query, which is where it is handled. Unheard, it would end the process. */
function noteLoss(error: Error): void {
  log.debug({ reason: error.message }, "database connection lost");
}

export function createPool(max: number, url = databaseUrl()): pg.Pool {
  const pool = new pg.Pool({ ...connectionSettings(url), max });
  return pool.on("error", noteLoss).on("connect", (client) => client.on("error", noteLoss));
}

/** A connection of its own, for what a pool cannot hold: a lock, a cursor, a LISTEN. */
export async function connect(url = databaseUrl()): Promise<pg.Client> {
  const client = new pg.Client(connectionSettings(url)).on("error", noteLoss);
  await client.connect();
  return client;
}

/** Ending the connection rolls back a transaction that `work` left open. */
export async function withConnection<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = await connect(url);
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}

export async function isUsedByOtherProcesses(client: pg.Client): Promise<boolean> {
  const { rowCount } = await client.query(
    `select from pg_stat_activity
     where datname = current_database() and application_name like 'surgeplan %' and application_name <> $1`,
    [APPLICATION_NAME],
  );
  return rowCount !== 0;
}
