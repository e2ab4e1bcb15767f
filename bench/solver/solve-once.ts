/** The process that `measure` starts: solves a study and prints a `Measurement`. */
import { type Solution, solveMip } from "@/lib/milp/mip";
import { openAxis } from "@/lib/pareto/grid";
import { mipOracle } from "@/lib/pareto/mip-oracle";
import { sweep } from "@/lib/pareto/sweep";
import type { Oracle } from "@/lib/pareto/types";
import { buildModel } from "@/lib/planning/model/build";
import type { Objectives } from "@/lib/planning/result";
import { solveStudy } from "@/lib/planning/solve";
import { withThreads } from "@/lib/threads/pool";
import type { Measurement, Order } from "./measure";
import { readStudy, THREADS } from "./studies";

type Outcome = Pick<Measurement, "status" | "solves" | "payoff" | "points"> & { gaps: number[] };

const study = readStudy(process.argv[2]);
const { settings, baselineFor }: Order = JSON.parse(process.argv[3]);
let firstPlanSeconds = 0;

function noteFirst(plans: unknown[]): void {
  if (plans.length > 0) firstPlanSeconds ||= process.uptime();
}

async function surgeplan(): Promise<Outcome> {
  const { status, effort, payoff, plans } = await withThreads(THREADS, (runner) =>
    solveStudy(study, settings, { runner, onResult: (soFar) => noteFirst(soFar.plans) }),
  );
  const vector = ({ coverage, time, risk }: Objectives): number[] => [-coverage, time, risk];
  const points = plans.map(({ objectives }) => vector(objectives));
  return { status, solves: effort.solves, payoff: payoff.map(vector), points, gaps: plans.map(({ gap }) => gap) };
}

/** A fresh default MIP for each solve. It is spared the payoff table's tie-breaking, and skips the cells that we skip. */
async function baseline(table: number[][]): Promise<Outcome> {
  const { problem } = buildModel(study);
  const { gap, grid, timeLimit = Infinity } = settings;
  const values = (objective: number): number[] => table.map((row) => row[objective]);
  const cellOracle = mipOracle(problem, {
    gap,
    cellWeights: [1, ...[1, 2].map((objective) => 1e-4 / Math.max(...values(objective)))],
  });
  const oracle: Oracle<Solution> = async (question, lane, report) => {
    if (question.role === "cell") return cellOracle(question, lane, report);
    const weights = [0, 1, 2].map((objective) => +(objective === question.primary));
    const { solution, ...answer } = await solveMip(problem, { ...question, weights, gap });
    return { ...answer, point: solution };
  };
  const { points, ...front } = await sweep(oracle, {
    objectives: 3,
    gap,
    cells: (_best, _worst, objective) =>
      openAxis(grid)(Math.min(...values(objective)), Math.max(...values(objective)), objective),
    deadline: Date.now() + 1000 * timeLimit,
    onFront: (soFar) => noteFirst(soFar.points),
  });
  return {
    ...front,
    payoff: front.payoff.map(({ objectives }) => objectives),
    points: points.map(({ point }) => point.objectives),
    gaps: points.map((point) => point.gap),
  };
}

const { gaps, ...outcome } = await (baselineFor ? baseline(baselineFor) : surgeplan());
const measurement: Measurement = {
  ...outcome,
  seconds: process.uptime(),
  firstPlanSeconds,
  worstGap: Math.max(0, ...gaps),
  peakMegabytes: process.resourceUsage().maxRSS / 1024,
};
console.log(JSON.stringify(measurement));
