/**
 * AUGMECON2 over any oracle: a payoff table, then the first objective under a grid of limits on the others.
 * A quick pass finds a point for every cell before any cell gets the time that its proof needs.
 */
import { range } from "es-toolkit";
import { Archive, type Entry } from "./archive";
import { type Axis, gridSteps } from "./grid";
import { Lanes } from "./lanes";
import type { Front, Oracle, Point, Question, Target } from "./types";

type Stage = "payoff" | "grid" | "prove";

export interface SweepOptions<P extends Point> {
  objectives: number;
  /** Of the objectives, for the ids of their corners. */
  names?: readonly string[];
  gap: number;
  /** The limits to try on each objective but the first. */
  cells: Axis;
  lanes?: number;
  /** As `Date.now()`. */
  deadline?: number;
  signal?: AbortSignal;
  onFront?(front: Front<P>): void;
  onProgress?(progress: { stage: Stage; done: number; total: number }): void;
}

class Sweep<P extends Point> {
  private readonly archive: Archive<P>;
  private readonly lanes: Lanes;
  /** The entries that a lane is working on. */
  private readonly asking = new Set<Entry<P>>();
  private solves = 0;
  private walked = false;

  constructor(
    private readonly oracle: Oracle<P>,
    private readonly options: SweepOptions<P>,
  ) {
    this.archive = new Archive(options.gap);
    this.lanes = new Lanes(options.lanes ?? 1, () => this.stopped);
  }

  async run(): Promise<Front<P>> {
    await this.findCorners();
    if (!this.stopped && this.payoff.length > 0) await this.walkGrid(this.options.cells);
    await this.prove();
    const complete = this.walked && this.archive.unsettled().length === 0;
    return this.front(this.infeasible ? "infeasible" : complete ? "complete" : "partial");
  }

  /** The entries whose points make the payoff table. */
  private get corners(): Entry<P>[] {
    return this.archive.entries.filter(({ role }) => role === "corner");
  }

  private async findCorners(): Promise<void> {
    const { objectives: total, onProgress } = this.options;
    const limits = range(total).map(() => Infinity);
    const corners = range(total).map((primary) =>
      this.archive.add(this.cornerId(primary), "corner", { primary, limits }),
    );
    let done = 0;
    onProgress?.({ stage: "payoff", done, total });
    await this.lanes.share(corners.values(), async (corner, lane) => {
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

  private get infeasible(): boolean {
    return this.corners.some(({ bound }) => bound === Infinity);
  }

  private get stopped(): boolean {
    return this.lanes.failed || this.infeasible || this.secondsLeft <= 0 || (this.options.signal?.aborted ?? false);
  }

  /** Empty until every corner has a point. */
  private get payoff(): P[] {
    const { corners } = this;
    return corners.every(({ point }) => point) ? corners.map((corner) => this.archive.pointOf(corner) as P) : [];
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
    // The point of an entry that is being solved may yet be replaced by one outside these limits.
    const lasting = archive.entries.filter((other) => !this.asking.has(other));
    // A corner must find a point of its own, as only that one breaks ties in the corner's order.
    const primalBound = effort === "first" ? Infinity : (archive.best(entry, lasting)?.objectives[primary] ?? Infinity);
    const record = (point: P | undefined, bound: number): void => {
      archive.record(entry, point, bound);
      this.options.onFront?.(this.front("partial"));
    };
    this.solves++;
    this.asking.add(entry);
    const reply = await this.oracle(
      { primary, limits, role, effort, primalBound, bound: archive.bound(entry), seconds },
      lane,
      record,
    );
    this.asking.delete(entry);
    entry.closed = reply.status !== "stopped";
    record(reply.point, reply.bound);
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
    const axes = range(1, this.options.objectives).map((objective) => {
      const values = payoff.map(({ objectives }) => objectives[objective]);
      return axis(Math.min(...values), Math.max(...values), objective);
    });
    const quick = this.lanes.share(this.openCells(axes), (cell, lane) => this.ask(cell, lane, "quick"));
    await Promise.all([quick, this.proveEach(this.unattended())]);
  }

  /** The open entries that no lane has, as they stand when a lane comes free. */
  private *unattended(): Generator<Entry<P>> {
    const seen = new Set<Entry<P>>();
    const isWaiting = (entry: Entry<P>): boolean => !seen.has(entry) && !this.asking.has(entry);
    for (let entry; this.lanes.count > 1 && (entry = this.archive.unsettled().find(isWaiting));) {
      seen.add(entry);
      yield entry;
    }
  }

  /** Under a deadline the open entries share the time. */
  private proveEach(entries: Iterator<Entry<P>>): Promise<void> {
    let [total, begun] = [0, 0];
    return this.lanes.share(entries, async (entry, lane) => {
      const open = this.archive.unsettled().length;
      total = Math.max(total, open);
      this.options.onProgress?.({ stage: "prove", done: total - open, total });
      const turnsLeft = Math.max(1, Math.ceil((total - begun++) / this.lanes.count));
      if (!this.archive.verdict(entry)) await this.ask(entry, lane, "full", this.secondsLeft / turnsLeft);
    });
  }

  /** An entry that runs out of its time gets no more than is left over. */
  private async prove(): Promise<void> {
    await this.lanes.finished();
    for (let open = this.archive.unsettled(); open.length > 0 && !this.stopped; open = this.archive.unsettled()) {
      const started = this.secondsLeft;
      await this.proveEach(open.values());
      if (!(this.secondsLeft < Infinity && this.secondsLeft > started / 4)) return;
    }
  }
}

export function sweep<P extends Point>(oracle: Oracle<P>, options: SweepOptions<P>): Promise<Front<P>> {
  return new Sweep(oracle, options).run();
}
