/** How a plan's sites fare when a path comes true. */
import { sumBy } from "es-toolkit";
import { buildModel } from "@/lib/model/build";
import { objectiveTerms, rowsNamed, type Slack, withGoal } from "@/lib/explain/probe/goal";
import { createSearch, solveWithSites, type Stop } from "@/lib/explain/probe/optimise";
import type { Schedule } from "@/lib/model/result";
import { fixingFor } from "@/lib/search/read-plan";
import { type Network, networkOf } from "@/lib/study/network";
import type { Study } from "@/lib/study/schema";
import { totalDemand } from "@/lib/study/values";
import type { Trial } from "./schema";

const ROUNDING = 1e-7;

/** `study` has the path as its one scenario. One warm LP answers with the minimums waived, and then in force. */
async function tryPath(study: Study, open: Schedule, network: Network): Promise<Trial> {
  const model = buildModel(study, network);
  const entries = rowsNamed(model, "demand").map(({ row }) => [row, model.problem.rowLower[row]] as const);
  const waiver: Slack = { cost: 0, upper: 1, binary: true, entries };
  const terms = objectiveTerms(model, "admissions");
  const search = await createSearch(withGoal(model, { terms, slacks: [waiver] }));
  try {
    const sites = fixingFor(model, open);
    const solve = (waived: 0 | 1): Float64Array | undefined =>
      search.solveFixed({ fixing: Int8Array.of(...sites, waived), limits: [], goals: [[1]] })?.values;
    const values = solve(1);
    if (!values) throw new Error("The plan's sites do not fit the study's budgets.");
    const demand = totalDemand(study.scenarios[0]);
    const turnedAway = demand - sumBy(terms, ([column]) => values[column]);
    if (turnedAway <= ROUNDING * demand) return { demand, turnedAway: 0, meetsMinimum: true };
    return { demand, turnedAway, meetsMinimum: solve(0) !== undefined };
  } finally {
    search.dispose();
  }
}

/** Each of the study's scenarios is one path. The sites are open already, so no overflow rule can shut them. */
export async function tryPaths(study: Study, open: Schedule, stop: Stop): Promise<Trial[]> {
  const network = networkOf(study);
  const policy = { ...study.policy, overflow: "free" as const };
  const trials: Trial[] = [];
  for (const path of study.scenarios) {
    if (!stop()) trials.push(await tryPath({ ...study, policy, scenarios: [path] }, open, network));
  }
  return trials;
}

/** The best coverage that these sites allow; nothing where they break a rule. */
export async function coverageWith(study: Study, open: Schedule): Promise<number | undefined> {
  const model = buildModel(study);
  const found = await solveWithSites(withGoal(model, { terms: objectiveTerms(model, "coverage") }), open);
  return found && 0 - found.value;
}
