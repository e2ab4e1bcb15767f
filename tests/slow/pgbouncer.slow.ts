/** The app and a worker behind a real PgBouncer, in session mode and with its default pool of 20. */
import { chmodSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import getPort from "get-port";
import { range } from "es-toolkit";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import type { Run, StudyRecord } from "@/lib/api/schemas";
import { withConnection } from "@/lib/db/connection";
import { Cluster } from "@/lib/db/embedded/cluster";
import { postgresAccount } from "@/lib/db/embedded/data-folder";
import { type Caller, caller } from "@/scripts/support/http";
import { launch, type Launched } from "@/scripts/support/launch";
import { removeFolder, scratchFolder } from "@/scripts/support/scratch";
import { type App, startApp } from "../support/app";
import { loadCase } from "../support/cases";
import { surgeplan } from "../support/cli";
import { QUICK_SOLVE, studyWithAdmissions } from "../support/runs";
import { PATIENTLY, program, startServer } from "./programs";

const folder = scratchFolder();
const cluster = new Cluster(folder);
let env: { DATABASE_URL: string };
let pooler: Awaited<ReturnType<typeof startServer>>;
let app: App;
let worker: Launched;
let api: Caller;

const query = (sql: string) => withConnection(cluster.url()!, async (client) => (await client.query(sql)).rows);

beforeAll(async () => {
  await cluster.start();
  const url = new URL(cluster.url()!);
  await query("alter database postgres set timezone = 'Asia/Tehran'");
  const port = await getPort({ host: "127.0.0.1" });
  chmodSync(folder, 0o755);
  writeFileSync(path.join(folder, "users"), `"${url.username}" "${url.password}"\n`);
  const settings = `[databases]\npostgres = host=127.0.0.1 port=${url.port}\n[pgbouncer]\nlisten_addr = 127.0.0.1
listen_port = ${port}\nunix_socket_dir =\nauth_type = scram-sha-256\nauth_file = users\n`;
  writeFileSync(path.join(folder, "pgbouncer.ini"), settings);
  // It too refuses to run as root.
  pooler = await startServer(program("pgbouncer"), ["pgbouncer.ini"], port, {
    cwd: folder,
    ...postgresAccount(folder),
  });
  url.port = String(port);
  env = { DATABASE_URL: url.href };
  app = await startApp({ env, args: ["--threads", "1"] });
  worker = await launch("worker", { env, args: ["--threads", "1"] });
  api = caller(app.url);
});
afterAll(async () => {
  await worker?.end();
  await app?.stop();
  await pooler?.stop();
  await cluster.stop();
  removeFolder(folder);
});

it("leaves room in the pool for a backup, however busy the app is, and stores true instants", async () => {
  const work = range(12).map(async () => {
    const { id } = await api.json<StudyRecord>("POST", "/api/studies", loadCase("tiny"));
    return (await api.finished((await api.json<Run>("POST", `/api/studies/${id}/solves`, QUICK_SOLVE)).id)).status;
  });
  expect(new Set(await Promise.all(work))).toEqual(new Set(["done"]));
  const [{ held, lag }] = await query(`select
    (select count(*)::int from pg_stat_activity where backend_type = 'client backend' and pid <> pg_backend_pid()) as held,
    (select abs(extract(epoch from now() - max("createdAt")))::int from "Study") as lag`);
  expect(held).toBeLessThanOrEqual(18);
  expect(lag).toBeLessThan(600);
  expect((await surgeplan(["backup", path.join(folder, "backup")], env)).stderr).toContain("studies: 12");
});

it("answers 503 while Postgres is away, and keeps the forecast that ends meanwhile", async () => {
  await worker.end();
  const { id } = await api.json<StudyRecord>("POST", "/api/studies", studyWithAdmissions());
  const run = await api.json<Run>("POST", `/api/studies/${id}/forecasts`, { settings: { networks: 3, epochs: 20 } });
  await vi.waitUntil(async () => (await api.json<Run>("GET", `/api/runs/${run.id}`)).progress, PATIENTLY);
  await cluster.stop();

  const statuses = new Set<number>();
  for (const until = Date.now() + 40_000; Date.now() < until; await sleep(500)) {
    const answers = ["/api/health", "/api/studies", `/api/studies/${id}`].map((address) => api.send("GET", address));
    for (const { status } of await Promise.all(answers)) statuses.add(status);
  }
  expect(statuses).toEqual(new Set([503]));

  await cluster.start(cluster.port());
  await vi.waitFor(
    async () => expect(await api.json("GET", `/api/runs/${run.id}`)).toMatchObject({ status: "done" }),
    PATIENTLY,
  );
  expect(await query(`select attempt from "Run" where kind = 'forecast'`)).toEqual([{ attempt: 1 }]);
});
