/**
 * A part's LP relaxation, solved by column generation and kept warm between solves. The columns that HiGHS does not
 * hold are priced after each solve, so every bound and every proof of infeasibility holds for the whole part.
 */
import { range } from "es-toolkit";
import { type Cut, normalised } from "./cut";
import { CutPool } from "./cut-pool";
import { type Evening, holdEven } from "./evening";
import { type Fixing, FREE } from "./fixing";
import type { LpStatus } from "./highs";
import { type Laziness, LazyColumns } from "./lazy-columns";
import type { Part } from "./parts";
import { price, type Pricing } from "./pricing";
import { dot, weightedCosts } from "./problem";
import { type DualProof, scaledProof } from "./dual-proofs";
import { type Basis, type LpTools, RestrictedLp } from "./restricted-lp";
import { adoptBasis, describeBasis, type WarmStart } from "./warm-start";

/** A reduced cost or dual below this share of the largest cost is rounding. */
const ZERO = 1e-11;

export interface LpRequest {
  /** May also hold fractions. */
  fixing: ArrayLike<number>;
  /** No binary is free, and each closes its columns by their bounds. That is quicker, but says less about opening it. */
  byBounds?: boolean;
  /** Where to start. Left out, that is where the last solve ended. */
  basis?: Basis;
  /** Give up once the optimum is proved to be at least this. */
  cutoff?: number;
  /** The columns and cuts that are left out may be worth this fraction of the optimum. The bound allows for them. */
  tolerance: number;
  /** Take HiGHS's word that the cut-off is reached, within the tolerance. That proves nothing. */
  heuristic?: boolean;
  /** As `Date.now()`. */
  deadline: number;
}

/** What a solve proved. */
interface Evidence {
  /** The least that the weighted sum could be with all columns. */
  bound: number;
  proof?: DualProof;
  /** For the presolved rows, in the weighted sum's units; or a ray that proves infeasibility. */
  duals?: Float64Array;
}

export interface LpSolution extends Required<Evidence> {
  status: "optimal";
  value: number;
  objectives: number[];
  /** For all columns, in the presolved problem's units. */
  scaled: Float64Array;
  basis: Basis;
  /** The next two hold a number for each binary. First, its value. */
  binaries: Float64Array;
  /** Σ |entry × dual| over the rows that it takes part in. */
  dualWeights: Float64Array;
}

export type LpResult = LpSolution | (Evidence & { status: Exclude<LpStatus, "optimal"> });

export class Relaxation {
  solves = 0;
  /** Of the last solve that had a solution. */
  lastBasis?: Basis;
  /** What each binary may be in the problem itself. */
  readonly rootFixing: Fixing;
  private readonly pool: CutPool;
  private readonly lp: RestrictedLp;
  private readonly lazy: LazyColumns;
  /** Each column by its number before presolve. */
  private places?: Map<number, number>;
  private weights: number[] = [];
  /** The true weighted sum is HiGHS's objective times this. */
  private costUnit = 1;
  private rescaled = false;

  constructor(
    readonly part: Part,
    laziness: Laziness,
    private readonly tools: LpTools,
  ) {
    const { lower, upper, binaries } = part.problem;
    this.rootFixing = Int8Array.from(binaries, (column) => (lower[column] === upper[column] ? lower[column] : FREE));
    this.pool = new CutPool(tools.parameters.cuts);
    this.lazy = new LazyColumns(part, laziness);
    this.lp = new RestrictedLp(part, this.lazy.always, tools);
  }

  setWeights(weights: number[]): void {
    const given = this.part.objectiveUnits.map((_, row) => weights[row] ?? 0);
    if (given.every((weight, objective) => weight === this.weights[objective])) return;
    const costs = this.costsOf(given);
    let largest = 0;
    for (const cost of costs) largest = Math.max(largest, Math.abs(cost));
    this.weights = given;
    this.rescaled = false;
    this.costUnit = (largest || 1) / this.tools.parameters.lp.largestCost;
    this.lp.setCosts(costs, 1 / this.costUnit);
  }

  setLimits(limits: number[]): void {
    this.part.objectiveUnits.forEach((unit, row) => this.lp.setRowLimit(row, (limits[row] ?? Infinity) / unit));
  }

