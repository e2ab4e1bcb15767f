/**
 * One process owns the embedded server: it starts it, restarts it if it dies, and stops it. Ownership is a lock
 * inside Postgres, which a killed owner gives up at once and so never leaves stale.
 */
import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import { connect } from "@/lib/db/connection";
import { isDatabaseDown } from "@/lib/db/errors";
import type { Database } from "@/lib/db/open";
import { messageOf } from "@/lib/errors";
import { log } from "@/lib/runtime/log";
import { Cluster } from "./cluster";

const OWNER_LOCK = 72707370;
const RETRY_MS = 500;
const START_ATTEMPTS = 60;

/** Starts the server and takes the lock. Gives the connection that holds it, or nothing if another process does. */
async function takeLock(cluster: Cluster, port?: number): Promise<pg.Client | undefined> {
  for (let attempt = 1; ; attempt++) {
    const isOurs = (await cluster.start(port)) === "started";
    try {
      const client = await connect(cluster.url());
      const { rows } = await client.query("select pg_try_advisory_lock($1) as taken", [OWNER_LOCK]);
      if (rows[0].taken) return client;
      await client.end();
      return undefined;
    } catch (error) {
      // An adopted server may still be recovering, or shutting down.
      if (attempt < START_ATTEMPTS && isDatabaseDown(error)) await sleep(RETRY_MS);
      else if (isOurs) return cluster.stop().then(() => Promise.reject(error));
      else {
        throw new Error(
          `${cluster.pidFile} says that the database is running, but it does not answer (${messageOf(error)}). ` +
            "If no Postgres is running on that folder, delete the file and start again.",
        );
      }
    }
  }
}

/** The driver and Postgres's programs both read these, and they are meant for some other server. */
function dropPostgresVariables(): void {
  for (const name of Object.keys(process.env)) if (/^PG[A-Z]/.test(name)) delete process.env[name];
}

/** Nothing, if another process owns it. */
export async function ownEmbedded(dataDir: string): Promise<Database | undefined> {
  dropPostgresVariables();
  const cluster = new Cluster(dataDir);
  let lock = await takeLock(cluster);
  if (!lock) return undefined;

  // This process and its workers know no other.
  const port = cluster.port();
  let closing = false;
  let recovery = Promise.resolve();
  const watch = (): void => void lock?.once("end", () => (recovery = recover()));
  async function recover(): Promise<void> {
    lock = undefined;
    if (!closing) log.error("the embedded database stopped, and is being restarted");
    while (!closing && !lock) {
      await sleep(RETRY_MS);
      lock = await takeLock(cluster, port).catch((error) => void log.warn(messageOf(error)));
    }
    watch();
  }
  watch();

  return {
    url: cluster.url()!,
    async close() {
      closing = true;
      await recovery;
      await cluster.stop();
    },
  };
}

/** The address of the server that another process owns. */
export async function joinEmbedded(dataDir: string): Promise<string> {
  dropPostgresVariables();
  const url = new Cluster(dataDir).url();
  const client = url ? await connect(url).catch(() => undefined) : undefined;
  if (!url || !client) {
    throw new Error(`DATABASE_URL is not set, and no \`surgeplan serve\` is running on the data folder ${dataDir}.`);
  }
  await client.end();
  return url;
}
