import { describe, expect, it } from "vitest";
import type { HistoryEntry, Run, StudyRecord, StudySummary, WhatIf } from "@/lib/api/schemas";
import { MAX_FILE_BYTES } from "@/lib/files/limits";
import { loadCase } from "../support/cases";
import { useDatabase } from "../support/database";
import { direct, dispatch, refusalOf } from "./direct";

useDatabase();
const api = direct();
const tiny = loadCase("tiny");

async function create(study = tiny) {
  const record = await api.json<StudyRecord>("POST", "/api/studies", study);
  return { record, path: `/api/studies/${record.id}` };
}

async function idsOf(state: string) {
  return (await api.json<StudySummary[]>("GET", `/api/studies?state=${state}`)).map(({ id }) => id);
}

describe("studies", () => {
  it("gives back what was stored", async () => {
    const study = loadCase("tiny-every-option");
    const { path } = await create(study);
    expect((await api.json<StudyRecord>("GET", path)).study).toEqual(study);
  });

  it("records each change, and goes back to an earlier revision", async () => {
    const { path } = await create();
    await api.json("PUT", path, { revision: 1, study: { ...tiny, budgets: { care: 5 } }, importedFrom: "money.csv" });
    const reverted = await api.json<StudyRecord>("POST", `${path}/revert`, { revision: 2, to: 1 });
    expect(reverted).toMatchObject({ revision: 3, study: tiny });

    const history = await api.json<HistoryEntry[]>("GET", `${path}/history`);
    expect(history.map(({ action, subject }) => [action, subject])).toEqual([
      ["reverted", "1"],
      ["imported", "money.csv"],
      ["created", null],
    ]);
    expect(history[1].changes).toContainEqual({
      type: "changed",
      section: "budgets",
      field: "care",
      before: tiny.budgets!.care,
      after: 5,
    });
    expect(await api.json("GET", `${path}/history?before=${history[0].id}&limit=1`)).toEqual([history[1]]);
  });

  it("copies, archives, deletes and undoes the deletion", async () => {
    const { record, path } = await create();
    const copy = await api.json<StudyRecord>("POST", `${path}/duplicate`, { name: "Second" });
    expect(copy.study).toEqual({ ...tiny, name: "Second" });

    await api.json("PATCH", path, { archived: true });
    expect(await idsOf("archived")).toEqual([record.id]);
    await api.json("DELETE", path);
    expect(await idsOf("deleted")).toEqual([record.id]);
    expect((await api.send("PUT", path, { revision: 1, study: tiny })).status).toBe(404);
    await api.json("POST", `${path}/restore`);
    expect(await idsOf("active")).toContain(record.id);
  });

  it("keeps what-ifs under the same rules", async () => {
    const { path } = await create();
    const edits = [{ type: "demand", factor: 1.2 }];
    const { id } = await api.json<WhatIf>("POST", `${path}/what-ifs`, { name: "Worse", edits });
    await api.json("PUT", `/api/what-ifs/${id}`, { name: "Much worse", edits, revision: 1 });
    const stale = await refusalOf(api.send("PUT", `/api/what-ifs/${id}`, { name: "Late", edits, revision: 1 }));
    expect(stale).toMatchObject({ status: 409, error: "conflict" });

    await api.json("DELETE", `/api/what-ifs/${id}`);
    expect(await api.json("GET", `${path}/what-ifs`)).toEqual([]);
    await api.json("POST", `/api/what-ifs/${id}/restore`);
    expect(await api.json("GET", `/api/what-ifs/${id}`)).toMatchObject({ name: "Much worse", edits });
  });
});

describe("runs", () => {
  it("queues a solve with no body, lists it and cancels it", async () => {
    const { path } = await create();
    const run = await api.json<Run>("POST", `${path}/solves`);
    expect(run).toMatchObject({ kind: "solve", status: "queued", settings: { grid: 4, gap: 0.01 } });
    expect(await api.json("GET", `${path}/runs?kind=solve&baseline=true`)).toMatchObject([{ id: run.id }]);
    expect(await api.json("GET", `${path}/runs?kind=forecast`)).toEqual([]);

    const ended = api.finished(run.id);
    await api.json("POST", `/api/runs/${run.id}/cancel`);
    expect((await ended).status).toBe("cancelled");
  });

  it("exports a run's model with its limits, under a file name that is safe", async () => {
    const { path } = await create({ ...tiny, name: 'تهران "a"/\r\nX-Injected: 1' });
    const { id } = await api.json<Run>("POST", `${path}/solves`, { settings: { limits: { time: 54321 } } });
    const response = await api.send("GET", `/api/runs/${id}/model?format=lp`);
    expect(await response.text()).toContain("<= 54321");
    const [, encoded] = response.headers
      .get("content-disposition")!
      .match(/^attachment; filename="[ !#-~]+"; filename\*=UTF-8''(\S+)$/)!;
    expect(decodeURIComponent(encoded)).toBe("تهران _a____X-Injected_ 1.lp");
    expect(await (await api.send("GET", `${path}/model?format=mps`)).text()).toMatch(/ENDATA\s*$/);
  });
});

describe("refusals", () => {
  it.each([
    ["a wrong value", { ...tiny, hospitals: [{ ...tiny.hospitals[0], beds: -1 }] }, "hospitals[0].beds"],
    ["an unknown field", { ...tiny, colour: "red" }, "colour"],
    ["a rule that spans fields", { ...tiny, routes: [{ from: "d1", to: "nowhere", minutes: 1 }] }, "routes[0]"],
    ["broken JSON", '{"name": ', "request"],
    ["deep nesting", "[".repeat(100_000), "request"],
  ])("names the place of %s", async (_, body, place) => {
    const { status, error, problems } = await refusalOf(api.send("POST", "/api/studies", body));
    expect([status, error]).toEqual([400, "invalid"]);
    expect(problems[0].path).toContain(place);
  });

  it("stops reading a body that has no end", async () => {
    const chunk = new Uint8Array(2 ** 20);
    let sent = 0;
    const body = new ReadableStream({ pull: (stream) => ((sent += chunk.length), stream.enqueue(chunk)) });
    const init = { method: "POST", body, duplex: "half" };
    expect((await dispatch(new Request("http://localhost/api/studies", init))).status).toBe(413);
    expect(sent).toBeLessThan(MAX_FILE_BYTES * 1.2);
  });

  it.each([
    "/api/studies/none",
    "/api/studies/%00",
    "/api/runs/none/events",
    "/api/runs/none/input",
    "/api/runs/none/plans/p1",
  ])("answers 404 for %s", async (path) =>
    expect(await refusalOf(api.send("GET", path))).toMatchObject({ status: 404, error: "notFound" }),
  );

  it.each(["limit=0", "limit=x", "before=99999999999", "sort=name"])("refuses the query %s", async (query) => {
    const { status, problems } = await refusalOf(api.send("GET", `/api/studies/any/history?${query}`));
    expect([status, problems[0].path]).toEqual([400, query.split("=")[0]]);
  });
});
