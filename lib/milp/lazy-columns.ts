/**
 * The columns that are probably 0, and so are left to pricing. They come in *kinds*, which enter an LP whole.
 * A round of pricing costs nearly as much for ten columns as for a thousand, so few rounds are better than few columns.
 */
import type { Part } from "./parts";

/** In the place of a kind: the column is always held. */
export const ALWAYS = -1;

/** What the LPs of one problem share. */
export interface Laziness {
  /** For each column, a number from 0. Columns beyond the end are always held. */
  kinds: Int32Array;
  /** The kinds that pricing has asked for, in order. Each LP follows the list, so one part's pricing serves the others. */
  wanted: number[];
}

export const lazinessOf = (kinds: Int32Array = new Int32Array(0)): Laziness => ({ kinds, wanted: [] });

/** Says which of a part's columns its LP should hold. */
export class LazyColumns {
  private readonly kinds: Int32Array;
  private readonly wanted: number[];
  private followed = 0;

  constructor({ problem: { lower, binaries }, parentColumns }: Part, { kinds, wanted }: Laziness) {
    // The first column is always held because HiGHS will not solve a model with none.
    const first = Math.max(1, binaries.length);
    this.kinds = parentColumns.map((parent, column) =>
      column < first || lower[column] !== 0 || parent >= kinds.length ? ALWAYS : kinds[parent],
    );
    this.wanted = wanted;
  }

  get always(): number[] {
    return this.columnsWhere((kind) => kind === ALWAYS);
  }

  ask(columns: number[]): void {
    for (const kind of new Set(columns.map((column) => this.kinds[column]))) this.wanted.push(kind);
  }

  /** The columns of the kinds that any part has asked for since the last call. */
  takeWanted(): number[] {
    const isWanted = new Set(this.wanted.slice(this.followed));
    this.followed = this.wanted.length;
    return isWanted.size === 0 ? [] : this.columnsWhere((kind) => kind !== ALWAYS && isWanted.has(kind));
  }

  private columnsWhere(isChosen: (kind: number) => boolean): number[] {
    const columns: number[] = [];
    for (let column = 0; column < this.kinds.length; column++) if (isChosen(this.kinds[column])) columns.push(column);
    return columns;
  }
}