  solve({ fixing, byBounds = false, basis, cutoff = Infinity, tolerance, heuristic, deadline }: LpRequest): LpResult {
    const isRuledOut = this.rootFixing.some(
      (side, binary) => side !== FREE && fixing[binary] !== FREE && fixing[binary] !== side,
    );
    if (this.part.infeasible || isRuledOut) return { status: "infeasible", bound: Infinity };
    const { lp } = this;
    if (basis) lp.restore(basis);
    lp.fix(fixing, byBounds);
    this.solves++;
    this.addWanted();
    const degenerate = this.weights.filter((weight) => weight !== 0).length <= 1;
    let [bound, stopAt] = [-Infinity, cutoff];
    for (let status: LpStatus | undefined; ;) {
      // With fixed binaries only columns are added, so an optimum stays feasible.
      status = lp.solve(stopAt / this.costUnit, deadline, degenerate, byBounds && status === "optimal");
      if (status === "timeLimit" || status === "failed") return { status, bound };
      if (status === "infeasible") {
        const evidence = this.priceInfeasibility();
        if (evidence) return { status, ...evidence };
        continue;
      }
      const { values, duals } = lp.solution();
      const pricing = this.price(duals, "duals");
      const size = Math.abs(pricing.bound + pricing.missing);
      bound = Math.max(bound, pricing.bound * this.costUnit);
      if (bound >= cutoff || (heuristic && status === "cutoff" && pricing.missing <= tolerance * size)) {
        return { status: "cutoff", ...this.evidenceFrom(pricing), bound };
      }
      if (status === "cutoff") {
        if (!this.addColumns(pricing)) stopAt = Infinity;
      } else if (size < 1 && !this.rescaled) {
        this.rescale(size);
      } else if (pricing.missing <= tolerance * size || !this.addColumns(pricing)) {
        const scaled = this.byColumn(values);
        if (!this.addPoolCuts(scaled, tolerance)) return this.solutionFrom(scaled, pricing);
      }
    }
  }

  /** Until `release`, only solutions that are as good as this one, the last that was found, are feasible. */
  holdOptimum({ scaled, duals }: LpSolution): void {
    const { lower, upper, rowLower, rowUpper } = this.lp.data;
    const [reduced, zero] = [this.lp.scratch, ZERO * this.tools.parameters.lp.largestCost];
    const columns: number[] = [];
    for (let column = this.rootFixing.length; column < reduced.length; column++) {
      if (lower[column] < upper[column] && Math.abs(reduced[column]) > zero) columns.push(column);
    }
    const rows = range(duals.length).filter(
      (row) => rowLower[row] < rowUpper[row] && Math.abs(duals[row]) > zero * this.costUnit,
    );
    this.lp.narrow(
      columns,
      scaled,
      rows,
      rows.map((row) => (duals[row] > 0 ? rowLower : rowUpper)[row]),
    );
  }

  /** Under `holdOptimum`, evens out the shares from `start`, and holds them too. Returns whether it got that far. */
  holdEven(start: LpSolution, { sizes, ties }: Evening, { tolerance, deadline }: Omit<LpRequest, "fixing">): boolean {
    const { part, lp, tools } = this;
    const solve = (factor: number): Float64Array | undefined => {
      while (lp.solve(Infinity, deadline, false) === "optimal") {
        const { values, duals } = lp.solution();
        const [pricing, scaled] = [this.price(duals, "duals"), this.byColumn(values)];
        if (pricing.missing <= tolerance * factor || !this.addColumns(pricing)) return scaled;
      }
      return undefined;
    };
    this.weights = [];
    return holdEven(
      { part, lp, largestCost: tools.parameters.lp.largestCost, solve },
      sizes,
      this.costsOf(ties),
      start.scaled,
    );
  }

  /** Ends `holdOptimum`, and goes back to a basis from before it. */
  release(basis: Basis | undefined): void {
    this.lp.widen();
    if (basis) this.lp.restore((this.lastBasis = basis));
  }

  /** Adds "column ≤ its bound × its indicator" wherever the solution breaks it. Returns whether any was added. */
  addBoundCuts({ scaled }: LpSolution): boolean {
    const { indicators, problem } = this.part;
    const { profiler, parameters } = this.tools;
    return profiler.measure("boundCuts", () => {
      const cuts = this.lp.columns.flatMap((column): Cut[] => {
        const binary = indicators[column];
        return binary >= 0 && scaled[column] / problem.upper[column] > scaled[binary] + parameters.cuts.minViolation
          ? [{ columns: Int32Array.of(binary, column), values: Float64Array.of(problem.upper[column], -1), limit: 0 }]
          : [];
      });
      this.lp.addCuts(cuts);
      return cuts.length > 0;
    });
  }

  /** Takes "Σ terms ≥ limit", by the columns of the problem before presolve. Breaking it by `size` would cost the whole objective. */
  addCut(terms: Map<number, number>, limit: number, size: number): void {
    const { columnUnits, problem, parentColumns } = this.part;
    const places = (this.places ??= new Map([...parentColumns].map((parent, column) => [parent, column])));
    const own = [...terms].flatMap(([parent, value]): [number, number][] => {
      const column = places.get(parent);
      return column === undefined ? [] : [[column, value * columnUnits[column]]];
    });
    const [cut, largest = 0] = normalised(own, limit, problem.lower, problem.upper) ?? [];
    if (cut) this.pool.add(cut, Math.min(largest / size, Number.MAX_SAFE_INTEGER));
  }

