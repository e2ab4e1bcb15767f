/** The Postgres server inside a data folder: making, starting and stopping it. */
import { randomBytes } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { appendFile, lchown, rename, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import getPort from "get-port";
import { clusterFolder, createOnce, hasNoRoom, postgresAccount, prepareDataFolder } from "./data-folder";
import { PID_FILE, removeIfStale } from "./pid-file";
import { type Exit, runProgram } from "./programs";

const LOG = "postgres.log";
const USER = "surgeplan";
const LOG_LINES_SHOWN = 5;
const INITDB_FLAGS = [
  `--username=${USER}`,
  "--auth=scram-sha-256",
  "--encoding=UTF8",
  "--locale=C",
  "--locale-provider=builtin",
  "--builtin-locale=C.UTF-8",
];
const CONFIGURATION = "listen_addresses = '127.0.0.1'\nunix_socket_directories = ''\nlog_checkpoints = off\n";

const read = (file: string): string => (existsSync(file) ? readFileSync(file, "utf8") : "");

export class Cluster {
  private readonly folder: string;

  constructor(private readonly dataDir: string) {
    this.folder = clusterFolder(dataDir);
  }

  url(): string | undefined {
    const port = this.port();
    return port ? `postgres://${USER}:${read(this.file("password"))}@127.0.0.1:${port}/postgres` : undefined;
  }

  get pidFile(): string {
    return this.file(PID_FILE);
  }

  /** Where it listens, or last did. */
  port(): number | undefined {
    const port = /"-p" "(\d+)"/.exec(read(this.file("postmaster.opts")))?.[1];
    return port ? Number(port) : undefined;
  }

  /** Starts the server, on `neededPort` if there is one. Or it adopts one that is running, as a killed process leaves it. */
  async start(neededPort?: number): Promise<"started" | "adopted"> {
    await prepareDataFolder(this.dataDir);
    await createOnce(this.folder, (draft) => this.initialise(draft));
    await removeIfStale(this.pidFile);
    if (await this.isRunning()) return "adopted";
    // The same port as before where it can be had, so that workers find the server again.
    const port = neededPort ?? (await getPort({ host: "127.0.0.1", port: this.port() }));
    const started = await this.control((folder) => [
      "start",
      "--log",
      path.join(folder, LOG),
      "--options",
      `-p ${port}`,
    ]);
    if (started.ok) return "started";
    if (await this.isRunning()) return "adopted";
    const lastLines = read(this.file(LOG)).trim().split("\n").slice(-LOG_LINES_SHOWN).join("\n");
    const reason = hasNoRoom(this.folder) ? "Its disk is full." : lastLines || started.errors;
    throw new Error(`The database in ${this.dataDir} did not start.\n${reason}`);
  }

  async stop(): Promise<void> {
    await this.control(() => ["stop", "--mode", "fast"]);
  }

  private file(name: string): string {
    return path.join(this.folder, name);
  }

  private async isRunning(): Promise<boolean> {
    return (await this.control(() => ["status"])).ok;
  }

  private async giveToPostgres(file: string): Promise<void> {
    const account = postgresAccount(this.dataDir);
    if (account) await lchown(file, account.uid, account.gid);
  }

  private async initialise(draft: string): Promise<void> {
    await this.giveToPostgres(draft);
    const password = randomBytes(24).toString("hex");
    // initdb wants an empty folder, so the password file lies beside it and moves in afterwards.
    const passwordFile = `${draft}.password`;
    await rm(passwordFile, { force: true });
    await writeFile(passwordFile, password, { mode: 0o600, flag: "wx" });
    await this.giveToPostgres(passwordFile);
    const { ok, errors } = await runProgram(this.dataDir, "initdb", (seen) => [
      "--pgdata",
      seen(draft),
      "--pwfile",
      seen(passwordFile),
      ...INITDB_FLAGS,
    ]);
    await rename(passwordFile, path.join(draft, "password"));
    if (!ok) throw new Error(`Could not create the database in ${this.dataDir}.\n${errors}`);
    await appendFile(path.join(draft, "postgresql.conf"), CONFIGURATION);
  }

  private control(argsFor: (folder: string) => string[]): Promise<Exit> {
    return runProgram(this.dataDir, "pg_ctl", (seen) => [...argsFor(seen(this.folder)), "--pgdata", seen(this.folder)]);
  }
}
