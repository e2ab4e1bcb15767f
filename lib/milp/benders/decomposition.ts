/** Ties a master to the whole problem: each solve of the whole LP leaves cuts in the master. */
import { sumBy } from "es-toolkit";
import { lazinessOf } from "../lazy-columns";
import { gapBase } from "../mip";
import { type Part, splitIntoParts } from "../parts";
import { type Presolved, presolve } from "../presolve";
import { type Problem, sparse } from "../problem";
import { type LpResult, type LpSolution, Relaxation } from "../relaxation";
import type { LpTools } from "../restricted-lp";
import type { Lesson } from "../warm-start";
import { type Certificate, CutMaker } from "./cuts";
import { buildMaster, type Master } from "./master";
import { NONE, type Structure } from "./structure";

/** Cuts make the master ill-conditioned, but it need not be exact: it gives no plan, and its bound holds for any duals. */
const MASTER_ERROR = 1e-5;

interface PartResult {
  part: Part;
  result: LpResult;
}

export class Decomposition {
  readonly master: Relaxation;
  private readonly model: Master;
  private readonly cutMaker: CutMaker;
  /** Each part's latest duals and solution, by the whole problem's numbers. */
  private readonly duals: Float64Array;
  private readonly scaled: Float64Array;
  private readonly history: Lesson[] = [];
  private unshared: Lesson[] = [];
  private readonly adopted: Lesson[] = [];

  constructor(
    problem: Problem,
    private readonly presolved: Presolved,
    structure: Structure,
    private readonly tools: LpTools,
  ) {
    const model = (this.model = buildMaster(problem, presolved, structure, tools.parameters.benders.reserve));
    const [part] = splitIntoParts(presolve(model.problem, tools.parameters.presolve), Infinity, [
      ...model.problem.objectives.keys(),
    ]);
    this.master = new Relaxation(part, lazinessOf(), {
      ...tools,
      activity: "masterSimplex",
      allowedError: MASTER_ERROR,
    });
    this.cutMaker = new CutMaker(presolved, model, structure);
    this.duals = new Float64Array(presolved.sourceRows.length);
    this.scaled = new Float64Array(presolved.columnUnits.length);
  }

  /** Makes cuts from the parts' LPs under these `weights`. `hoped` is what the master made of the same binaries. */
  learn(results: PartResult[], weights: number[], hoped?: LpSolution): void {
    this.tools.profiler.measure("bendersCuts", () => {
      const solved: Part[] = [];
      for (const { part, result } of results) {
        if (result.status === "infeasible" && result.duals) this.learnFromRay(part, result.duals, hoped);
        if (result.status !== "optimal") continue;
        solved.push(part);
        part.parentRows.forEach((parent, row) => (this.duals[parent] = result.duals[row]));
        part.parentColumns.forEach((parent, column) => (this.scaled[parent] = result.scaled[column]));
      }
      if (solved.length === 0) return;
      const size = gapBase(sumBy(results, ({ result }) => (Number.isFinite(result.bound) ? result.bound : 0)));
      this.learnFromLatest(
        weights,
        solved.map((part) => this.cutMaker.blocksOf(part)),
        size,
      );
    });
  }

  /** Their cuts are made at the next `recall`. */
  adopt(lessons: readonly Lesson[]): void {
    this.adopted.push(...lessons);
  }

  recall(): void {
    if (this.adopted.length === 0) return;
    const { sourceRows, sourceRowCount, rowUnits, columnUnits, problem } = this.presolved;
    const [duals, scaled] = [new Float64Array(sourceRows.length), new Float64Array(columnUnits.length)];
    this.tools.profiler.measure("bendersCuts", () => {
      for (const lesson of this.adopted.splice(0)) {
        const bySource = new Float64Array(sourceRowCount);
        lesson.duals.indices.forEach((source, place) => (bySource[source] = lesson.duals.values[place]));
        sourceRows.forEach((source, row) => {
          const side = bySource[source] > 0 ? problem.rowLower[row] : problem.rowUpper[row];
          const counts = Number.isFinite(side) || row < problem.objectives.length;
          duals[row] = counts ? bySource[source] * rowUnits[row] : 0;
        });
        scaled.fill(0);
        const { indices, values } = lesson.values;
        indices.forEach((column, place) => (scaled[column] = values[place] / columnUnits[column]));
        this.cutFrom(duals, scaled, lesson, [this.cutMaker.everyBlock]);
        this.keep(lesson);
      }
    });
  }

  /** The latest of its own that no earlier call has returned. */
  takeUnshared(): Lesson[] {
    return this.unshared.splice(0);
  }

  /** The latest, oldest first. */
  get lessons(): Lesson[] {
    return [...this.history, ...this.adopted].slice(-this.tools.parameters.benders.lessons);
  }

  private learnFromLatest(weights: number[], touched: number[][], size: number): void {
    const { sourceRows, rowUnits, columnUnits } = this.presolved;
    this.cutFrom(this.duals, this.scaled, { weights, size }, touched);
    const [duals, values] = [sparse(this.duals), sparse(this.scaled)];
    duals.indices.forEach((row, place) => {
      duals.indices[place] = sourceRows[row];
      duals.values[place] /= rowUnits[row];
    });
    values.indices.forEach((column, place) => (values.values[place] *= columnUnits[column]));
    const lesson = { weights, size, duals, values };
    this.keep(lesson);
    this.unshared = [...this.unshared, lesson].slice(-this.tools.parameters.benders.sharedLessons);
  }

  private keep(lesson: Lesson): void {
    this.history.push(lesson);
    if (this.history.length > this.tools.parameters.benders.lessons) this.history.shift();
  }

  private cutFrom(
    duals: Float64Array,
    scaled: Float64Array,
    { weights, size }: Pick<Lesson, "weights" | "size">,
    touched: number[][],
  ): void {
    const prices = this.presolved.objectiveUnits.map((unit, row) => unit * (weights[row] ?? 0));
    this.addCuts({ duals, weights: prices, point: this.masterPoint(scaled) }, touched, size);
  }

  /** A ray has no solution, so its cuts are made tight at the master's. Breaking one at all costs everything. */
  private learnFromRay(part: Part, ray: Float64Array, hoped?: LpSolution): void {
    const duals = new Float64Array(this.duals.length);
    part.parentRows.forEach((parent, row) => (duals[parent] = ray[row]));
    const point = new Float64Array(this.model.problem.lower.length);
    const { parentColumns, columnUnits } = this.master.part;
    hoped?.scaled.forEach((value, column) => (point[parentColumns[column]] = value * columnUnits[column]));
    this.addCuts({ duals, weights: [], point }, [this.cutMaker.blocksOf(part)], 0);
  }

  private masterPoint(scaled: Float64Array): Float64Array {
    const { model } = this;
    const point = new Float64Array(model.problem.lower.length);
    for (let column = 0; column < scaled.length; column++) {
      const sum = scaled[column] === 0 ? NONE : model.groups.sumOf(column);
      if (sum !== NONE) point[sum] += scaled[column] * this.presolved.columnUnits[column];
    }
    return point;
  }

  private addCuts(certificate: Certificate, touched: number[][], size: number): void {
    const least = this.tools.parameters.benders.leastUnionGain * size;
    for (const { terms, limit } of this.cutMaker.cutsFrom(certificate, touched, least))
      this.master.addCut(terms, limit, size);
  }
}
