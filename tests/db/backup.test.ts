import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import path from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { db } from "@/lib/db/client";
import { withConnection } from "@/lib/db/connection";
import { ownEmbedded } from "@/lib/db/embedded/ownership";
import { listTables } from "@/lib/db/backup/format";
import { migrate } from "@/lib/db/open";
import { getRun } from "@/lib/db/runs";
import { storedSecret } from "@/lib/db/secrets";
import { createStudy } from "@/lib/db/studies";
import { createWhatIf } from "@/lib/db/what-ifs";
import { startForecast, startSolve } from "@/lib/jobs/start";
import { startWorker } from "@/lib/jobs/worker";
import { removeFolder, scratchFolder } from "@/scripts/support/scratch";
import { ROOT } from "../support/cases";
import { surgeplan } from "../support/cli";
import { emptyDatabase, switchDatabase } from "../support/database";
import { finished, QUICK_FORECAST, QUICK_SOLVE, studyWithAdmissions } from "../support/runs";

const dataDir = scratchFolder();
const file = path.join(dataDir, "all.backup");
let original: Record<string, string[]>;
let unfinishedRun: string;

/** Every row of every table, as text. */
const contents = (url: string) =>
  withConnection(url, async (client) => {
    const tables: Record<string, string[]> = {};
    for (const table of await listTables(client)) {
      tables[table] = (await client.query(`select t::text as row from "${table}" t order by 1`)).rows.map(
        ({ row }) => row,
      );
    }
    return tables;
  });

const restore = (url: string, ...args: string[]) => surgeplan(["restore", ...args], { DATABASE_URL: url });

beforeAll(async () => {
  const embedded = (await ownEmbedded(dataDir))!;
  await migrate(embedded.url);
  await switchDatabase(embedded.url);
  const { id } = await createStudy({ ...studyWithAdmissions(), name: 'Two\nlines\u2028and "تهران"' }, "Planner");
  await createWhatIf(id, { name: "Calm", edits: [{ type: "demand", factor: 0.1 + 0.2 }] }, null);
  await db().user.create({ data: { id: "u", name: "Admin", email: "admin@example.org", role: "admin" } });
  await storedSecret("auth");
  const worker = await startWorker(1);
  await finished(await startSolve(id, QUICK_SOLVE, null));
  await worker.stop();
  unfinishedRun = (await startForecast(id, QUICK_FORECAST, null)).id;
  original = await contents(embedded.url);

  const backup = await surgeplan(["backup", file], { SURGEPLAN_DATA_DIR: dataDir, DATABASE_URL: "" });
  await switchDatabase();
  await embedded.close();
  expect(backup).toMatchObject({ code: 0, stderr: expect.stringContaining("studies: 1, runs: 2") });
});
afterAll(async () => {
  await switchDatabase();
  removeFolder(dataDir);
});

it("carries every row from a running embedded database to a server, where work goes on", async () => {
  const url = await emptyDatabase();
  expect((await restore(url, file)).code).toBe(0);
  expect(original.Plan.length).toBeGreaterThan(0);
  expect(await contents(url)).toEqual(original);

  await migrate(url);
  await switchDatabase(url);
  const worker = await startWorker(1);
  expect(await finished(await getRun(unfinishedRun))).toMatchObject({ status: "done", applied: true });
  expect(await restore(url, file, "--replace")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("Stop the app"),
  });
  await worker.stop();
  await switchDatabase();

  expect(await restore(url, file)).toMatchObject({ code: 2, stderr: expect.stringContaining("--replace") });
  expect((await restore(url, file, "--replace")).code).toBe(0);
  expect(await contents(url)).toEqual(original);
});

it("restores into an embedded database that is not running", async () => {
  const { code, stderr } = await surgeplan(["restore", file, "--replace"], { SURGEPLAN_DATA_DIR: dataDir });
  expect([code, stderr]).toEqual([0, expect.stringContaining("accounts: 1")]);
});

it("changes nothing when the file is damaged, foreign or from a newer release", async () => {
  const url = await emptyDatabase();
  await restore(url, file);
  const bytes = readFileSync(file);
  const text = gunzipSync(bytes).toString();
  const damaged = path.join(dataDir, "damaged.backup");
  for (const [content, message] of [
    [bytes.subarray(0, bytes.length / 2), "not a whole Surgeplan backup"],
    [gzipSync(text.slice(0, text.indexOf('"Plan"\n'))), "are missing"],
    [gzipSync(text.replace('"Study"\n{', '"Study"\n{,')), 'backup (in the rows of "Study": invalid input'],
    ["id,name\n", "not a whole Surgeplan backup"],
    [gzipSync(text.replace("0001_initial", "9999_later")), "newer release"],
  ] as const) {
    writeFileSync(damaged, content);
    expect((await restore(url, damaged, "--replace")).stderr).toContain(message);
  }
  expect(await contents(url)).toEqual(original);
});

it("restores a file that an editor has saved again", async () => {
  const url = await emptyDatabase();
  const text = gunzipSync(readFileSync(file)).toString().trimEnd();
  const saved = path.join(dataDir, "saved.backup");
  writeFileSync(saved, gzipSync(`\ufeff${text.replaceAll("\n", "\r\n\r\n")}`));
  await restore(url, saved);
  expect(await contents(url)).toEqual(original);
});

it.skipIf(process.platform === "win32")("lets only its owner read the file", () => {
  expect(statSync(file).mode & 0o077).toBe(0);
});

it("leaves no draft when it is cut off or stopped, and clears those of killed backups", async () => {
  const url = await emptyDatabase();
  await restore(url, file);
  const folder = path.join(dataDir, "drafts");
  mkdirSync(folder);
  const deadPid = spawnSync(process.execPath, ["--version"]).pid;
  writeFileSync(path.join(folder, `monday.surgeplan-draft-${hostname()}-${deadPid}`), "");
  // A table that is counted at once, and whose rows never come.
  const stall = `alter table "Setting" rename to settings;
    create function stall() returns text stable language sql as 'select pg_sleep(600)::text';
    create view "Setting" as select key, stall() as value from settings`;
  const cutOff = `select pg_terminate_backend(pid) from pg_stat_activity
    where datname = current_database() and wait_event = 'PgSleep'`;

  await withConnection(url, async (client) => {
    await client.query(stall);
    for (const end of ["cut off", "stopped"]) {
      const args = [path.join(ROOT, "bin/surgeplan.js"), "backup", path.join(folder, "tuesday")];
      const backup = spawn(process.execPath, args, { env: { ...process.env, DATABASE_URL: url }, stdio: "ignore" });
      const exited = once(backup, "exit");
      const patiently = { timeout: 60_000 };
      await vi.waitFor(() => expect(readdirSync(folder)).toEqual([expect.stringContaining("tuesday")]), patiently);
      if (end === "stopped") backup.kill();
      else await vi.waitUntil(async () => (await client.query(cutOff)).rowCount, patiently);
      expect(await exited).toEqual(end === "stopped" ? [null, "SIGTERM"] : [1, null]);
      expect(readdirSync(folder)).toEqual([]);
    }
  });
});
