/** Solves the flows for given sites, within one question's limits and deadline. */
import type { Fixing } from "@/lib/milp/fixing";
import { gapBase, type Solution } from "@/lib/milp/mip";
import type { Goals } from "@/lib/milp/search";
import { type ByObjective, indexOf, vectorOf } from "@/lib/model/objective-vectors";
import type { Objective } from "@/lib/model/objectives";
import type { Step } from "./descent";
import type { Planner } from "./planner";

/** The limits are shaved, so that rounding does not carry a plan past them: by the first of these, or if need be the second. */
const LIMIT_MARGINS = [1e-12, 1e-8];
const FLOW_OBJECTIVES: Objective[] = ["time", "risk"];

/** The weight of time beside a goal that has many best solutions: time's ceiling counts as this share of the goal. */
const TIE_WEIGHT = 1e-4;

/**
 * A list has objectives that are improved together, each as a share of its value. `evenShares` gives each column's
 * demand, and cannot be first or last.
 */
export type Goal = Objective | Objective[] | { evenShares: Float64Array };

/** What a choice of sites is judged by. */
export const ADMITTING: Goal[] = ["coverage", "admissions"];

export const valueIn = (solution: Solution, objective: Objective): number => solution.objectives[indexOf(objective)];

const isLinear = (goal: Goal): goal is Objective | Objective[] => typeof goal === "string" || Array.isArray(goal);

export class FixedSites {
  constructor(
    private readonly planner: Planner,
    private readonly limits: ByObjective,
    readonly deadline: number,
  ) {}

  stepOf(plan: Solution): Step<Solution> {
    return { fixing: this.planner.search.fixingOf(plan), plan };
  }

  /** Each goal is made as good as those before it allow. Returns nothing where no flows meet the limits, and may where the first goal is above `needed`. */
  solve(fixing: Fixing, goals: Goal[], like: Solution, needed = Infinity): Solution | undefined {
    const within = (margin: number): Solution | undefined =>
      this.planner.search.solveFixed({
        ...this.request(fixing, goals, like),
        limits: this.shavedLimits(margin),
        needed,
      });
    const solution = within(LIMIT_MARGINS[0]);
    const isOver = (objective: Objective): boolean =>
      valueIn(solution!, objective) > (this.limits[objective] ?? Infinity) * (1 - LIMIT_MARGINS[0] / 2);
    return (solution && FLOW_OBJECTIVES.some(isOver) && within(LIMIT_MARGINS[1])) || solution;
  }

  /** The same for the sites of `solution`, which stays if the solver fails. */
  improve(solution: Solution, goals: Goal[]): Solution {
    return this.solve(this.stepOf(solution).fixing, goals, solution) ?? solution;
  }

  /** The best coverage that the sites allow, and with it the most admissions, if that coverage (negated) is down to `needed`. */
  admitting(fixing: Fixing, like: Solution, needed: number): Solution | undefined {
    const { model, search } = this.planner;
    const coverage = indexOf("coverage");
    const limits = vectorOf({ ...this.limits, coverage: needed }, Infinity);
    if (needed < model.ranges[coverage].floor || !search.mayMeet(fixing, limits, coverage)) return undefined;
    const solution = this.solve(fixing, ADMITTING, like, needed);
    return solution && valueIn(solution, "coverage") <= needed ? solution : undefined;
  }

  private shavedLimits(margin: number): number[] {
    const shaved = FLOW_OBJECTIVES.map((objective) => [objective, (this.limits[objective] ?? Infinity) * (1 - margin)]);
    return vectorOf({ ...this.limits, ...Object.fromEntries(shaved) }, Infinity);
  }

  /** `like` gives the sizes of the objectives. */
  private request(fixing: Fixing, goals: Goal[], like: Solution): Omit<Goals, "limits"> {
    const { ranges, sets } = this.planner.model;
    const relative = (names: Objective[]): ByObjective =>
      Object.fromEntries(names.map((name) => [name, 1 / gapBase(valueIn(like, name))]));
    const ties = { time: TIE_WEIGHT / gapBase(ranges[indexOf("time")].ceiling) };
    // Under the other rules coverage counts only the worst district, which leaves much to this goal.
    const admitsMany = sets.rules.fairness !== "patients";
    const linear = goals.filter(isLinear);
    const [evening] = goals.flatMap((goal, before) =>
      isLinear(goal) ? [] : { before, sizes: goal.evenShares, ties: vectorOf(ties, 0) },
    );
    return {
      fixing,
      goals: linear.map((goal) => vectorOf(Array.isArray(goal) ? relative(goal) : { [goal]: 1 }, 0)),
      warmUps: linear.map((goal) =>
        goal === "admissions" && admitsMany ? vectorOf({ ...relative([goal]), ...ties }, 0) : undefined,
      ),
      evening,
      deadline: this.deadline,
    };
  }
}
