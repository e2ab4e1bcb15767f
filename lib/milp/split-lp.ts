/** The LP of a whole problem with its binaries fixed. Each part is solved alone. */
import { range, sumBy, union } from "es-toolkit";
import type { Offers } from "@/lib/threads/task";
import type { Laziness } from "./lazy-columns";
import type { Solution } from "./mip";
import { type FixedRequest, type PartAnswer, solveInOrder } from "./solve-in-order";
import type { Part } from "./parts";
import type { Presolved } from "./presolve";
import { type LpResult, Relaxation } from "./relaxation";
import type { LpTools } from "./restricted-lp";
import { emptyStart, type WarmStart } from "./warm-start";

/** A part's LP, for a search on the same problem elsewhere. With no `request`, that only gets ready. */
export interface PartErrand {
  parts: number;
  place: number;
  request?: FixedRequest;
  start?: WarmStart;
}

export type PartReply = PartAnswer & Pick<PartErrand, "start">;
export type Helpers = (errands: PartErrand[]) => Offers<PartReply | undefined>;

export interface Outcome {
  /** For each part, the LP of the first goal. With no solution, they are those that were reached, and the last has failed. */
  results: { part: Part; result: LpResult }[];
  solution?: { objectives: number[]; expand(): Solution };
}

export class SplitLp {
  private readonly parts: Relaxation[];
  /** The part that failed last goes first, since it is the likeliest to fail again. */
  private order: number[];
  private fixedSolves = 0;

  constructor(
    private readonly presolved: Presolved,
    parts: Part[],
    lazy: Laziness,
    private readonly tools: LpTools,
  ) {
    this.parts = parts.map((part) => new Relaxation(part, lazy, tools));
    this.order = range(parts.length);
    // Building a large model takes as long as an LP, so helpers begin at once.
    this.helpers?.(this.order.slice(1).map((place) => ({ parts: parts.length, place })));
  }

  /** With one part, its LP is the whole problem's, and may also be solved with free binaries. */
  get single(): Relaxation | undefined {
    return this.parts.length === 1 ? this.parts[0] : undefined;
  }

  /** The same, if HiGHS's MIP solver is quick on it. */
  get tiny(): Relaxation | undefined {
    return this.presolved.columnUnits.length <= this.tools.parameters.handover.mostColumns ? this.single : undefined;
  }

  get solves(): number {
    return this.single?.solves ?? this.fixedSolves;
  }

  solve(request: FixedRequest): Outcome {
    this.fixedSolves++;
    const { parts } = this;
    const { cutoff = Infinity } = request;
    const answers = new Map<number, PartAnswer>();
    const isLast = (): boolean => answers.size === parts.length - 1;
    const requestOf = (place: number): FixedRequest => ({
      ...request,
      cutoff: isLast() ? cutoff - sumBy([...answers.values()], ({ first }) => first.bound) : Infinity,
      // Only the first part has the objectives that can be limited.
      limits: place === 0 ? request.limits : [],
    });
    const resultsOf = (places: number[]): Outcome["results"] =>
      places.map((place) => ({ part: parts[place].part, result: answers.get(place)!.first }));
    for (const [place, answer] of this.answersTo(requestOf)) {
      answers.set(place, answer);
      if (answer.last) continue;
      this.order = union([place], this.order);
      return { results: resultsOf([...answers.keys()]) };
    }
    const places = range(parts.length);
    const solution = this.solutionFrom(
      request.fixing,
      places.map((place) => answers.get(place)!.last!),
    );
    return { results: resultsOf(places), solution };
  }

  /** Nothing, unless this LP has the same parts as the one that asks. */
  runErrand({ parts, place, request, start }: PartErrand): PartReply | undefined {
    if (!request || parts !== this.parts.length) return undefined;
    if (start) this.parts[place].adopt(start);
    return { ...solveInOrder(this.parts[place], request), start: this.warmStart([this.parts[place]]) };
  }

  get hasBasis(): boolean {
    return this.parts.some((lp) => lp.lastBasis);
  }

  /** Nothing before the first solve. */
  warmStart(parts = this.parts): WarmStart | undefined {
    if (!parts.some((lp) => lp.lastBasis)) return undefined;
    const start = emptyStart(this.presolved.columnUnits.length, this.presolved.sourceRowCount);
    for (const lp of parts) lp.describe(start);
    return start;
  }

  startFrom(start: WarmStart): void {
    for (const lp of this.parts) lp.adopt(start);
  }

  dispose(): void {
    for (const lp of this.parts) lp.dispose();
  }

  /** Only for large parts. Each errand has its cost, and makes the answer depend on who was free. */
  private get helpers(): Helpers | undefined {
    const { helpers, parameters } = this.tools;
    const rows = this.presolved.sourceRows.length / this.parts.length;
    return !this.single && rows >= parameters.lp.leastErrandRows ? helpers : undefined;
  }

  /** Each part's answer. Those of helpers come last. */
  private *answersTo(requestOf: (place: number) => FixedRequest): Generator<[place: number, PartAnswer]> {
    const { parts, order, helpers } = this;
    const offered = helpers ? order.slice(1) : [];
    const errands = offered.map((place) => ({
      parts: parts.length,
      place,
      request: requestOf(place),
      start: this.warmStart([parts[place]]),
    }));
    const offers = errands.length > 0 ? helpers!(errands) : undefined;
    try {
      const taken: number[] = [];
      for (const place of order) {
        if (offered.includes(place) && !offers!.keep(offered.indexOf(place))) taken.push(place);
        else yield [place, solveInOrder(parts[place], requestOf(place))];
      }
      for (const place of taken) {
        const reply = offers!.answerTo(offered.indexOf(place));
        if (reply?.start) parts[place].adopt(reply.start);
        // A helper's clock may differ.
        const isSound = reply && reply.first.status !== "timeLimit";
        yield [place, isSound ? reply : solveInOrder(parts[place], requestOf(place))];
      }
    } finally {
      offers?.withdraw();
    }
  }

  private solutionFrom(fixing: ArrayLike<number>, lasts: Required<PartAnswer>["last"][]): Outcome["solution"] {
    const { columnUnits, objectiveUnits, problem } = this.presolved;
    const objectives = range(objectiveUnits.length).map((row) => sumBy(lasts, (last) => last.objectives[row]));
    const expand = (): Solution => {
      const values = new Float64Array(columnUnits.length);
      lasts.forEach(({ scaled }, place) => {
        const { parentColumns } = this.parts[place].part;
        scaled.indices.forEach(
          (column, index) =>
            (values[parentColumns[column]] = scaled.values[index] * columnUnits[parentColumns[column]]),
        );
      });
      problem.binaries.forEach((column, binary) => (values[column] = fixing[binary]));
      return { values, objectives };
    };
    return { objectives, expand };
  }
}
