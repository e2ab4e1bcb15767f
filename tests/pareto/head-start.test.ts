import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { openAxis } from "@/lib/pareto/grid";
import { sweep } from "@/lib/pareto/sweep";
import type { Oracle, Point } from "@/lib/pareto/types";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const pass = (seconds: number) => new Promise((resolve) => setTimeout(resolve, 1000 * seconds));

/** Sweeps the line x + y = 16 in 17 questions. A lane needs `start` seconds for its first point, and `each` for an answer. */
async function timedSweep(start: number, each: number, failure?: Error, lanes = 3) {
  const began = Date.now();
  const firstAsked: number[] = [];
  const oracle: Oracle<Point> = async ({ primary, limits }, lane, report) => {
    const y = primary === 1 ? 0 : Math.min(16, limits[1]);
    const point = { objectives: [16 - y, y] };
    if (firstAsked[lane] === undefined) {
      firstAsked[lane] = (Date.now() - began) / 1000;
      await pass(start);
      report(point, -Infinity);
    }
    await pass(each);
    if (failure) throw failure;
    return { status: "proved", point, bound: point.objectives[primary] };
  };
  const running = sweep(oracle, { objectives: 2, gap: 0, cells: openAxis(16), lanes, questions: 18 });
  const ended = running.then(({ status, points }) => ({ status, points: points.length, timers: vi.getTimerCount() }));
  const [outcome] = await Promise.all([ended, vi.runAllTimersAsync()]);
  return { ...outcome, firstAsked };
}

describe("the first lane's head start", () => {
  const whole = { status: "complete", points: 17, timers: 0 };

  it("lasts to the end where a start takes longer than the work that it would save", async () => {
    expect(await timedSweep(4, 0.25)).toEqual({ ...whole, firstAsked: [0] });
  });

  it("ends soon after the first point where the answers are slow", async () => {
    const { firstAsked, ...outcome } = await timedSweep(3, 5);
    expect(outcome).toEqual(whole);
    expect(firstAsked.slice(0, 2)).toEqual([0, 4]);
    expect(firstAsked).toHaveLength(3);
  });

  it("ends after ten seconds with no point", async () => {
    expect((await timedSweep(60, 1)).firstAsked.slice(0, 2)).toEqual([0, 10]);
  });

  it.each([1, 3])("does not hide a failure on %i lanes", async (lanes) => {
    await expect(timedSweep(1, 0, new Error("broken"), lanes)).rejects.toThrow("broken");
  });
});
