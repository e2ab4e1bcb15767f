/** Other people's solvers read the exported model. */
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { exportModel } from "@/lib/model/export/export-model";
import { MODEL_FORMATS } from "@/lib/model/export/options";
import { FRONT_OBJECTIVES } from "@/lib/model/result";
import { removeFolder, scratchFolder } from "@/scripts/support/scratch";
import expected from "../fixtures/cases/expected.json";
import { loadCase } from "../support/cases";
import { studyFixture } from "../support/files";
import { withLongIds } from "../support/long-ids";
import { program } from "./programs";

const folder = scratchFolder();
afterAll(() => removeFolder(folder));

const SOLVERS = {
  CBC(file: string) {
    const report = execFileSync(program("cbc", "coinor-cbc"), [file, "solve", "quit"], { encoding: "utf8" });
    // It reads on after a name that is too long, with names of its own.
    expect(report).not.toMatch(/too long|default (row|column) names/i);
    return Number(/Optimal solution found\s+Objective value: +(\S+)/.exec(report)?.[1]);
  },
  GLPK(file: string) {
    const kind = file.endsWith(".lp") ? "--lp" : "--freemps";
    execFileSync(program("glpsol", "glpk-utils"), [kind, file, "-o", `${file}.out`]);
    return Number(/INTEGER OPTIMAL\s+Objective: +\S+ = (\S+)/.exec(readFileSync(`${file}.out`, "utf8"))?.[1]);
  },
};

describe.each(Object.entries(SOLVERS))("%s", (_name, solve) => {
  describe.each(["tiny", "tiny-every-option", "tiny-published-rules", "mini-mid-surge"] as const)("on %s", (name) => {
    it.each(MODEL_FORMATS)("finds each known optimum in the %s file, with long ids", (format) => {
      for (const objective of FRONT_OBJECTIVES) {
        const file = path.join(folder, `model.${format}`);
        const study = { ...withLongIds(loadCase(name)), name: "طرح تهران برای موج زمستان و بهار سال آینده" };
        writeFileSync(file, exportModel(study, { format, objective }));
        const sign = objective === "coverage" && format === "mps" ? -1 : 1;
        const ideal = expected[name].ideal[objective];
        expect(Math.abs(solve(file) - sign * ideal), objective).toBeLessThanOrEqual(5e-5 * ideal);
      }
    });
  });
});

it("gives CBC an MPS file that it solves, for a study whose ids are as long as they may be", async () => {
  const file = path.join(folder, "longest.mps");
  writeFileSync(file, exportModel(await studyFixture("formats/longest-ids.json"), { format: "mps" }));
  expect(SOLVERS.CBC(file)).toBeCloseTo(-0.98975, 4);
});
