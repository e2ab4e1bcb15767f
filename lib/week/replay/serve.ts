/** Serves the real patients. The ordinary model does it, told who is really in bed. */
import { modelOver } from "@/lib/model/build";
import { vectorOf } from "@/lib/model/objective-vectors";
import { provedGap } from "@/lib/milp/aim";
import { NEARLY_EXACT_GAP } from "@/lib/search/aim";
import { Inquiry } from "@/lib/search/inquiry";
import { Planner } from "@/lib/search/planner";
import { fixingFor, readPlan } from "@/lib/search/read-plan";
import { valuePerPatientOf } from "@/lib/study/patient-value";
import type { TaskContext } from "@/lib/threads/task";
import { worldSets } from "./patients";
import type { Foreseeing, Foreseen, Served, Serving } from "./task";

const GOALS = (["coverage", "admissions", "wasteLeft", "time"] as const).map((goal) => vectorOf({ [goal]: 1 }, 0));

/** Nothing, where the waste can be neither stored nor collected. */
export async function serve({ study, open, patients }: Serving): Promise<Served | undefined> {
  const model = modelOver(worldSets(study, patients));
  const planner = await Planner.create({ study, nearlyExact: true }, model);
  try {
    const solution = planner.search.solveFixed({ fixing: fixingFor(model, open), limits: [], goals: GOALS });
    return solution && readPlan(model, solution.values, open);
  } finally {
    planner.dispose();
  }
}

/** The least loss over all periods at once. */
export async function foresee({ study, gap }: Foreseeing, context: TaskContext<never>): Promise<Foreseen | undefined> {
  const planner = await Planner.create({ study, nearlyExact: gap <= NEARLY_EXACT_GAP }, modelOver(worldSets(study)));
  planner.nextReport = Infinity;
  try {
    const question = {
      primary: "coverage",
      value: valuePerPatientOf(study),
      limits: {},
      gap,
      seconds: Infinity,
    } as const;
    const inquiry = new Inquiry(planner, question, Infinity, { ...context, report: () => {} });
    const found = inquiry.search(["time", "siteCost", "exposure"]);
    if (!found) return undefined;
    const proved = provedGap(inquiry.aim, inquiry.valueOf(found), inquiry.answer(undefined).bound);
    return { ...readPlan(planner.model, inquiry.trimmed(found).values), gap: proved };
  } finally {
    planner.dispose();
  }
}
