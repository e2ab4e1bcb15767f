/** Answers the Pareto engine's questions about one study: searches, polishes, and checks what it found. */
import { type Answer, gapBase, type Solution } from "@/lib/milp/mip";
import { holdAt, Search, type SearchRequest } from "@/lib/milp/search";
import type { SearchStatistics } from "@/lib/milp/statistics";
import type { Question, Reply } from "@/lib/pareto/types";
import type { Study } from "@/lib/study/schema";
import type { TaskContext } from "@/lib/threads/task";
import { checkPlan } from "../check/check-plan";
import { buildModel, type PlanningModel } from "../model/build";
import { OBJECTIVES, type Schedule } from "../result";
import { closeSites } from "./close-sites";
import { searchHints } from "./hints";
import { findIdle } from "./idle-sites";
import { fixingFor, readFlows, readSchedule } from "./read-plan";
import { renumber } from "./renumber";
import type { Found, PlanRequest, PlanUpdate } from "./task";

/** LP solves after which a search stops: with a plan, and without one. The whole grid waits for a `first` one. */
const MOST_SOLVES = {
  first: { found: 50, notFound: Infinity },
  quick: { found: 100, notFound: 300 },
  full: { found: Infinity, notFound: Infinity },
};
/** At this gap or less, a corner's ties are broken over all choices of sites, not just over its own flows. */
const NEARLY_EXACT_GAP = 1e-4;
const LOOSE_GAP = 0.02;
const MINOR_WEIGHT = 1e-3;
const POLISH_SHARE = 0.1;
/** A polish shaves the limits by this, so that rounding does not carry a plan past them. */
const LIMIT_MARGIN = 1e-12;

const othersOf = (primary: number): number[] => [...OBJECTIVES.keys()].filter((objective) => objective !== primary);

export class Planner {
  private constructor(
    private readonly study: Study,
    private readonly model: PlanningModel,
    private readonly search: Search,
  ) {}

  static async create(study: Study): Promise<Planner> {
    const model = buildModel(study);
    const ceilings = model.ranges.map(({ ceiling }) => ceiling);
    return new Planner(study, model, await Search.create(model.problem, { ...searchHints(model), ceilings }));
  }

  answer(
    { question, gap, starts }: Omit<PlanRequest, "study" | "key">,
    context: TaskContext<PlanUpdate>,
  ): Reply<Found> {
    const { primary, effort, role, primalBound, seconds } = question;
    const deadline = Date.now() + 1000 * seconds;
    const breaksTies = role === "corner" && gap <= NEARLY_EXACT_GAP;
    const mostSolves = MOST_SOLVES[breaksTies && seconds === Infinity ? "full" : effort];
    const request: SearchRequest = {
      primary,
      limits: question.limits,
      gap,
      deadline: Date.now() + 1000 * seconds * (1 - POLISH_SHARE),
      shouldStop: (solves, found) => context.stopRequested() || solves >= mostSolves[found ? "found" : "notFound"],
    };
    const { status, solution, bound } = this.minimise({
      ...request,
      primalBound,
      dualBound: Math.max(question.bound, this.model.ranges[primary].floor),
      expectedSize: primary === 0 ? 1 : undefined,
      starts: starts.map((schedule) => fixingFor(this.model, schedule)),
      onIncumbent: (better, boundSoFar) => context.report({ point: this.checked(better), bound: boundSoFar }),
    });
    if (!solution || context.stopRequested()) return { status, bound };

    const best = breaksTies ? this.breakTies(solution, request) : solution;
    return {
      status,
      bound,
      point: this.checked(this.closeIdleSites(this.polish(best, request, role, deadline), deadline)),
    };
  }

  /** Starts from where the search on an earlier version of the study ended. */
  succeed({ search, model }: Planner): void {
    const previous = search.warmStart();
    const start = previous && renumber(previous, model, this.model);
    if (start) this.search.startFrom(start);
  }

  takeStatistics(): SearchStatistics {
    return this.search.takeStatistics();
  }

  dispose(): void {
    this.search.dispose();
  }

  /** A nearly exact search is slow to find its first plan, so a looser one goes before it. */
  private minimise(request: SearchRequest): Answer {
    if (request.gap > NEARLY_EXACT_GAP) return this.search.minimise(request);
    const { solution, bound } = this.search.minimise({ ...request, gap: LOOSE_GAP });
    const primalBound = solution?.objectives[request.primary] ?? request.primalBound;
    const exact = this.search.minimise({ ...request, primalBound, dualBound: bound, starts: [] });
    return { ...exact, solution: exact.solution ?? solution };
  }

  /** Minimises each other objective in turn over all choices of sites, holding those before it. */
  private breakTies(first: Solution, request: SearchRequest): Solution {
    let [solution, limits, last] = [first, request.limits, request.primary];
    for (const primary of othersOf(request.primary)) {
      limits = limits.with(last, holdAt(solution.objectives[last]));
      solution =
        this.search.minimise({ ...request, primary, limits, primalBound: solution.objectives[primary] }).solution ??
        solution;
      last = primary;
    }
    return solution;
  }

  /**
   * With the sites fixed and the primary objective held, minimises the others: in order for a corner, together for a cell.
   * The primary keeps the largest weight, as that changes no answer and lets the simplex start almost at the end.
   */
  private polish(
    start: Solution,
    { primary, limits, gap }: SearchRequest,
    role: Question["role"],
    deadline: number,
  ): Solution {
    const [second, third] = othersOf(primary);
    const minor = gap <= NEARLY_EXACT_GAP ? 1 : MINOR_WEIGHT;
    const stages =
      role === "corner"
        ? [
            { held: primary, last: minor * MINOR_WEIGHT },
            { held: second, last: minor },
          ]
        : [{ held: primary, last: minor }];
    let [solution, most] = [start, limits.map((limit) => limit * (1 - LIMIT_MARGIN))];
    for (const { held, last } of stages) {
      const { objectives } = solution;
      most = most.map((limit, objective) =>
        objective === held || objective === primary ? Math.min(limit, holdAt(objectives[objective])) : limit,
      );
      const weights = objectives.map(
        (value, objective) => (objective === primary ? 1 : objective === third ? last : minor) / gapBase(value),
      );
      solution = this.search.solveFixed(this.search.fixingOf(start), most, weights, deadline) ?? solution;
    }
    return solution;
  }

  /** Closes each unused stretch where the plan stays feasible and gets no worse. */
  private closeIdleSites(start: Solution, deadline: number): Solution {
    const { trimmed, lulls } = findIdle(
      this.model,
      readSchedule(this.model, start.values),
      readFlows(this.model, start.values),
    );
    const weights = start.objectives.map((value, objective) => (objective === 0 ? 1 : MINOR_WEIGHT) / gapBase(value));
    const limits = start.objectives.map((value, objective) => (objective === 0 ? holdAt(value) : value));
    return closeSites(this.model, { solution: start, open: trimmed }, lulls, (fixing) =>
      this.search.solveFixed(fixing, limits, weights, deadline),
    );
  }

  /** A plan's figures are the checker's, never the solver's. */
  private checked({ values }: Solution): Found {
    const flows = readFlows(this.model, values);
    const open: Schedule = findIdle(this.model, readSchedule(this.model, values), flows).trimmed;
    const { objectives, violations } = checkPlan(this.study, { open, flows }, this.model.sets.network);
    if (violations.length > 0) throw new Error(`A plan failed its check and was not kept: ${violations[0].message}`);
    return { objectives: [-objectives.coverage, objectives.time, objectives.risk], open, flows };
  }
}
