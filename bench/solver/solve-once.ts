/** The process that `measure` starts: solves a study and prints a `Measurement`. */
import { provedGap, valueAt } from "@/lib/milp/aim";
import { solveMip } from "@/lib/milp/mip";
import { buildModel } from "@/lib/model/build";
import { solveSettingsSchema } from "@/lib/model/result";
import { aimOf } from "@/lib/search/aim";
import { solveStudy } from "@/lib/solve/solve";
import { valuePerPatientOf } from "@/lib/study/patient-value";
import { withThreads } from "@/lib/threads/pool";
import type { Measurement, Order } from "./measure";
import { studyIn, THREADS } from "./studies";

type Outcome = Pick<Measurement, "isComplete" | "isInfeasible" | "gap">;

const study = studyIn(process.argv[2]);
const { threads = THREADS, parameters, baseline, ...order }: Order = JSON.parse(process.argv[3]);
const settings = solveSettingsSchema.parse(order.settings);

async function surgeplan(): Promise<Outcome> {
  const { status, plans } = await withThreads(threads, (runner) =>
    solveStudy(study, settings, { runner, parameters, diagnose: false }),
  );
  return {
    isComplete: status !== "partial",
    isInfeasible: status === "infeasible",
    gap: plans.length > 0 ? Math.max(...plans.map(({ gap }) => gap)) : undefined,
  };
}

/** The least loss, to the same gap, with HiGHS's default settings. Unlike ours, its plan is not settled or finished. */
async function plainMip(): Promise<Outcome> {
  const { gap, timeLimit: seconds } = settings;
  const { problem } = buildModel(study);
  const aim = aimOf(study, { primary: "coverage", value: valuePerPatientOf(study), gap });
  // In patients, since HiGHS's tolerances are absolute.
  const weights = aim.charges!.map((charge, objective) => (charge + +(objective === aim.primary)) / aim.patient);
  const query = { weights, constant: aim.constant! / aim.patient, limits: weights.map(() => Infinity), gap, seconds };
  const { status, solution, bound } = await solveMip(problem, query);
  return {
    isComplete: status !== "stopped",
    isInfeasible: status === "infeasible",
    gap: solution && provedGap(aim, valueAt(aim, solution.objectives), bound * aim.patient - aim.constant!),
  };
}

const measurement: Measurement = {
  ...(await (baseline ? plainMip() : surgeplan())),
  seconds: process.uptime(),
  peakMegabytes: process.resourceUsage().maxRSS / 1024,
};
console.log(JSON.stringify(measurement));
