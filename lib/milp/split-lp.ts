/** The LP of a whole problem with its binaries fixed. Each part is solved alone, and only when something in it has changed. */
import { range, sum, sumBy, union } from "es-toolkit";
import { boundAt } from "./dual-proofs";
import type { Evening } from "./evening";
import type { Laziness } from "./lazy-columns";
import type { Solution } from "./mip";
import type { Part } from "./parts";
import type { Presolved } from "./presolve";
import { sparse, type SparseVector } from "./problem";
import { type LpResult, type LpSolution, Relaxation } from "./relaxation";
import type { LpTools } from "./restricted-lp";
import { emptyStart, type WarmStart } from "./warm-start";

export interface FixedRequest {
  /** May hold fractions. */
  fixing: ArrayLike<number>;
  limits: number[];
  /** The weights of the objectives in each goal. Each goal is minimised with those before it held at their best. */
  goals: number[][];
  /** For each goal, one to solve before it and not hold. One with few ties keeps the simplex from wandering among equal solutions. */
  warmUps?: (number[] | undefined)[];
  /** The shares are evened out, and held, before the goal with this number, which is not the first. */
  evening?: Evening & { before: number };
  /** It gives up once its first solve is proved to reach this. */
  cutoff?: number;
  tolerance: number;
  deadline: number;
}

/** A part's solution after the last goal. */
interface Answer {
  objectives: number[];
  scaled: SparseVector;
}

export interface Outcome {
  /**
   * For each part, the LP of the first goal. With no solution, they are those that were reached, and the last has failed.
   * Of a part that was solved before, only the bound and proof are left.
   */
  results: { part: Part; result: LpResult }[];
  solution?: { objectives: number[]; expand(): Solution };
}

class PartLp {
  /** The binaries that it has in a row or an objective. */
  private readonly binaries: number[];
  /** The latest answers, oldest first. */
  private readonly known = new Map<string, [LpResult, Answer?]>();

  constructor(
    readonly lp: Relaxation,
    private readonly remembered: number,
  ) {
    const { problem, entries } = lp.part;
    const inObjectives = new Set(
      problem.rows.indices
        .subarray(0, problem.rows.starts[problem.objectives.length])
        .filter((column) => column < problem.binaries.length),
    );
    this.binaries = problem.binaries.filter(
      (binary) => entries.starts[binary] < entries.starts[binary + 1] || inObjectives.has(binary),
    );
  }

  /** The least that the first goal can be, by the proofs of earlier answers. */
  boundOn({ fixing, goals: [goal] }: FixedRequest): number {
    let bound = -Infinity;
    for (const [{ proof }] of this.known.values()) {
      if (proof?.weights.every((weight, objective) => weight === goal[objective]))
        bound = Math.max(bound, boundAt(proof, fixing));
    }
    return bound;
  }

  answer(request: FixedRequest): [first: LpResult, answer?: Answer] {
    const { fixing, limits, goals, evening, tolerance } = request;
    const key = [this.binaries.map((binary) => fixing[binary]), limits, ...goals, evening?.before, tolerance].join(";");
    const known = this.known.get(key);
    if (known) return known;
    const [first, last] = this.solveInOrder(request);
    const answer = last && { objectives: last.objectives, scaled: sparse(last.scaled) };
    const summary: LpResult = {
      status: first.status === "optimal" ? "cutoff" : first.status,
      bound: first.bound,
      proof: first.proof,
    };
    const isFinal = (first.status === "optimal" || first.status === "infeasible") && Date.now() < request.deadline;
    if (isFinal) this.known.set(key, [summary, answer]);
    if (this.known.size > this.remembered) this.known.delete(this.known.keys().next().value as string);
    return [first, answer];
  }

