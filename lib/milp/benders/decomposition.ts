/** Ties a master to the whole problem: each solve of the whole LP leaves cuts in the master. */
import { sumBy } from "es-toolkit";
import { gapBase } from "../mip";
import { type Part, splitIntoParts } from "../parts";
import { type Presolved, presolve } from "../presolve";
import { type Problem, sparse, type SparseVector } from "../problem";
import { type LpResult, type LpSolution, Relaxation } from "../relaxation";
import type { LpTools } from "../restricted-lp";
import type { Lesson } from "../warm-start";
import { type Certificate, CutMaker } from "./cuts";
import { buildMaster, type Master } from "./master";
import { NONE, type Structure } from "./structure";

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
  private readonly history: { weights: number[]; size: number; duals: SparseVector; values: SparseVector }[] = [];
  private adopted: Lesson[] = [];

  constructor(
    problem: Problem,
    private readonly presolved: Presolved,
    structure: Structure,
    private readonly tools: LpTools,
  ) {
    const model = (this.model = buildMaster(problem, presolved, structure));
    const [part] = splitIntoParts(
      presolve(model.problem, tools.parameters.presolve),
      Infinity,
      model.problem.objectives,
    );
    this.master = new Relaxation(part, () => false, { ...tools, activity: "masterSimplex" });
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

  /** Takes lessons from a similar problem, by this one's numbers. Their cuts are made at the next `recall`. */
  adopt(lessons: Lesson[]): void {
    this.adopted = lessons;
  }

  recall(): void {
    const { sourceRows, rowUnits, columnUnits } = this.presolved;
    this.tools.profiler.measure("bendersCuts", () => {
      for (const { weights, size, duals, values } of this.adopted.splice(0)) {
        sourceRows.forEach((source, row) => (this.duals[row] = (duals.get(source) ?? 0) * rowUnits[row]));
        this.scaled.fill(0);
        for (const [column, value] of values) this.scaled[column] = value / columnUnits[column];
        this.learnFromLatest(weights, [this.cutMaker.everyBlock], size);
      }
    });
  }

  /** The latest, for the search on an edited problem. */
  get lessons(): Lesson[] {
    const { sourceRows, rowUnits, columnUnits } = this.presolved;
    const learnt = this.history.map(({ weights, size, duals, values }) => ({
      weights,
      size,
      duals: new Map(Array.from(duals.indices, (row, place) => [sourceRows[row], duals.values[place] / rowUnits[row]])),
      values: new Map(
        Array.from(values.indices, (column, place) => [column, values.values[place] * columnUnits[column]]),
      ),
    }));
    return [...this.adopted, ...learnt].slice(-this.tools.parameters.benders.lessons);
  }

  private learnFromLatest(weights: number[], touched: number[][], size: number): void {
    const prices = this.presolved.objectiveUnits.map((unit, row) => unit * (weights[row] ?? 0));
    this.addCuts({ duals: this.duals, weights: prices, point: this.wholePoint() }, touched, size);
    this.history.push({ weights, size, duals: sparse(this.duals), values: sparse(this.scaled) });
    if (this.history.length > this.tools.parameters.benders.lessons) this.history.shift();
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

  private wholePoint(): Float64Array {
    const { scaled, model } = this;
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
