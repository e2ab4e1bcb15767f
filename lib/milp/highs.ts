/** The one file that touches HiGHS. Everything is minimised. */
import { clamp } from "es-toolkit";
import loadHighs from "highs";
import type { Problem, SparseLines } from "./problem";

type Highs = Awaited<ReturnType<typeof loadHighs>>;
type Model = ReturnType<Highs["createModel"]>;

/** Why a solve ended. `cutoff`: the LP cannot get below the cut-off. `timeLimit`: also a MIP's limit on nodes. `failed`: numerical trouble. */
export type LpStatus = "optimal" | "infeasible" | "cutoff" | "timeLimit" | "failed";
export type Basis = ReturnType<Model["getBasis"]>;
type Options = Record<string, string | number | boolean>;

export interface SimplexSettings {
  /** Stop once the optimum is proved to be at least this. */
  cutoff: number;
  perturbCosts: boolean;
  /** The primal simplex, in place of the dual. */
  primal: boolean;
  feasibilityTolerance: number;
  iterationLimit: number;
}

export const BASIC = 1;

/** For an LP that is presolved and scaled already, and solved again and again. Edge weight strategy 1 is Devex. */
const WARM_LP = { presolve: "off", simplex_scale_strategy: 0, simplex_dual_edge_weight_strategy: 1 };
/** Cuts, restarts and heuristics cost more than they save on a few dozen binaries. */
const SMALL_MIP = {
  mip_allow_restart: false,
  mip_heuristic_effort: 0,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_heuristic_run_feasibility_jump: false,
  mip_allow_cut_separation_at_nodes: false,
};

export interface Columns {
  costs: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  entries: SparseLines;
}

export interface Rows {
  lower: Float64Array;
  upper: Float64Array;
  entries: SparseLines;
}

let runtime: Promise<Highs> | undefined;

/** A HiGHS instance that keeps its model and basis between solves. It must be disposed of. */
export class Solver {
  private readonly model: Model;
  private readonly options: Options = {};

  private constructor(
    private readonly highs: Highs,
    options: Options,
  ) {
    this.model = highs.createModel();
    this.setOptions({ output_flag: false, ...options });
  }

  /** Loads HiGHS, and returns a maker of solvers. */
  static async forWarmLps(): Promise<() => Solver> {
    const highs = await (runtime ??= loadHighs());
    return () => new Solver(highs, WARM_LP);
  }

  static async forMip(gap: number, small = false): Promise<Solver> {
    return new Solver(await (runtime ??= loadHighs()), { mip_rel_gap: gap, ...(small && SMALL_MIP) });
  }

  configureSimplex({ cutoff, perturbCosts, primal, feasibilityTolerance, iterationLimit }: SimplexSettings): void {
    this.setOptions({
      objective_bound: Math.min(cutoff, 1e30),
      simplex_strategy: primal ? 4 : 1,
      dual_simplex_cost_perturbation_multiplier: perturbCosts ? 1 : 0,
      primal_feasibility_tolerance: feasibilityTolerance,
      simplex_iteration_limit: Math.min(iterationLimit, 2 ** 31 - 1),
    });
  }

  /** For a small MIP, in place of the LPs that this solver was made for. */
  configureMip(slack: number, nodes: number): void {
    const limits = { mip_rel_gap: 0, mip_abs_gap: slack, mip_max_nodes: nodes };
    this.setOptions({ presolve: "on", simplex_scale_strategy: 2, ...limits });
  }

  /** Replaces the model. Without `binaries` it is an LP. */
  load(problem: Omit<Problem, "objectives">, costs: Float64Array, offset = 0): void {
    const [numCols, numRows] = [costs.length, problem.rowLower.length];
    const integrality = new Int32Array(numCols);
    for (const column of problem.binaries) integrality[column] = 1;
    this.model.passModel({
      numCols,
      numRows,
      offset,
      colCost: costs,
      colLower: problem.lower,
      colUpper: problem.upper,
      rowLower: problem.rowLower,
      rowUpper: problem.rowUpper,
      matrix: { format: "csr", numRows, numCols, ...problem.rows },
      ...(problem.binaries.length > 0 && { integrality }),
    });
  }