  private solveInOrder(request: FixedRequest): [first: LpResult, last?: LpSolution] {
    const { lp } = this;
    const { limits, goals, warmUps = [], evening } = request;
    const solve = (weights: number[], cutoff = Infinity): LpResult => {
      lp.setWeights(weights);
      return lp.solve({ ...request, cutoff, byBounds: true });
    };
    lp.setLimits(limits);
    const start = solve(warmUps[0] ?? goals[0], request.cutoff);
    if (start.status === "cutoff") lp.release(lp.lastBasis);
    const first = warmUps[0] && start.status === "optimal" ? solve(goals[0]) : start;
    if (first.status !== "optimal") return [first];
    let last = first;
    for (let goal = 1; goal < goals.length; goal++) {
      lp.holdOptimum(last);
      if (evening?.before === goal && !lp.holdEven(last, evening, request)) break;
      const warmUp = warmUps[goal];
      if (warmUp) solve(warmUp);
      const next = solve(goals[goal]);
      if (next.status !== "optimal") break;
      last = next;
    }
    lp.release((start as LpSolution).basis);
    return [first, last];
  }
}

export class SplitLp {
  private readonly parts: PartLp[];
  /** The part that failed last goes first, since it is the likeliest to fail again. */
  private order: number[];
  private fixedSolves = 0;

  constructor(
    private readonly presolved: Presolved,
    parts: Part[],
    lazy: Laziness,
    private readonly tools: LpTools,
  ) {
    this.parts = parts.map((part) => new PartLp(new Relaxation(part, lazy, tools), tools.parameters.lp.remembered));
    this.order = range(parts.length);
  }

  /** With one part, its LP is the whole problem's, and may also be solved with free binaries. */
  get single(): Relaxation | undefined {
    return this.parts.length === 1 ? this.parts[0].lp : undefined;
  }

  /** The same, if it is small enough for that to be quick. */
  get small(): Relaxation | undefined {
    return this.presolved.sourceRows.length <= this.tools.parameters.lp.mostSmallRows ? this.single : undefined;
  }

  /** The same, if a few dozen such solves are bearable. */
  get moderate(): Relaxation | undefined {
    return this.presolved.sourceRows.length <= this.tools.parameters.lp.mostModerateRows ? this.single : undefined;
  }

  get solves(): number {
    return this.single?.solves ?? this.fixedSolves;
  }

  solve(request: FixedRequest): Outcome {
    this.fixedSolves++;
    const { cutoff = Infinity } = request;
    const bounds = this.parts.map((each) => (cutoff < Infinity ? each.boundOn(request) : -Infinity));
    const [results, answers]: [Outcome["results"], Answer[]] = [[], []];
    for (const [turn, place] of this.order.entries()) {
      const [result, answer] = this.parts[place].answer({
        ...request,
        cutoff: cutoff - sum(bounds.with(place, 0)),
        // Only the first part has the objectives that can be limited.
        limits: place === 0 ? request.limits : [],
      });
      results[place] = { part: this.parts[place].lp.part, result };
      if (!answer) {
        const reached = this.order.slice(0, turn + 1).map((each) => results[each]);
        this.order = union([place], this.order);
        return { results: reached };
      }
      [answers[place], bounds[place]] = [answer, result.bound];
    }
    const objectives = range(this.presolved.objectiveUnits.length).map((row) =>
      sumBy(answers, (answer) => answer.objectives[row]),
    );
    const expand = (): Solution => {
      const { columnUnits, problem } = this.presolved;
      const values = new Float64Array(columnUnits.length);
      answers.forEach(({ scaled }, place) => {
        const { parentColumns } = this.parts[place].lp.part;
        scaled.indices.forEach(
          (column, index) =>
            (values[parentColumns[column]] = scaled.values[index] * columnUnits[parentColumns[column]]),
        );
      });
      problem.binaries.forEach((column, binary) => (values[column] = request.fixing[binary]));
      return { values, objectives };
    };
    return { results, solution: { objectives, expand } };
  }

  /** Sheds the columns that recent solves have not used. */
  shed(maxAge: number): void {
    for (const { lp } of this.parts) if (lp.lastBasis) lp.restartFrom(lp.lastBasis, maxAge);
  }

  get hasBasis(): boolean {
    return this.parts.some(({ lp }) => lp.lastBasis);
  }

  /** Nothing before the first solve. */
  warmStart(): WarmStart | undefined {
    if (!this.hasBasis) return undefined;
    const start = emptyStart(this.presolved.columnUnits.length, this.presolved.sourceRowCount);
    for (const { lp } of this.parts) lp.describe(start);
    return start;
  }

  startFrom(start: WarmStart): void {
    for (const { lp } of this.parts) lp.adopt(start);
  }

  dispose(): void {
    for (const { lp } of this.parts) lp.dispose();
  }
}
