/** A problem's columns as the master sees them: in groups, of which it knows only the sums. */
import type { Presolved } from "../presolve";
import { NONE, type Structure } from "./structure";

const TIE = 1e-9;
/** What is left of terms that cancel, as a share of their size. */
const ROUNDING = 1e-13;

export interface Group {
  block: number;
  /** Those that are not fixed at 0. */
  members: number[];
  /** Its sum's column in the master, or `NONE` for the columns of a block that are in no group. */
  sum: number;
}

/** By the master's columns. */
export interface LinearForm {
  terms: Map<number, number>;
  constant: number;
  /** Of all the terms that went into it, at their bounds and with no sign. */
  size: number;
}

/** All amounts are in the problem's own units, not the presolved ones. */
export class Groups {
  readonly list: Group[] = [];
  /** By column. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  private readonly places: Int32Array;
  /** A linear form on the problem's columns that is being put together, and the groups that it touches. */
  private readonly coefficients: Float64Array;
  private readonly isTouched: Uint8Array;
  private touched: number[] = [];
  private size = 0;

  /** `addSum` makes a group's column in the master. */
  constructor(
    private readonly presolved: Presolved,
    { columnBlocks, columnGroups }: Structure,
    addSum: (members: number[], lower: number, upper: number) => number,
  ) {
    const { problem, columnUnits, isBinary } = presolved;
    this.lower = problem.lower.map((bound, column) => bound * columnUnits[column]);
    this.upper = problem.upper.map((bound, column) => bound * columnUnits[column]);
    this.places = new Int32Array(columnUnits.length).fill(NONE);
    const byKey = new Map<number, number>();
    const pooled: boolean[] = [];
    for (let column = 0; column < columnUnits.length; column++) {
      if (this.upper[column] === 0 && this.lower[column] === 0 && !isBinary[column]) continue;
      const block = columnBlocks[column];
      const key = columnGroups[column] === NONE ? -1 - block : columnGroups[column];
      let place = block === NONE ? undefined : byKey.get(key);
      if (place === undefined) {
        place = this.list.push({ block, members: [], sum: NONE }) - 1;
        pooled.push(block === NONE || columnGroups[column] !== NONE);
        if (block !== NONE) byKey.set(key, place);
      }
      this.list[place].members.push(column);
      this.places[column] = place;
    }
    const total = (members: number[], bounds: Float64Array): number =>
      members.reduce((sum, column) => sum + bounds[column], 0);
    this.list.forEach((group, place) => {
      if (pooled[place])
        group.sum = addSum(group.members, total(group.members, this.lower), total(group.members, this.upper));
    });
    this.coefficients = new Float64Array(columnUnits.length);
    this.isTouched = new Uint8Array(this.list.length);
  }

  /** The master's column for the sum that `column` is part of, or `NONE`. */
  sumOf(column: number): number {
    return this.places[column] === NONE ? NONE : this.list[this.places[column]].sum;
  }

  /** The master's column for the binary without which `column` is 0, or `NONE`. */
  indicatorOf(column: number): number {
    const binary = this.presolved.indicators[column];
    return binary < 0 ? NONE : this.sumOf(binary);
  }

  /** Adds a term to the form that the next `drain` or `underestimate` takes. */
  add(column: number, coefficient: number): void {
    const place = this.places[column];
    if (place === NONE || coefficient === 0) return;
    const sum = this.coefficients[column] + coefficient;
    this.coefficients[column] = Math.abs(sum) > ROUNDING * Math.abs(coefficient) ? sum : 0;
    this.size += Math.abs(coefficient) * this.upper[column];
    if (this.isTouched[place]) return;
    this.isTouched[place] = 1;
    this.touched.push(place);
  }

  /** Shows each group of the form, with the coefficients by column, and clears the form. */
  drain(visit: (group: Group, coefficients: Float64Array) => void): void {
    for (const place of this.touched) {
      visit(this.list[place], this.coefficients);
      for (const column of this.list[place].members) this.coefficients[column] = 0;
      this.isTouched[place] = 0;
    }
    [this.touched, this.size] = [[], 0];
  }

  /**
   * Bounds the form from below by the groups' sums and the indicators. This carries the proof, and holds whatever slope
   * each sum gets. The slopes make it highest at `point`, or else where the sums are least.
   */
  underestimate(point?: Float64Array): LinearForm {
    const form: LinearForm = { terms: new Map(), constant: 0, size: this.size };
    const add = (column: number, value: number): unknown =>
      form.terms.set(column, (form.terms.get(column) ?? 0) + value);
    this.drain((group, coefficients) => {
      const slope = this.slopeOf(group, point);
      if (slope !== 0) add(group.sum, slope);
      for (const column of group.members) {
        const rest = coefficients[column] - slope;
        if (rest === 0) continue;
        const indicator = rest < 0 ? this.indicatorOf(column) : NONE;
        if (indicator !== NONE) add(indicator, rest * this.upper[column]);
        else form.constant += rest * (rest < 0 ? this.upper[column] : this.lower[column]);
      }
    });
    return form;
  }

  /** The coefficient at which the cheapest members reach the group's sum at the point. */
  slopeOf({ members, sum }: Group, point?: Float64Array): number {
    const { coefficients, lower, upper } = this;
    if (sum === NONE) return 0;
    let [slope, rest] = [Infinity, point?.[sum] ?? 0];
    for (const column of members) {
      slope = Math.min(slope, coefficients[column]);
      rest -= lower[column];
    }
    if (!point || members.length === 1 || rest <= 0) return slope;
    const roomOf = (column: number): number =>
      upper[column] * (this.indicatorOf(column) === NONE ? 1 : point[this.indicatorOf(column)]) - lower[column];
    // Members in use mostly tie, so the cheapest often have room for all, and nothing needs sorting.
    const [tie, dearer] = [slope + TIE * Math.abs(slope), [] as number[]];
    for (const column of members) {
      if (coefficients[column] > tie) dearer.push(column);
      else rest -= roomOf(column);
    }
    for (const column of rest > 0 ? dearer.sort((a, b) => coefficients[a] - coefficients[b]) : []) {
      slope = coefficients[column];
      if ((rest -= roomOf(column)) <= 0) break;
    }
    return slope;
  }
}
