/**
 * Kills the app, a worker or Postgres at seeded moments while edits, solves, weekly steps and backups go on. The seed
 * fixes the victims and the pauses, but not what each process is doing at that moment.
 */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { countBy, range, sumBy } from "es-toolkit";
import fc from "fast-check";
import { expect, it, onTestFinished, vi } from "vitest";
import { isFinished, type Run, type StudyRecord, type UpdateResult } from "@/lib/api/schemas";
import { addDays } from "@/lib/forecast/history";
import { restoreBackup } from "@/lib/db/backup/restore";
import { getRevision } from "@/lib/db/history";
import { getResult, listRuns } from "@/lib/db/runs";
import { checkPlan } from "@/lib/model/check/check-plan";
import { db } from "@/lib/db/client";
import { isUnfinished } from "@/lib/week/followed";
import { caller } from "@/scripts/support/http";
import { launch } from "@/scripts/support/launch";
import { removeFolder, scratchFolder } from "@/scripts/support/scratch";
import { startApp } from "../support/app";
import { loadCase, ROOT } from "../support/cases";
import { emptyDatabase, switchDatabase } from "../support/database";
import { FROM, wave } from "../week/wave";
import { PATIENTLY } from "./programs";

const KILLS = Number(process.env.SURGEPLAN_SOAK_KILLS ?? 100);
const SEED = Number(process.env.SURGEPLAN_SOAK_SEED ?? 1);
const SETTINGS = { args: ["--threads", "1"], env: { SURGEPLAN_WORKER_TIMEOUT: "4" } };
const tiny = loadCase("tiny");
const CARE_BUDGET = 1e7;

const blow = fc.record({ victim: fc.constantFrom("app", "worker", "postgres"), pauseMs: fc.nat(3000) });

