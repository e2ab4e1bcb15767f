import { mkdtempSync, rmSync } from "node:fs";
import { getPriority, tmpdir } from "node:os";
import path from "node:path";
import { build } from "esbuild";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { ThreadPool } from "@/lib/threads/pool";
import { lowerThreadPriority } from "@/lib/threads/priority";
import type { Task } from "@/lib/threads/task";
import { ROOT } from "../support/cases";

const folder = mkdtempSync(path.join(tmpdir(), "surgeplan-pool-"));
const outfile = path.join(folder, "pool.mjs");
const task: Task<string, number, string> = { bundle: "pool", name: "do" };
let pool: ThreadPool;

beforeAll(async () => {
  const entryPoints = [path.join(import.meta.dirname, "pool.thread.ts")];
  await build({ entryPoints, outfile, bundle: true, platform: "node", format: "esm", alias: { "@": ROOT } });
});
beforeEach(() => void (pool = new ThreadPool(1, () => outfile)));
afterEach(() => pool.close());
afterAll(() => rmSync(folder, { recursive: true }));

function stoppedOnceStarted(order: string) {
  const stop = new AbortController();
  return pool.run(task, order, { signal: stop.signal, onUpdate: () => stop.abort() });
}

it("keeps its thread from task to task, also after bad input", async () => {
  const thread = await pool.run(task, "");
  await expect(pool.run(task, "refuse")).rejects.toMatchObject({ name: "InputError", message: "beds: is missing" });
  expect(await pool.run(task, "")).toBe(thread);
});

it.each([
  ["abort", /unreachable/],
  ["exit", /ended with code 7/],
])("fails a task whose thread meets %s, and gives the next a fresh thread", async (order, message) => {
  const thread = await pool.run(task, "");
  await expect(pool.run(task, order)).rejects.toThrow(message);
  expect(await pool.run(task, "")).toBeGreaterThan(thread);
});

it("ends a task that will not stop", async () => {
  await expect(stoppedOnceStarted("hang")).rejects.toMatchObject({ name: "AbortError" });
  expect(await pool.run(task, "")).toBeGreaterThan(0);
});

it("runs an interactive task while every lane is taken, and drops a waiting one that is cancelled", async () => {
  const stop = new AbortController();
  const events: string[] = [];
  const long = pool.run(task, "wait", { signal: stop.signal });
  const waiting = pool.run(task, "", { signal: stop.signal, onUpdate: () => events.push("waiting") });
  await pool.run(task, "", { interactive: true, onUpdate: () => events.push("interactive") });
  stop.abort();
  expect((await Promise.allSettled([long, waiting]))[1].status).toBe("rejected");
  expect(events).toEqual(["interactive"]);
});

it("runs brief tasks, one after another, while an interactive one has the spare lane", async () => {
  const stop = new AbortController();
  const long = [false, true].map((interactive) => pool.run(task, "wait", { signal: stop.signal, interactive }));
  const threads = await Promise.all([1, 2, 3].map(() => pool.run(task, "", { brief: true })));
  expect(new Set(threads).size).toBe(1);
  stop.abort();
  expect(await Promise.all(long)).not.toContain(threads[0]);
});

it.runIf(process.platform === "linux")("can lower its threads' priority and leave the process's alone", async () => {
  const own = getPriority();
  lowerThreadPriority();
  expect(await pool.run(task, "priority")).toBe(Math.max(own, 10));
  expect(getPriority()).toBe(own);
});

it("ends a thread that passes its heap's limit, and goes on with another", async () => {
  pool = new ThreadPool(1, () => outfile, 64);
  await expect(pool.run(task, "hoard")).rejects.toMatchObject({ code: "ERR_WORKER_OUT_OF_MEMORY" });
  expect(await pool.run(task, "")).toBeGreaterThan(0);
});

describe("a task's errands", () => {
  /** The task goes on once the pool has had its turn to take one. */
  function offering(orders: string[], lanes: number) {
    pool = new ThreadPool(lanes, () => outfile);
    const gate = new Int32Array(new SharedArrayBuffer(4));
    const onUpdate = () => setImmediate(() => Atomics.store(gate, 0, 1));
    return () => pool.run({ bundle: "pool", name: "offer" }, [orders, gate], { helpers: pool, onUpdate });
  }

  it("go to idle lanes from the last on, and the task keeps the rest", async () => {
    expect(await offering(["", "", ""], 3)()).toEqual([expect.anything(), expect.any(Number), expect.any(Number)]);
    pool.close();
    expect(await offering(["", ""], 1)()).toEqual(["kept", "kept"]);
  });

  it("come back unanswered from a helper that dies", async () => {
    expect(await offering(["", "exit"], 2)()).toEqual(["kept", undefined]);
  });

  it("never wait for a busy lane", async () => {
    const [run, stop] = [offering(["", ""], 2), new AbortController()];
    const busy = pool.run(task, "wait", { signal: stop.signal });
    expect(await run()).toEqual(["kept", undefined]);
    stop.abort();
    await busy;
  });
});