  describe(into: WarmStart): void {
    if (this.lastBasis) describeBasis(this.part, this.lp, this.lastBasis, into);
  }

  adopt(start: WarmStart): Basis {
    const basis = adoptBasis(this.part, this.lp, start);
    this.lp.restore(basis);
    return (this.lastBasis = basis);
  }

  dispose(): void {
    this.lp.dispose();
  }

  private costsOf(weights: number[]): Float64Array {
    const { problem, objectiveUnits } = this.part;
    return weightedCosts(
      problem,
      objectiveUnits.map((unit, row) => unit * (weights[row] ?? 0)),
    );
  }

  private byColumn(values: Float64Array): Float64Array {
    const { columns, data } = this.lp;
    const scaled = new Float64Array(data.lower.length);
    for (let place = 0; place < columns.length; place++) scaled[columns[place]] += values[place];
    return scaled;
  }

  private price(duals: Float64Array, kind: "duals" | "ray"): Pricing {
    return this.tools.profiler.measure("pricing", () => price(this.part, this.lp, duals, kind));
  }

  /** An optimum that is tiny beside the largest cost would drown in HiGHS's absolute tolerances. */
  private rescale(optimum: number): void {
    const { maxRescaling, largestCost } = this.tools.parameters.lp;
    const factor = Math.min(maxRescaling, largestCost / optimum);
    this.rescaled = true;
    this.costUnit /= factor;
    this.lp.setCosts(this.lp.data.costs, factor);
  }

  private addPoolCuts(scaled: Float64Array, tolerance: number): boolean {
    const cuts = this.tools.profiler.measure("bendersCuts", () =>
      this.pool.separate(scaled, tolerance, (cut) => this.lp.holdsCut(cut)),
    );
    this.lp.addCuts(cuts);
    return cuts.length > 0;
  }

  private addColumns(pricing: Pricing): boolean {
    const rows = this.part.problem.rowLower.length;
    const best = pricing.entering().slice(0, Math.ceil(this.tools.parameters.pricing.columnsPerRow * rows));
    this.lazy.ask(best);
    this.addWanted();
    return best.length > 0;
  }

  private addWanted(): void {
    this.lp.addColumns(this.lazy.takeWanted().filter((column) => !this.lp.holds(column)));
  }

  /** Farkas pricing. Returns nothing after adding columns that could make the LP feasible. */
  private priceInfeasibility(): Evidence | undefined {
    const ray = this.lp.dualRay();
    const pricing = ray && this.price(ray, "ray");
    if (pricing && pricing.bound > 0) return { bound: Infinity, proof: pricing.proof, duals: pricing.duals };
    if (pricing && pricing.bound + pricing.missing > 0 && this.addColumns(pricing)) return undefined;
    const { upper } = this.lp.data;
    const rest = range(upper.length).filter((column) => !this.lp.holds(column) && upper[column] > 0);
    this.lp.addColumns(rest);
    return rest.length > 0 ? undefined : { bound: Infinity };
  }

  private evidenceFrom({ bound, proof, duals }: Pricing): Required<Evidence> {
    const { costUnit } = this;
    for (let row = 0; row < duals.length; row++) duals[row] *= costUnit;
    return { bound: bound * costUnit, proof: scaledProof(proof, costUnit, this.weights), duals };
  }

  private solutionFrom(scaled: Float64Array, pricing: Pricing): LpSolution {
    const { problem, entries, objectiveUnits } = this.part;
    const { lp, costUnit } = this;
    const basis = (this.lastBasis = lp.basis());
    const evidence = this.evidenceFrom(pricing);
    const dualWeights = new Float64Array(problem.binaries.length);
    for (let binary = 0; binary < dualWeights.length; binary++) {
      dualWeights[binary] = Math.abs(lp.data.costs[binary]) * costUnit;
      for (let entry = entries.starts[binary]; entry < entries.starts[binary + 1]; entry++) {
        dualWeights[binary] += Math.abs(entries.values[entry] * evidence.duals[entries.indices[entry]]);
      }
    }
    return {
      status: "optimal",
      ...evidence,
      value: evidence.bound + pricing.missing * costUnit,
      objectives: objectiveUnits.map((unit, row) => unit * dot(problem.rows, row, scaled)),
      scaled,
      basis,
      binaries: scaled.slice(0, dualWeights.length),
      dualWeights,
    };
  }
}
