/** One part's LP with its binaries fixed: its goals in order, and the answers that it remembers. */
import { boundAt } from "./dual-proofs";
import type { Evening } from "./evening";
import { sparse, type SparseVector } from "./problem";
import type { LpResult, LpSolution, Relaxation } from "./relaxation";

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

export interface PartAnswer {
  /** The LP of the first goal. Of one that was solved before, only the bound and proof are left. */
  first: LpResult;
  /** The solution after the last goal. */
  last?: { objectives: number[]; scaled: SparseVector };
}

export class PartLp {
  /** The binaries that it has in a row or an objective. */
  private readonly binaries: number[];
  /** The latest answers, oldest first. */
  private readonly known = new Map<string, PartAnswer>();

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
    for (const { first } of this.known.values()) {
      const { proof } = first;
      if (proof?.weights.every((weight, objective) => weight === goal[objective]))
        bound = Math.max(bound, boundAt(proof, fixing));
    }
    return bound;
  }

  knownAnswer(request: FixedRequest): PartAnswer | undefined {
    return this.known.get(this.keyOf(request));
  }

  answer(request: FixedRequest): PartAnswer {
    const known = this.knownAnswer(request);
    if (known) return known;
    const [first, last] = this.solveInOrder(request);
    return this.remember(request, {
      first,
      last: last && { objectives: last.objectives, scaled: sparse(last.scaled) },
    });
  }

  remember(request: FixedRequest, answer: PartAnswer): PartAnswer {
    const { status, bound, proof } = answer.first;
    const first: LpResult = { status: status === "optimal" ? "cutoff" : status, bound, proof };
    if ((status === "optimal" || status === "infeasible") && Date.now() < request.deadline)
      this.known.set(this.keyOf(request), { first, last: answer.last });
    if (this.known.size > this.remembered) this.known.delete(this.known.keys().next().value as string);
    return answer;
  }

  private keyOf({ fixing, limits, goals, evening, tolerance }: FixedRequest): string {
    return [this.binaries.map((binary) => fixing[binary]), limits, ...goals, evening?.before, tolerance].join(";");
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