it(`loses no acknowledged edit or week, and stores no plan twice, in ${KILLS} kills, with seed ${SEED}`, async () => {
  const folder = scratchFolder();
  const app = await startApp(SETTINGS);
  const startWorker = () => launch("worker", { ...SETTINGS, env: { ...SETTINGS.env, DATABASE_URL: app.databaseUrl } });
  let worker = await startWorker();
  let going = true;
  onTestFinished(async () => {
    going = false;
    await switchDatabase();
    await worker.end();
    await app.stop();
    removeFolder(folder);
  });

  const serverFaults: string[] = [];
  const api = caller(app.url, {}, async (request) => {
    const response = await fetch(request);
    if (response.status === 500) serverFaults.push(...app.output.filter((line) => line.includes("request failed")));
    return response;
  });
  const edited = `/api/studies/${(await api.json<StudyRecord>("POST", "/api/studies", tiny)).id}`;
  const solved = await api.json<StudyRecord>("POST", "/api/studies", tiny);
  const start = wave([], { budgets: { care: CARE_BUDGET } });
  const weekly = `/api/studies/${(await api.json<StudyRecord>("POST", "/api/studies", start)).id}`;
  await api.finished((await api.json<Run>("POST", `${weekly}/forecasts`, {})).id);
  await api.finished((await api.json<Run>("POST", `${weekly}/solves`, {})).id);
  const steps: { revision: number; startDate: string }[] = [];
  const edits: StudyRecord[] = [];
  const runs: Run[] = [];
  const backups: { file: string; code: number; edit?: StudyRecord }[] = [];
  let sent = 0;

  async function edit() {
    const { revision, study } = await api.json<StudyRecord>("GET", edited);
    const hospitals = study.hospitals.with(0, { ...study.hospitals[0], beds: 1000 + sent++ });
    edits.push(await api.json<StudyRecord>("PUT", edited, { revision, study: { ...study, hospitals } }));
  }
  async function solve() {
    const open = (await api.json<Run[]>("GET", `/api/studies/${solved.id}/runs`)).filter((run) => !isFinished(run));
    if (open.length < 2)
      runs.push(await api.json("POST", `/api/studies/${solved.id}/solves`, { settings: { trade: "flows", grid: 2 } }));
  }
  const isResting = async () => (await api.json<Run[]>("GET", `${weekly}/runs`)).every(isFinished);
  /** Admissions rise and fall, so that halls are ordered, opened and stood down. */
  async function takeStep() {
    if (!(await isResting())) return;
    const { study } = await api.json<StudyRecord>("GET", weekly);
    if (isUnfinished(study)) return void (await api.json("POST", `${weekly}/updates/finish`));
    const first = 7 * (study.ledger?.length ?? 0);
    const rows = range(first, first + 7).map(
      (day) => `${addDays(FROM, day)},${Math.round(95 - 40 * Math.cos(day / 12))}`,
    );
    const admissions = { fileName: "week.csv", text: ["date,admissions", ...rows].join("\n") };
    const { revision } = await api.json<UpdateResult>("POST", `${weekly}/updates`, { admissions });
    steps.push({ revision, startDate: addDays(FROM, first + 7) });
  }
  async function backUp() {
    const [file, last] = [path.join(folder, `${backups.length}.backup`), edits.at(-1)];
    const options = { env: { ...process.env, DATABASE_URL: app.databaseUrl }, stdio: "ignore" } as const;
    const [code] = await once(
      spawn(process.execPath, [path.join(ROOT, "bin/surgeplan.js"), "backup", file], options),
      "exit",
    );
    backups.push({ file, code, edit: last });
  }
  const repeat = async (work: () => Promise<void>, pauseMs: number) => {
    for (; going; await sleep(pauseMs)) await work().catch(() => {});
  };
  const load = [repeat(edit, 50), repeat(solve, 500), repeat(takeStep, 500), repeat(backUp, 1000)];

  const blows = fc.sample(blow, { seed: SEED, numRuns: KILLS, unbiased: true });
  const postmaster = () => parseInt(readFileSync(path.join(app.dataDir, "database/postmaster.pid"), "utf8"));
  for (const { victim, pauseMs } of blows) {
    await sleep(pauseMs);
    if (victim === "app") {
      await app.kill();
      await app.restart();
    } else if (victim === "worker") {
      await worker.end("SIGKILL");
      worker = await startWorker();
    } else {
      const killed = postmaster();
      process.kill(killed, "SIGKILL");
      await vi.waitFor(() => expect(postmaster()).not.toBe(killed), PATIENTLY);
    }
    await vi.waitFor(() => api.json("GET", "/api/health"), PATIENTLY);
  }
  going = false;
  await Promise.all(load);

  await switchDatabase(app.databaseUrl);
  for (const { id, revision, study } of edits) expect(await getRevision(id, revision)).toEqual(study);
  await vi.waitUntil(isResting, PATIENTLY);
  const { id: weeklyId, study: moved } = await api.json<StudyRecord>("GET", weekly);
  for (const { revision, startDate } of steps)
    expect((await getRevision(weeklyId, revision)).startDate).toBe(startDate);
  const { ledger = [], budgets, admissions } = moved;
  expect(ledger.map(({ from }) => from)).toEqual(ledger.map((_, week) => addDays(FROM, 7 * week)));
  expect(ledger.length).toBeGreaterThanOrEqual(Math.max(1, steps.length));
  expect(admissions!.series.mild).toHaveLength(42 + 7 * ledger.length);
  expect(budgets!.care! + sumBy(ledger, ({ confirmed }) => confirmed)).toBeCloseTo(CARE_BUDGET);

  await vi.waitUntil(async () => (await listRuns(solved.id)).every(isFinished), PATIENTLY);
  const stored = await listRuns(solved.id);
  expect(stored.map(({ id }) => id)).toEqual(expect.arrayContaining(runs.map(({ id }) => id)));
  for (const { id, status, error } of stored) {
    // A run is given up after three deaths, and keeps what it had.
    if (status !== "done") expect(error?.message).toContain("The worker died 3 times");
    const rows = await db().plan.count({ where: { runId: id } });
    if (status !== "done" && rows === 0) continue;
    const { plans } = await getResult(id);
    expect([plans.length, new Set(plans.map(({ objectives }) => JSON.stringify(objectives))).size]).toEqual([
      rows,
      rows,
    ]);
    expect(plans.flatMap((plan) => checkPlan(solved.study, plan).violations)).toEqual([]);
  }

  const elsewhere = await emptyDatabase();
  for (const { file, code, edit: last } of backups) {
    expect(existsSync(file)).toBe(code === 0);
    if (code !== 0) continue;
    await switchDatabase(elsewhere);
    await restoreBackup(elsewhere, file, true);
    if (last) expect(await getRevision(last.id, last.revision)).toEqual(last.study);
    rmSync(file);
  }
  console.log({
    kills: countBy(blows, ({ victim }) => victim),
    edits: edits.length,
    weeks: { taken: ledger.length, acknowledged: steps.length, spent: CARE_BUDGET - budgets!.care! },
    runs: countBy(stored, ({ status }) => status),
    backups: countBy(backups, ({ code }) => (code === 0 ? "restored" : "failed")),
  });
  expect(readdirSync(folder)).toEqual([]);
  expect(serverFaults).toEqual([]);
  expect(Math.min(edits.length, stored.filter(({ status }) => status === "done").length)).toBeGreaterThan(0);
});
