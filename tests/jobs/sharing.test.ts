import path from "node:path";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { db } from "@/lib/db/client";
import { startWorker, type Worker } from "@/lib/jobs/worker";
import { packagePath } from "@/lib/package-root";
import type { Task, TaskOptions } from "@/lib/threads/task";
import { removeFolder, scratchFolder } from "@/scripts/support/scratch";
import { useDatabase } from "../support/database";
import type { Order } from "./probe.thread";

useDatabase();

const folder = scratchFolder();
const probe: Task<Order, unknown, string> = {
  bundle: path.relative(packagePath("dist"), path.join(folder, "probe")),
  name: "probe",
};
let owner: Worker;
let taker: Worker;

beforeAll(async () => {
  const outfile = path.join(folder, "probe.thread.js");
  await build({ entryPoints: ["tests/jobs/probe.thread.ts"], outfile, bundle: true, platform: "node" });
  taker = await startWorker(1);
  owner = await startWorker(1);
});
afterAll(async () => {
  await owner.stop();
  removeFolder(folder);
});

/** Starts a task that runs until it is stopped, and resolves once it does run. */
async function hold(options: TaskOptions<string> = {}) {
  const stop = new AbortController();
  const updates: string[] = [];
  const onUpdate = (update: string) => updates.push(update);
  const output = owner.runner.run(probe, { action: "waitForStop" }, { ...options, signal: stop.signal, onUpdate });
  output.catch(() => {});
  await vi.waitUntil(() => updates.length > 0, { timeout: 60_000 });
  return { updates, release: () => (stop.abort(), output) };
}

it("counts the other worker's threads, and shares nothing while it has one of its own", async () => {
  expect(owner.runner.lanes).toBe(2);
  const task = await hold();
  expect(await db().task.count()).toBe(0);
  await task.release();
});

it("gives a task's errand to the other worker", async () => {
  const order: Order = { action: "offerDouble", values: Float64Array.of(4), bundle: probe.bundle };
  expect(await owner.runner.run(probe, order, { helpers: owner.runner })).toEqual(Float64Array.of(8));
});

describe("with its own thread busy", () => {
  let busy: Awaited<ReturnType<typeof hold>>;
  beforeAll(async () => {
    busy = await hold();
  });

  it("gets another worker's updates in order, and its output as it was", async () => {
    const updates: string[] = [];
    const values = Float64Array.of(0.1, Infinity);
    const output = await owner.runner.run(
      probe,
      { action: "double", values },
      { onUpdate: (update) => updates.push(update) },
    );
    expect(output).toEqual(Float64Array.of(0.2, Infinity));
    expect(updates).toEqual(["started", "ending"]);
    expect(await db().task.count()).toBe(0);
  });

  it("tells bad input from a failure", async () => {
    await expect(owner.runner.run(probe, { action: "refuse" })).rejects.toMatchObject({
      name: "InputError",
      problems: [{ path: "beds" }],
    });
    await expect(owner.runner.run(probe, { action: "crash" })).rejects.toThrow("out of memory");
  });

  it("stops a task on the other worker, and keeps what it returns", async () => {
    const task = await hold();
    expect(await db().task.count({ where: { takerId: { not: null } } })).toBe(1);
    expect(await task.release()).toBe("stopped");
  });

  it("runs an interactive task at once, and not through the database", async () => {
    const task = await hold({ interactive: true });
    expect(await db().task.count()).toBe(0);
    await task.release();
  });

  it("runs a task again itself when its taker leaves", async () => {
    const task = await hold();
    await taker.stop();
    await busy.release();
    await vi.waitUntil(() => task.updates.filter((update) => update === "started").length === 2, { timeout: 60_000 });
    expect(await task.release()).toBe("stopped");
  });
});
