import { describe, expect, it } from "vitest";
import { openAxis } from "@/lib/pareto/grid";
import { Sweep } from "@/lib/pareto/sweep";
import type { Oracle, Point } from "@/lib/pareto/types";

class Impatient extends Sweep<Point> {
  protected override mayLayGridBy() {
    return true;
  }
}

/** On the line x + y = 12. The first corner reports a poor point, and has its best only after `slow`. */
function lineOracle(slow: Promise<void>, onCell: () => void): Oracle<Point> {
  return async ({ primary, limits, role, primalBound }, _lane, report) => {
    if (primary === 1) return { status: "proved", point: { objectives: [12, 0] }, bound: 0 };
    if (role === "corner") {
      report({ objectives: [4, 8] }, 0);
      await slow;
    } else onCell();
    const y = Math.min(12, limits[1]);
    return { status: "proved", point: 12 - y < primalBound ? { objectives: [12 - y, y] } : undefined, bound: 12 - y };
  };
}

describe("a lane that comes free", () => {
  const options = { objectives: 2, gap: 0, cells: openAxis(2), lanes: 2 };
  const ys = async (sweep: Sweep<Point>) => {
    const { status, points } = await sweep.run();
    return [status, ...points.map(({ point }) => point.objectives[1])];
  };

  it("may start the grid beside a slow corner, whose best point still ends up in the front", async () => {
    let release = () => {};
    const slow = new Promise<void>((resolve) => (release = resolve));
    expect(await ys(new Impatient(lineOracle(slow, release), options))).toEqual(["complete", 12, 8, 4, 0]);
  });

  it("otherwise waits for the corner, and lays the grid by its best point", async () => {
    const slow = new Promise<void>((resolve) => setTimeout(resolve, 10));
    expect(
      await ys(
        new Sweep(
          lineOracle(slow, () => {}),
          options,
        ),
      ),
    ).toEqual(["complete", 12, 6, 0]);
  });

  it("passes on the failure of a corner that the grid did not wait for", async () => {
    let fail = () => {};
    const slow = new Promise<void>((_, reject) => (fail = () => reject(new Error("broken"))));
    await expect(new Impatient(lineOracle(slow, fail), options).run()).rejects.toThrow("broken");
  });
});
