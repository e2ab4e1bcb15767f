/**
 * AUGMECON2 over any oracle: a payoff table, then the first objective under a grid of limits on the others.
 * A quick pass finds a point for every cell before any cell gets the time that its proof needs.
 */
import { range } from "es-toolkit";
import { Archive, type Entry } from "./archive";
import { type Axis, gridSteps } from "./grid";
import type { Front, FrontPoint, Oracle, Point, Question, Target } from "./types";

type Stage = "payoff" | "grid" | "prove";

export interface SweepOptions<P extends Point> {
  objectives: number;
  /** Of the objectives, for the ids of their corners. */
  names?: readonly string[];
  gap: number;
  /** A grid of limits, or the limits of the one point that is wanted. */
  cells: Axis | number[];
  lanes?: number;
  /** As `Date.now()`. */
  deadline?: number;
  signal?: AbortSignal;
  onFront?(front: Front<P>): void;
  onProgress?(progress: { stage: Stage; done: number; total: number }): void;
}

export class Sweep<P extends Point> {
  protected readonly archive: Archive<P>;
  private readonly lanes: number;
  private solves = 0;
  private walked = false;
  private failed = false;

  constructor(
    private readonly oracle: Oracle<P>,
    protected readonly options: SweepOptions<P>,
  ) {
    this.archive = new Archive(options.gap);
    this.lanes = options.lanes ?? 1;
  }

  async run(): Promise<Front<P>> {
    const { cells } = this.options;
    if (Array.isArray(cells)) {
      this.archive.add(this.cornerId(0), "cell", { primary: 0, limits: cells });
      this.walked = true;
    } else {
      await this.findCorners();
      if (!this.stopped && this.payoff.length > 0) await this.walkGrid(cells);
    }
    await this.prove();
    const complete = this.walked && this.archive.unsettled().length === 0;
    return this.front(this.infeasible ? "infeasible" : complete ? "complete" : "partial");
  }

  /** The entries whose points make the payoff table. */
  protected get corners(): Entry<P>[] {
    return this.archive.entries.filter(({ role }) => role === "corner");
  }

  /** The objectives that the grid limits. They follow the first with no gap. */
  protected get gridObjectives(): number[] {
    return range(1, this.options.objectives);
  }

  /** A cell's point is of no use unless its first objective is below this. */
  protected get worstUseful(): number {
    return Infinity;
  }

  protected points(): FrontPoint<P>[] {
    return this.archive.front();
  }

  protected async findCorners(): Promise<void> {
    const all = range(this.options.objectives);
    const limits = all.map(() => Infinity);
    await this.askCorners(
      all.map((primary) => this.archive.add(this.cornerId(primary), "corner", { primary, limits })),
    );
  }

  protected async askCorners(corners: Entry<P>[]): Promise<void> {
    const [{ onProgress }, total] = [this.options, corners.length];
    let done = 0;
    onProgress?.({ stage: "payoff", done, total });
    await this.share(corners.values(), async (corner, lane) => {
      await this.ask(corner, lane, "first");
      onProgress?.({ stage: "payoff", done: ++done, total });
    });
  }

  private cornerId(objective: number): string {
    return `best-${this.options.names?.[objective] ?? objective}`;
  }

  private get secondsLeft(): number {
    return ((this.options.deadline ?? Infinity) - Date.now()) / 1000;
  }

  /** The first entry has the loosest limits. */
  private get infeasible(): boolean {
    return this.archive.entries.some(
      ({ limits, bound }, index) => bound === Infinity && (index === 0 || limits.every((limit) => limit === Infinity)),
    );
  }

  protected get stopped(): boolean {
    return this.failed || this.infeasible || this.secondsLeft <= 0 || (this.options.signal?.aborted ?? false);
  }

  /** Empty until every corner has a point. */
  private get payoff(): P[] {
    const { corners } = this;
    return corners.every(({ point }) => point) ? corners.map((corner) => this.archive.pointOf(corner) as P) : [];
  }

