import { type Fixing, FREE } from "./fixing";

const ROUNDING = 1e-9;

/** Σ coefficients × binaries ≤ room */
export interface Knapsack {
  coefficients: Float64Array;
  room: number;
}

/** A value for every binary; or there is none; or the search gave up. */
export type Completion = Fixing | "none" | "unknown";

/** A depth-first search over knapsack rows, which flips only binaries that mend the most broken row. */
export class Repair {
  branchings = 0;
  /** The rows that broke or steered the search. */
  readonly mattered: Uint8Array;
  private readonly fixing: Fixing;
  private readonly values: Fixing;
  /** By binary, then row; each row scaled so that its largest free coefficient is 1. */
  private readonly columns: Float64Array[];
  /** Each row's free binaries, largest coefficient first. */
  private readonly order: number[][];
  /** What is left of each row's room at best, and at `values`. */
  private readonly bestRoom: Float64Array;
  private readonly room: Float64Array;
  private readonly trail: number[] = [];

  constructor(
    rows: Knapsack[],
    fixing: Fixing,
    private readonly guess: Fixing,
    private readonly patience: number,
  ) {
    this.fixing = fixing.slice();
    this.values = fixing.map((side, binary) => (side === FREE ? guess[binary] : side));
    this.mattered = new Uint8Array(rows.length);
    this.columns = Array.from(fixing, () => new Float64Array(rows.length));
    this.bestRoom = new Float64Array(rows.length);
    this.room = new Float64Array(rows.length);
    const free = [...fixing.keys()].filter((binary) => fixing[binary] === FREE);
    this.order = rows.map(({ coefficients, room }, row) => {
      const order = free
        .filter((binary) => coefficients[binary] !== 0)
        .sort((a, b) => Math.abs(coefficients[b]) - Math.abs(coefficients[a]));
      const unit = order.length > 0 ? Math.abs(coefficients[order[0]]) : 1;
      this.bestRoom[row] = this.room[row] = room / unit;
      coefficients.forEach((coefficient, binary) => {
        const value = (this.columns[binary][row] = coefficient / unit);
        this.room[row] -= value * this.values[binary];
        this.bestRoom[row] -= fixing[binary] === FREE ? Math.min(0, value) : value * fixing[binary];
      });
      return order;
    });
  }

  run(): Completion {
    const depth = this.trail.length;
    while (this.propagate()) {
      const binary = this.mostHelpful();
      if (binary === undefined) return this.values;
      if (++this.branchings > this.patience) return "unknown";
      const [side, mark] = [this.values[binary], this.trail.length];
      this.assign(binary, 1 - side);
      const outcome = this.run();
      if (outcome !== "none") return outcome;
      this.undo(mark);
      this.assign(binary, side);
    }
    this.undo(depth);
    return "none";
  }

  /** Fixes every binary that some row leaves no choice. False when a row cannot hold. */
  private propagate(): boolean {
    const { bestRoom, columns, fixing } = this;
    for (let changed = true; changed;) {
      changed = false;
      for (let row = 0; row < bestRoom.length; row++) {
        if (bestRoom[row] >= 1) continue;
        if (bestRoom[row] < 0) {
          this.mattered[row] = 1;
          return false;
        }
        for (const binary of this.order[row]) {
          if (fixing[binary] !== FREE) continue;
          const value = columns[binary][row];
          if (Math.abs(value) <= bestRoom[row]) break;
          this.assign(binary, value > 0 ? 0 : 1);
          changed = true;
        }
      }
    }
    return true;
  }

  /** In the broken row that has least room to spare, the free binary whose flip gives most. */
  private mostHelpful(): number | undefined {
    const { room, bestRoom } = this;
    let [worst, tightness] = [-1, 0];
    for (let row = 0; row < room.length; row++) {
      if (room[row] >= -ROUNDING) continue;
      const share = -room[row] / (bestRoom[row] - room[row]);
      if (share > tightness) [worst, tightness] = [row, share];
    }
    if (worst < 0) return undefined;
    this.mattered[worst] = 1;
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
    const { bestRoom, room } = this;
    const column = this.columns[binary];
    const [move, direction] = [value - this.values[binary], side === 1 ? 1 : -1];
    this.values[binary] = value;
    for (let row = 0; row < column.length; row++) {
      room[row] -= move * column[row];
      bestRoom[row] -= sign * Math.max(0, direction * column[row]);
    }
  }
}
