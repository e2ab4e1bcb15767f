import { type Fixing, FREE } from "./fixing";

const ROUNDING = 1e-9;

/** Σ coefficients × binaries ≤ capacity */
export interface Knapsack {
  coefficients: Float64Array;
  capacity: number;
}

/** A value for every binary, or why there is none. */
export type MasterResult = Fixing | "infeasible" | "nodeLimit";

/** Looks for a point of the Benders master: depth first, with propagation, flipping only binaries that mend the most broken row. */
export class MasterSearch {
  nodes = 0;
  /** The rows that broke or steered the search. */
  readonly active: Uint8Array;
  private readonly fixing: Fixing;
  private readonly values: Fixing;
  /** By binary, then row; each row scaled so that its largest free coefficient is 1. */
  private readonly columns: Float64Array[];
  /** Each row's free binaries, largest coefficient first. */
  private readonly order: number[][];
  /** What is left of each row's capacity at best, and at `values`. */
  private readonly bestSlack: Float64Array;
  private readonly slack: Float64Array;
  private readonly trail: number[] = [];

  constructor(
    rows: Knapsack[],
    fixing: Fixing,
    private readonly guess: Fixing,
    private readonly nodeLimit: number,
  ) {
    this.fixing = fixing.slice();
    this.values = fixing.map((side, binary) => (side === FREE ? guess[binary] : side));
    this.active = new Uint8Array(rows.length);
    this.columns = Array.from(fixing, () => new Float64Array(rows.length));
    this.bestSlack = new Float64Array(rows.length);
    this.slack = new Float64Array(rows.length);
    const free = [...fixing.keys()].filter((binary) => fixing[binary] === FREE);
    this.order = rows.map(({ coefficients, capacity }, row) => {
      const order = free
        .filter((binary) => coefficients[binary] !== 0)
        .sort((a, b) => Math.abs(coefficients[b]) - Math.abs(coefficients[a]));
      const unit = order.length > 0 ? Math.abs(coefficients[order[0]]) : 1;
      this.bestSlack[row] = this.slack[row] = capacity / unit;
      coefficients.forEach((coefficient, binary) => {
        const value = (this.columns[binary][row] = coefficient / unit);
        this.slack[row] -= value * this.values[binary];
        this.bestSlack[row] -= fixing[binary] === FREE ? Math.min(0, value) : value * fixing[binary];
      });
      return order;
    });
  }

  run(): MasterResult {
    const depth = this.trail.length;
    while (this.propagate()) {
      const binary = this.mostHelpful();
      if (binary === undefined) return this.values;
      if (++this.nodes > this.nodeLimit) return "nodeLimit";
      const [side, mark] = [this.values[binary], this.trail.length];
      this.assign(binary, 1 - side);
      const outcome = this.run();
      if (outcome !== "infeasible") return outcome;
      this.undo(mark);
      this.assign(binary, side);
    }
    this.undo(depth);
    return "infeasible";
  }

  /** Fixes every binary that some row leaves no choice. False when a row cannot hold. */
  private propagate(): boolean {
    const { bestSlack, columns, fixing } = this;
    for (let changed = true; changed;) {
      changed = false;
      for (let row = 0; row < bestSlack.length; row++) {
        if (bestSlack[row] >= 1) continue;
        if (bestSlack[row] < 0) {
          this.active[row] = 1;
          return false;
        }
        for (const binary of this.order[row]) {
          if (fixing[binary] !== FREE) continue;
          const value = columns[binary][row];
          if (Math.abs(value) <= bestSlack[row]) break;
          this.assign(binary, value > 0 ? 0 : 1);
          changed = true;
        }
      }
    }
    return true;
  }

  /** In the broken row that has least to spare, the free binary whose flip gives most. */
  private mostHelpful(): number | undefined {
    const { slack, bestSlack } = this;
    let [worst, tightness] = [-1, 0];
    for (let row = 0; row < slack.length; row++) {
      if (slack[row] >= -ROUNDING) continue;
      const share = -slack[row] / (bestSlack[row] - slack[row]);
      if (share > tightness) [worst, tightness] = [row, share];
    }
    if (worst < 0) return undefined;
    this.active[worst] = 1;
    return this.order[worst].find(
      (binary) => this.fixing[binary] === FREE && this.columns[binary][worst] > 0 === (this.values[binary] === 1),
    );
  }

  private assign(binary: number, side: number): void {
    this.trail.push(binary);
    this.fixing[binary] = side;
    this.shift(binary, side, 1, side);
  }

  private undo(depth: number): void {
    while (this.trail.length > depth) {
      const binary = this.trail.pop() as number;
      this.shift(binary, this.fixing[binary], -1, this.guess[binary]);
      this.fixing[binary] = FREE;
    }
  }

  /** Charges (sign 1) or refunds (−1) the rows for a binary being fixed to `side`, and moves its value. */
  private shift(binary: number, side: number, sign: number, value: number): void {
    const { bestSlack, slack } = this;
    const column = this.columns[binary];
    const [move, direction] = [value - this.values[binary], side === 1 ? 1 : -1];
    this.values[binary] = value;
    for (let row = 0; row < column.length; row++) {
      slack[row] -= move * column[row];
      bestSlack[row] -= sign * Math.max(0, direction * column[row]);
    }
  }
}
