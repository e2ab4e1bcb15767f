/** Requests that ask for far more than they send. */
import { range } from "es-toolkit";
import { expect, it, onTestFinished, vi } from "vitest";
import type { Run, StudyRecord } from "@/lib/api/schemas";
import { db } from "@/lib/db/client";
import { storeSnapshot } from "@/lib/db/snapshots";
import type { Study } from "@/lib/study/schema";
import { ThreadPool } from "@/lib/threads/pool";
import { loadCase } from "../support/cases";
import { useDatabase } from "../support/database";
import { direct, refusalOf } from "./direct";

useDatabase();
const api = direct();
const tiny = loadCase("tiny");
const create = (study: Study) => api.json<StudyRecord>("POST", "/api/studies", study);

it("refuses at once the routes template of 3,000 hospitals, and gives their other templates", async () => {
  const more = range(3000).map((at) => ({
    ...tiny.hospitals.find((each) => each.temporary === (at % 2 === 0))!,
    id: `n${at}`,
  }));
  const { id } = await create({ ...tiny, hospitals: [...tiny.hospitals, ...more] });
  const template = (table: string) => api.send("GET", `/api/studies/${id}/template?table=${table}&format=csv`);
  expect(await refusalOf(template("routes"))).toMatchObject({
    status: 400,
    message: expect.stringMatching(/would have 2,2\d\d,\d+ rows, and the limit is 500,000/),
  });
  expect(await (await template("hospitals")).text()).toContain("n2999");
});

it("writes exports and templates, reads imports and applies edits on a thread", async () => {
  const run = vi.spyOn(ThreadPool.prototype, "run");
  onTestFinished(() => run.mockRestore());
  const path = `/api/studies/${(await create(tiny)).id}`;
  const answers = [
    await api.send("GET", `${path}/export?format=xlsx`),
    await api.send("GET", `${path}/template?table=routes`),
    await api.send("GET", `${path}/model?format=lp`),
    await api.send("POST", `${path}/import`, { table: "medicines", fileName: "m.csv", text: "id,price\nzinc,2\n" }),
    await api.send("POST", `${path}/solves`, { edits: [{ type: "demand", factor: 2 }] }),
  ];
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 200, 200, 202]);
  expect(run).toHaveBeenCalledTimes(answers.length);
});

it("tells callers to come back once thirty wait for one thread", async () => {
  const { id } = await create(tiny);
  let finish;
  const run = vi.spyOn(ThreadPool.prototype, "run").mockReturnValue(new Promise((resolve) => (finish = resolve)));
  onTestFinished(() => run.mockRestore());
  const download = () => api.send("GET", `/api/studies/${id}/export?format=xlsx`);
  const waiting = range(30).map(download);
  await vi.waitUntil(() => run.mock.calls.length === 30, { timeout: 60_000 });
  expect(await refusalOf(download())).toMatchObject({ status: 429, problems: [{ code: "api.busy" }] });
  run.mockRestore();
  finish("{}");
  await Promise.all(waiting);
  expect((await download()).status).toBe(200);
});

it("stores no outlines that could not be saved again", async () => {
  const { id } = await create(tiny);
  const centre = [tiny.districts[0].lon, tiny.districts[0].lat];
  const outline = (points: number) =>
    range(points + 1).map((at) =>
      [Math.cos, Math.sin].map((axis, side) => centre[side] + axis((2 * Math.PI * (at % points)) / points) / 100),
    );
  const importOutline = (name: string) => {
    const geometry = { type: "Polygon", coordinates: [outline(280_000)] };
    const features = [{ type: "Feature", properties: { name, population: 1000 }, geometry }];
    const text = JSON.stringify({ type: "FeatureCollection", features });
    return api.send("POST", `/api/studies/${id}/import`, {
      table: "districts",
      fileName: "map.geojson",
      text,
      options: { samePlace: "new" },
    });
  };
  expect(await (await importOutline("North")).json().then(({ saved, message }) => message ?? saved)).toBe(true);
  expect(await refusalOf(importOutline("South"))).toMatchObject({
    status: 400,
    message: expect.stringContaining("limit is 19 MB"),
  });

  const { revision, study } = await api.json<StudyRecord>("GET", `/api/studies/${id}`);
  expect((await api.send("PUT", `/api/studies/${id}`, { revision, study: { ...study, name: "Again" } })).status).toBe(
    200,
  );
});

