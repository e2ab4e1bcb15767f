/** Keeps the LP of the whole problem in as many parts as its limits allow. A limit on an objective with continuous columns joins them. */
import type { Laziness } from "./lazy-columns";
import { continuousObjectives, splitIntoParts } from "./parts";
import type { Presolved } from "./presolve";
import type { LpTools } from "./restricted-lp";
import { SplitLp } from "./split-lp";
import type { WarmStart } from "./warm-start";

export class WholeLp {
  private readonly continuous: number[];
  /** Those of them that the LP has rows for. */
  private limited: number[] = [];
  private lp?: SplitLp;
  /** For the next `lp`. */
  private start?: WarmStart;
  private earlierSolves = 0;

  constructor(
    private readonly presolved: Presolved,
    private readonly maySplit: boolean,
    private readonly lazy: Laziness,
    private readonly tools: LpTools,
  ) {
    this.continuous = continuousObjectives(presolved);
  }

  get solves(): number {
    return this.earlierSolves + (this.lp?.solves ?? 0);
  }

  /** Without the limits on objectives that have only binaries. */
  continuousOnly(limits: number[]): number[] {
    return limits.map((limit, objective) => (this.continuous.includes(objective) ? limit : Infinity));
  }

  allowLimitsOn(objectives: number[]): void {
    const needed = objectives.filter(
      (objective) => this.continuous.includes(objective) && !this.limited.includes(objective),
    );
    if (needed.length === 0) return;
    this.limited = [...this.limited, ...needed];
    [this.start, this.earlierSolves] = [this.warmStart(), this.solves];
    this.dispose();
  }

  withLimits(limits: number[]): SplitLp {
    this.allowLimitsOn([...limits.keys()].filter((objective) => limits[objective] < Infinity));
    const { presolved, limited, tools } = this;
    return (this.lp ??= tools.profiler.measure("presolve", () => {
      const smallest = limited.length === 0 && this.maySplit ? tools.parameters.lp.smallestPart : Infinity;
      const lp = new SplitLp(presolved, splitIntoParts(presolved, smallest, limited), this.lazy, tools);
      if (this.start) lp.startFrom(this.start);
      this.start = undefined;
      return lp;
    }));
  }

  warmStart(): WarmStart | undefined {
    return this.lp?.warmStart() ?? this.start;
  }

  /** Before the first solve. */
  startFrom(start: WarmStart | undefined): void {
    this.start = start;
  }

  dispose(): void {
    this.lp?.dispose();
    this.lp = undefined;
  }
}
