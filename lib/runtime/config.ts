/** The operator's settings, read from the environment. `docs/operations.md` lists them. */
import { isIPv4 } from "node:net";
import { homedir } from "node:os";
import path from "node:path";
import * as z from "zod";
import { validate } from "@/lib/validate";

export const DEFAULT_HOST = "127.0.0.1";
export const DEFAULT_PORT = 3000;
/** Postgres does not run as root, and the account that it gets cannot enter root's home. */
export const ROOT_DATA_DIR = "/var/lib/surgeplan";

const environmentSchema = z.object({
  SURGEPLAN_HOST: z.string().default(DEFAULT_HOST),
  SURGEPLAN_PORT: z.coerce.number().int().min(0).max(65_535).default(DEFAULT_PORT),
  SURGEPLAN_PUBLIC_URL: z.url({ protocol: /^https?$/, error: "must be an http or https address" }).optional(),
  SURGEPLAN_DATA_DIR: z.string().optional(),
  SURGEPLAN_POSTGRES_BIN: z.string().optional(),
  SURGEPLAN_DB_CONNECTIONS: z.coerce.number().int().min(7).max(1000).optional(),
  SURGEPLAN_DB_TIMEOUT: z.coerce.number().min(1).max(3600).default(60),
  SURGEPLAN_EXAMPLE: z.enum(["solved", "unsolved", "none"]).default("solved"),
  SURGEPLAN_QUEUE_LIMIT: z.coerce.number().int().min(1).default(100),
  SURGEPLAN_WORKER_TIMEOUT: z.coerce.number().min(3).max(3600).default(20),
  SURGEPLAN_LOG_LEVEL: z.enum(["debug", "info", "warn", "error", "silent"]).default("info"),
});

export interface ServerSettings {
  host: string;
  port: number;
  publicUrl?: string;
  /** Only this machine can reach `host`. */
  loopback: boolean;
  dataDir: string;
  /** The folder of the programs that run the embedded server. */
  postgresBin?: string;
  /** The most that one process holds. */
  databaseConnections?: number;
  /** A query fails after this long with no word from the database. */
  databaseTimeoutSeconds: number;
  example: "solved" | "unsolved" | "none";
  queueLimit: number;
  /** A worker that is silent for this long is taken for dead. */
  workerTimeoutSeconds: number;
  logLevel: string;
}

function defaultDataDir(): string {
  if (process.platform === "win32") return path.join(process.env.LOCALAPPDATA ?? homedir(), "Surgeplan");
  if (process.getuid?.() === 0) return ROOT_DATA_DIR;
  if (process.platform === "darwin") return path.join(homedir(), "Library/Application Support/Surgeplan");
  return path.join(process.env.XDG_DATA_HOME || path.join(homedir(), ".local/share"), "surgeplan");
}

export function serverSettings(): ServerSettings {
  const names = Object.keys(environmentSchema.shape);
  const given = validate(
    environmentSchema,
    Object.fromEntries(names.map((name) => [name, process.env[name] || undefined])),
  );
  const host = given.SURGEPLAN_HOST;
  return {
    host,
    port: given.SURGEPLAN_PORT,
    publicUrl: given.SURGEPLAN_PUBLIC_URL,
    loopback: host === "localhost" || host === "::1" || (isIPv4(host) && host.startsWith("127.")),
    dataDir: path.resolve(/* turbopackIgnore: true */ given.SURGEPLAN_DATA_DIR ?? defaultDataDir()),
    postgresBin: given.SURGEPLAN_POSTGRES_BIN && path.resolve(/* turbopackIgnore: true */ given.SURGEPLAN_POSTGRES_BIN),
    databaseConnections: given.SURGEPLAN_DB_CONNECTIONS,
    databaseTimeoutSeconds: given.SURGEPLAN_DB_TIMEOUT,
    example: given.SURGEPLAN_EXAMPLE,
    queueLimit: given.SURGEPLAN_QUEUE_LIMIT,
    workerTimeoutSeconds: given.SURGEPLAN_WORKER_TIMEOUT,
    logLevel: given.SURGEPLAN_LOG_LEVEL,
  };
}