it.each([1, 2])("refuses a study of version %i, or a what-if, that is past a limit", async (version) => {
  const name = "n".repeat(1001);
  expect((await refusalOf(api.send("POST", "/api/studies", { ...tiny, version, name }))).message).toContain(
    "limit is 1000",
  );
  const { id } = await create(tiny);
  const saved = api.send("PUT", `/api/studies/${id}`, { revision: 1, study: { ...tiny, version, name } });
  expect((await refusalOf(saved)).message).toContain("limit is 1000");
  const whatIf = { name: "Long", edits: [{ type: "site", id: "h1", set: { name } }] };
  expect((await refusalOf(api.send("POST", `/api/studies/${id}/what-ifs`, whatIf))).message).toContain(
    "edits[0].set.name",
  );
});

it("opens, saves, copies and goes back to a study that was stored before the limits", async () => {
  const { id, study } = await create(tiny);
  const old = { ...study, name: "n".repeat(5000) };
  const { settings } = await db().study.findUniqueOrThrow({ where: { id } });
  await db().study.update({ where: { id }, data: { settings: { ...(settings as object), name: old.name } } });
  await db().historyEntry.updateMany({
    where: { studyId: id },
    data: { snapshotHash: await storeSnapshot(db(), old) },
  });
  const path = `/api/studies/${id}`;

  expect((await api.json<StudyRecord>("GET", path)).study).toEqual(old);
  await api.json("PUT", path, { revision: 1, study: { ...old, currency: "EUR" } });
  await api.json("POST", `${path}/duplicate`);
  await api.json("PUT", path, { revision: 2, study });
  expect((await api.json<StudyRecord>("POST", `${path}/revert`, { to: 1, revision: 3 })).study).toEqual(old);
});

it.each([
  ["empty rows", { districts: Array(100_000).fill({}) }],
  ["negative counts", { admissions: { start: "2020-01-01", series: { mild: Array(100_000).fill(-1) } } }],
])("stops at the first fault of a large body full of %s", async (_, change) => {
  const { status, problems } = await refusalOf(api.send("POST", "/api/studies", { ...tiny, ...change }));
  expect([status, problems.length]).toEqual([400, 1]);
});

it("checks and stores a large study on threads, and refuses an object of very many keys before it checks one", async () => {
  const run = vi.spyOn(ThreadPool.prototype, "run");
  onTestFinished(() => run.mockRestore());
  const more = range(2500).map((at) => ({ ...tiny.hospitals[0], id: `n${at}`, name: "n".repeat(400) }));
  const { id, study } = await create({ ...tiny, hospitals: [...tiny.hospitals, ...more] });
  const save = (change: object) =>
    api.send("PUT", `/api/studies/${id}`, { revision: 1, study: { ...study, ...change } });
  expect(await refusalOf(save({ periods: -1 }))).toMatchObject({ status: 400, problems: [{ path: "study.periods" }] });
  const assumed = Object.fromEntries(range(100_001).map((at) => [at, 0]));
  expect(await refusalOf(save({ assumed }))).toMatchObject({ status: 400, problems: [{ code: "files.tooManyKeys" }] });

  run.mockClear();
  const answers = await Promise.all([save({ name: "One" }), save({ name: "Other" })]);
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  expect(new Set(run.mock.calls.map(([task]) => task.bundle))).toEqual(new Set(["bodies", "saves"]));
  const saved = await answers.find(({ ok }) => ok)!.json();
  expect(await api.json("GET", `/api/studies/${id}`)).toEqual({
    ...saved,
    study: { ...study, name: saved.study.name },
  });
});

it("lets a study be saved while a solve's edits wait for their thread", async () => {
  const { id, study } = await create(tiny);
  let finish;
  const run = vi.spyOn(ThreadPool.prototype, "run").mockReturnValue(new Promise((resolve) => (finish = resolve)));
  onTestFinished(() => run.mockRestore());
  const solve = api.json<Run>("POST", `/api/studies/${id}/solves`, { edits: [{ type: "demand", factor: 1 }] });
  await vi.waitUntil(() => run.mock.calls.length === 1, { timeout: 60_000 });
  const hospitals = study.hospitals.map((hospital) => ({ ...hospital, beds: hospital.beds + 1 }));
  await api.json("PUT", `/api/studies/${id}`, { revision: 1, study: { ...study, hospitals } });
  finish(study);
  expect(await solve).toMatchObject({ studyRevision: 1, outOfDate: true });
});