  private front(status: Front<P>["status"]): Front<P> {
    return { status, payoff: this.payoff, points: this.points(), solves: this.solves };
  }

  protected async ask(
    entry: Entry<P>,
    lane: number,
    effort: Question["effort"],
    seconds = this.secondsLeft,
  ): Promise<void> {
    const { archive } = this;
    const { primary, limits, role } = entry;
    // A corner must find a point of its own, as only that one breaks ties in the corner's order.
    const known = effort === "first" ? Infinity : (archive.best(entry)?.objectives[primary] ?? Infinity);
    const primalBound = role === "cell" ? Math.min(known, this.worstUseful) : known;
    const record = (point: P | undefined, bound: number): void => {
      archive.record(entry, point, bound);
      this.options.onFront?.(this.front("partial"));
    };
    this.solves++;
    const reply = await this.oracle(
      { primary, limits, role, effort, primalBound, bound: archive.bound(entry), seconds },
      lane,
      record,
    );
    entry.closed = reply.status !== "stopped";
    record(reply.point, reply.bound);
  }

  /** Each lane takes the next item as it comes free. */
  private async share<T>(items: Iterator<T>, work: (item: T, lane: number) => Promise<void>): Promise<void> {
    const runLane = async (lane: number): Promise<void> => {
      try {
        for (let next; !this.stopped && !(next = items.next()).done;) await work(next.value, lane);
      } catch (error) {
        this.failed = true;
        throw error;
      }
    };
    await Promise.all(range(this.lanes).map(runLane));
  }

  /** The cells that no answer settles by the time their turn comes. */
  private *openCells(axes: number[][]): Generator<Entry<P>> {
    const [inner = [Infinity], ...outer] = axes;
    const total = axes.reduce((cells, axis) => cells * axis.length, 1);
    let rows = 0;
    for (const steps of gridSteps(outer)) {
      const rest = steps.map((step, axis) => outer[axis][step]);
      for (let step = 0; step < inner.length; step++) {
        const target: Target = {
          primary: 0,
          limits: range(this.options.objectives).map(
            (objective) => [Infinity, inner[step], ...rest][objective] ?? Infinity,
          ),
        };
        if (!this.archive.verdict(target)) {
          this.options.onProgress?.({ stage: "grid", done: rows * inner.length + step, total });
          yield this.archive.add(`cell-${[step, ...steps].join("-")}`, "cell", target);
        }
        const verdict = this.archive.verdict(target);
        // Early exit, and bypass: tighter limits are infeasible too, or have the same answer.
        if (verdict === "infeasible") break;
        while (verdict && inner[step + 1] >= verdict.objectives[1]) step++;
      }
      rows++;
    }
    this.walked = true;
  }

  private async walkGrid(axis: Axis): Promise<void> {
    const { payoff } = this;
    const axes = this.gridObjectives.map((objective) => {
      const values = payoff.map(({ objectives }) => objectives[objective]);
      return axis(Math.min(...values), Math.max(...values), objective);
    });
    await this.share(this.openCells(axes), (cell, lane) => this.ask(cell, lane, "quick"));
  }

  /** Under a deadline the open entries share the time, and one that runs out of it gets no more than is left over. */
  private async prove(): Promise<void> {
    const total = this.archive.unsettled().length;
    for (let open = this.archive.unsettled(); open.length > 0 && !this.stopped; open = this.archive.unsettled()) {
      const [entries, started] = [open, this.secondsLeft];
      await this.share(entries.entries(), async ([index, entry], lane) => {
        this.options.onProgress?.({ stage: "prove", done: total - this.archive.unsettled().length, total });
        const turnsLeft = Math.ceil((entries.length - index) / this.lanes);
        if (!this.archive.verdict(entry)) await this.ask(entry, lane, "full", this.secondsLeft / turnsLeft);
      });
      if (!(this.secondsLeft < Infinity && this.secondsLeft > started / 4)) return;
    }
  }
}

export function sweep<P extends Point>(oracle: Oracle<P>, options: SweepOptions<P>): Promise<Front<P>> {
  return new Sweep(oracle, options).run();
}