  addColumns({ costs, lower, upper, entries }: Columns): void {
    const { numRows } = this.model.getDimensions();
    const matrix = { format: "csc", numRows, numCols: costs.length, ...entries } as const;
    this.model.addCols({ cost: costs, lower, upper, matrix });
  }

  addRows({ lower, upper, entries }: Rows): void {
    const { numCols } = this.model.getDimensions();
    this.model.addRows({ lower, upper, matrix: { format: "csr", numRows: lower.length, numCols, ...entries } });
  }

  /** `rows` must be in rising order. The basis stays if they are slack. */
  deleteRows(rows: number[]): void {
    this.model.deleteRows({ kind: "set", indices: rows });
  }

  /** `columns` must be in rising order. */
  setCosts(columns: number[], costs: Float64Array): void {
    if (columns.length > 0) this.model.changeColsCost({ kind: "set", indices: columns }, costs);
  }

  /** From `from` to before `to`. */
  deleteColumns(from: number, to: number): void {
    if (from < to) this.model.deleteCols({ kind: "range", from, to: to - 1 });
  }

  /** `columns` must be in rising order. */
  setColumnBounds(columns: number[], lower: Float64Array, upper: Float64Array): void {
    if (columns.length > 0) this.model.changeColsBounds({ kind: "set", indices: columns }, lower, upper);
  }

  /** `rows` must be in rising order. */
  setRowBounds(rows: number[], lower: Float64Array, upper: Float64Array): void {
    if (rows.length > 0) this.model.changeRowsBounds({ kind: "set", indices: rows }, lower, upper);
  }

  run(seconds = Infinity): LpStatus {
    this.model.zeroAllClocks();
    this.setOptions({ time_limit: clamp(seconds, 1e-3, 1e9) });
    // The raw call reports numerical trouble as a status, where the plain one throws.
    this.model.raw.run();
    const status = this.highs.constants.modelStatus;
    switch (this.model.getModelStatus()) {
      case status.optimal:
      case status.empty:
        return "optimal";
      case status.infeasible:
      case status.unboundedOrInfeasible:
        return "infeasible";
      case status.objectiveBound:
        return "cutoff";
      case status.timeLimit:
      case status.solutionLimit:
        return "timeLimit";
      default:
        return "failed";
    }
  }

  solution(): { values: Float64Array; duals: Float64Array } {
    const { colValue, rowDual } = this.model.getSolution();
    return { values: colValue, duals: rowDual };
  }

  /** Row multipliers that prove an LP infeasible. */
  dualRay(): Float64Array | undefined {
    return this.model.getDualRay()?.values;
  }

  hasSolution(): boolean {
    return this.model.info.get("primal_solution_status") === 2;
  }

  /** After a MIP solve: no solution is below this. */
  provedBound(): number {
    return Number(this.model.info.get("mip_dual_bound"));
  }

  /** By how much the solution breaks its worst bound or row. */
  primalError(): number {
    return Number(this.model.info.get("max_primal_infeasibility"));
  }

  /** HiGHS ended at a solution that it cannot bring within its tolerances. */
  isImprecise(): boolean {
    return this.model.getModelStatus() === this.highs.constants.modelStatus.unknown;
  }

  iterations(): number {
    return Number(this.model.info.get("simplex_iteration_count"));
  }

  basis(): Basis {
    return this.model.getBasis();
  }

  setBasis(basis: Basis): void {
    this.model.setBasis(basis);
  }

  forgetBasis(): void {
    this.model.clearSolver();
  }

  dispose(): void {
    this.model.dispose();
  }

  private setOptions(options: Options): void {
    for (const [name, value] of Object.entries(options)) {
      if (this.options[name] !== value) this.model.options.set({ [name]: (this.options[name] = value) });
    }
  }
}
