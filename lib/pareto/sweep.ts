/**
 * AUGMECON2 over any oracle: a payoff table, then the first objective under a grid of limits on the others.
 * A quick pass finds a point for every cell before any cell gets the time that its proof needs.
 */
import { range } from "es-toolkit";
import { Archive, type Entry } from "./archive";
import { type Axis, gridSteps } from "./grid";
import type { Front, Oracle, Point, Question, Target } from "./types";

type Stage = "payoff" | "grid" | "prove";

export interface SweepOptions<P extends Point> {
  objectives: number;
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

class Sweep<P extends Point> {
  private readonly archive: Archive<P>;
  private readonly lanes: number;
  private solves = 0;
  private walked = false;
  private failed = false;

  constructor(
    private readonly oracle: Oracle<P>,
    private readonly options: SweepOptions<P>,
  ) {
    this.archive = new Archive(options.gap);
    this.lanes = options.lanes ?? 1;
  }

  async run(): Promise<Front<P>> {
    const { cells } = this.options;
    if (Array.isArray(cells)) {
      this.archive.add("best", "cell", { primary: 0, limits: cells });
      this.walked = true;
    } else {
      await this.findCorners();
      if (!this.stopped && this.payoff.length > 0) await this.walkGrid(cells);
    }
    await this.prove();
    const complete = this.walked && this.archive.unsettled().length === 0;
    return this.front(this.infeasible ? "infeasible" : complete ? "complete" : "partial");
  }

  private get secondsLeft(): number {
    return ((this.options.deadline ?? Infinity) - Date.now()) / 1000;
  }

  /** The first entry has the loosest limits. */
  private get infeasible(): boolean {
    return this.archive.entries.some(
      (entry, index) => (index === 0 || entry.role === "corner") && entry.bound === Infinity,
    );
  }

  private get stopped(): boolean {
    return this.failed || this.infeasible || this.secondsLeft <= 0 || (this.options.signal?.aborted ?? false);
  }

  /** Empty until every corner has a point. */
  private get payoff(): number[][] {
    const corners = this.archive.entries.filter(({ role }) => role === "corner");
    const rows = corners.flatMap((corner) => (corner.point ? [(this.archive.pointOf(corner) as P).objectives] : []));
    return rows.length === this.options.objectives ? rows : [];
  }

  private front(status: Front<P>["status"]): Front<P> {
    return { status, payoff: this.payoff, points: this.archive.front(), solves: this.solves };
  }

  private async ask(
    entry: Entry<P>,
    lane: number,
    effort: Question["effort"],
    seconds = this.secondsLeft,
  ): Promise<void> {
    const { archive } = this;
    const { primary, limits, role } = entry;
    // A corner must find a point of its own, as only that one breaks ties in the corner's order.
    const primalBound = effort === "first" ? Infinity : (archive.best(entry)?.objectives[primary] ?? Infinity);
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

  private async findCorners(): Promise<void> {
    const { objectives, onProgress } = this.options;
    const limits = range(objectives).map(() => Infinity);
    const corners = range(objectives).map((primary) =>
      this.archive.add(`best-${primary}`, "corner", { primary, limits }),
    );
    let done = 0;
    onProgress?.({ stage: "payoff", done, total: objectives });
    await this.share(corners.values(), async (corner, lane) => {
      await this.ask(corner, lane, "first");
      onProgress?.({ stage: "payoff", done: ++done, total: objectives });
    });
  }

  /** The cells that no answer settles by the time their turn comes. */
  private *openCells(axes: number[][]): Generator<Entry<P>> {
    const [inner = [Infinity], ...outer] = axes;
    const total = axes.reduce((cells, axis) => cells * axis.length, 1);
    let rows = 0;
    for (const steps of gridSteps(outer)) {
      const rest = steps.map((step, axis) => outer[axis][step]);
      for (let step = 0; step < inner.length; step++) {
        const target: Target = { primary: 0, limits: [Infinity, inner[step], ...rest] };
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
    const axes = range(this.options.objectives)
      .slice(1)
      .map((objective) => {
        const values = payoff.map((row) => row[objective]);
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
