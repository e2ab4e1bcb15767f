/** One question to a planner: the search for its sites, and the bound that any later change to them must stay near. */
import { sizeOf, valueAt } from "@/lib/milp/aim";
import type { Fixing } from "@/lib/milp/fixing";
import type { Answer, Solution } from "@/lib/milp/mip";
import type { SearchRequest } from "@/lib/milp/search";
import type { Ties } from "@/lib/milp/tie-breaking";
import { indexOf, objectiveLimits, vectorOf } from "@/lib/model/objective-vectors";
import type { Objective } from "@/lib/model/objectives";
import type { TaskContext } from "@/lib/threads/task";
import { aimOf, NEARLY_EXACT_GAP, type PlanAim } from "./aim";
import type { Step } from "./descent";
import { FixedSites, valueIn } from "./fixed-sites";
import { withoutIdle } from "./idle";
import type { Planner } from "./planner";
import { fixingFor } from "./read-plan";
import type { PlanAnswer, PlanQuestion, PlanUpdate } from "./task";

const LOOSE_GAP = 0.02;
/** The share of the time that is kept for finishing the plan. */
const FINISHING_SHARE = 0.1;
/** Milliseconds between reports of plans that the search is still improving. Each must be checked. */
const REPORT_PAUSE = 1000;
/** LP solves for deciding whether plans a little worse than the best are within the gap, where the bound leaves that open. */
const PROVING_SOLVES = 150;
/** Keeps a finished plan inside the gap, despite rounding. */
const GAP_MARGIN = 1 - 1e-4;
/** A loss is first taken to be this share of the value of all patients. */
const EXPECTED_LOSS = 0.05;

export class Inquiry {
  readonly aim: PlanAim;
  readonly fixed: FixedSites;
  readonly request: SearchRequest;
  status: Answer["status"] = "stopped";
  /** This carries the proof: no plan within the limits has a lower value. */
  private bound: number;
  /** The least value that has been seen. */
  private best = Infinity;
  private provingSolves = PROVING_SOLVES;
  private unreported?: Solution;

  constructor(
    readonly planner: Planner,
    private readonly question: PlanQuestion,
    deadline: number,
    private readonly context: TaskContext<PlanUpdate>,
  ) {
    const { model, study } = planner;
    const { bound = -Infinity, mostSolves } = question;
    const limits = objectiveLimits(model, question.limits);
    this.aim = aimOf(study, question);
    this.fixed = new FixedSites(planner, limits, deadline);
    this.bound = Math.max(bound, model.ranges[this.aim.primary].floor);
    this.request = {
      ...this.aim,
      limits: vectorOf(limits, Infinity),
      deadline: deadline - (deadline < Infinity ? FINISHING_SHARE * (deadline - Date.now()) : 0),
      shouldStop: (solves, found) => {
        this.report();
        return context.stopRequested() || solves >= (mostSolves?.[found ? "found" : "notFound"] ?? Infinity);
      },
    };
  }

  get isLate(): boolean {
    return this.context.stopRequested() || Date.now() >= this.fixed.deadline;
  }

  /** No value above this can be within the gap. */
  get worst(): number {
    return this.best + this.slackAt(this.best) / (1 - Math.min(this.aim.gap, 0.5));
  }

  valueOf({ objectives }: Solution): number {
    return valueAt(this.aim, objectives);
  }

  /** Ties go to the least of the `others`, if coverage is the aim. */
  search(others: Objective[]): Solution | undefined {
    const { start, primary, value, primalBound } = this.question;
    const expectedSize =
      value === undefined ? 1 : primalBound === undefined ? EXPECTED_LOSS : sizeOf(this.aim, primalBound);
    const ties: Ties | undefined =
      primary === "coverage" ? { objectives: others.map(indexOf), expectedSize } : undefined;
    this.request.ties = ties;
    const { status, bound, solution } = this.minimise({
      ...this.request,
      primalBound,
      dualBound: this.bound,
      starts: start ? [fixingFor(this.planner.model, start)] : [],
      onIncumbent: (incumbent, soFar) => {
        [this.unreported, this.bound] = [incumbent, Math.max(this.bound, soFar)];
        this.report();
      },
    });
    [this.status, this.bound, this.unreported] = [status, Math.max(this.bound, bound), undefined];
    if (solution) this.best = this.valueOf(solution);
    return solution;
  }

  /** A nearly exact search is slow to find its first plan, so a looser one goes before it. */
  minimise(request: SearchRequest): Answer {
    const { search } = this.planner;
    if (request.gap > NEARLY_EXACT_GAP) return search.minimise(request);
    const { solution, bound } = search.minimise({ ...request, gap: LOOSE_GAP });
    const primalBound = solution ? valueAt(request, solution.objectives) : request.primalBound;
    const exact = search.minimise({ ...request, primalBound, dualBound: bound, starts: [] });
    return { ...exact, solution: exact.solution ?? solution };
  }

  /** The best flows for the sites after a move, if they bring the value down to `needed`. Only for an aim of coverage. */
  flowsAfter(next: Fixing, { fixing, plan }: Step<Solution>, flips: number[], needed: number): Solution | undefined {
    const bedCost = valueIn(plan, "bedCost") + this.planner.choices.rise(fixing, flips, "bedCost");
    const charge = bedCost * (this.aim.charges?.[indexOf("bedCost")] ?? 0);
    return this.fixed.admitting(next, plan, needed - charge);
  }

  /** False where the bound shows that no plan has a value as low as this. */
  mayReach(value: number): boolean {
    return value > this.bound;
  }

  /** Whether a plan of this value is proved within the gap. Between the best plan and the bound, only more search can tell. */
  isWithinGap(value: number): boolean {
    this.best = Math.min(this.best, value);
    const needed = value - this.slackAt(value);
    while (this.status === "proved" && this.bound < needed && this.best > needed && this.provingSolves > 0) {
      const [allowed, share] = [this.provingSolves--, (this.best - needed) / this.slackAt(this.best)];
      const { gap, negligible = 0 } = this.aim;
      const more = this.planner.search.minimise({
        ...this.request,
        gap: share * gap,
        negligible: share * negligible,
        primalBound: this.best,
        dualBound: this.bound,
        shouldStop: (solves, found) => {
          this.provingSolves = Math.min(this.provingSolves, allowed - solves);
          return this.provingSolves <= 0 || found || this.isLate;
        },
      });
      this.bound = Math.max(this.bound, more.bound);
      if (!more.solution) break;
      this.best = this.valueOf(more.solution);
    }
    return this.bound >= needed;
  }

  answer(solution: Solution | undefined): PlanAnswer {
    const { planner, status, bound } = this;
    planner.nextReport = Date.now() + REPORT_PAUSE;
    return { status, bound, plan: solution && planner.checked(solution) };
  }

  /** The same flows, without the sites that they leave idle. That never raises the `kept` objectives. */
  trimmed(solution: Solution, kept: Objective[] = ["siteCost", "bedCost"]): Solution {
    return withoutIdle(this.planner.choices, solution, this.request.limits, kept);
  }

  private slackAt(value: number): number {
    return GAP_MARGIN * this.aim.gap * sizeOf(this.aim, value);
  }

  private report(): void {
    const { planner, unreported, bound } = this;
    if (!unreported || Date.now() < planner.nextReport) return;
    this.context.report({ plan: planner.checked(this.trimmed(unreported)), bound });
    [this.unreported, planner.nextReport] = [undefined, Date.now() + REPORT_PAUSE];
  }
}
