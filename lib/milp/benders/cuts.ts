/**
 * Benders cuts: from the duals of the whole problem's LP, an inequality on the master's columns for each block, and for
 * some unions of blocks. They hold for every solution under any limits and for any duals, and carry the proof.
 */
import { group } from "d3-array";
import { range, sumBy, uniq } from "es-toolkit";
import type { Part } from "../parts";
import type { Presolved } from "../presolve";
import type { Master } from "./master";
import { NONE, type Structure } from "./structure";

/** As a share of all that was added up. Without it, a cut whose terms cancel would be rounding alone, and false once scaled. */
const MARGIN = 1e-12;

/** What an LP solve leaves behind, in the presolved problem's units. */
export interface Certificate {
  /** For the rows. None points at an infinite bound. */
  duals: Float64Array;
  /** For the objectives' rows. A ray has none. */
  weights: number[];
  /** The master's columns at the point where the cuts should be tight. */
  point: Float64Array;
}

/** Σ terms ≥ limit */
export interface BendersCut {
  terms: Map<number, number>;
  limit: number;
  /** What it says that the blocks cost at least, at the point. */
  value: number;
}

export class CutMaker {
  private readonly rowsIn: Map<number, number[]>;
  private readonly groupsIn: Map<number, number[]>;
  private readonly blocksIn = new WeakMap<Part, number[]>();

  constructor(
    private readonly presolved: Presolved,
    private readonly master: Master,
    private readonly structure: Structure,
  ) {
    const { list } = master.groups;
    this.rowsIn = group(range(presolved.sourceRows.length), (row) => structure.rowBlocks[presolved.sourceRows[row]]);
    this.groupsIn = group(range(list.length), (place) => list[place].block);
  }

  /** `touched` has the blocks of each part. Unions get cuts until those say as much as one for each whole part, to within `least`. */
  cutsFrom(certificate: Certificate, touched: number[][], least: number): BendersCut[] {
    const charges = this.linkingCharges(certificate);
    const single = new Map(uniq(touched.flat()).map((block) => [block, this.cutFor([block], certificate, charges)]));
    const gainsOf = (unions: number[][]): { cut: BendersCut; gain: number }[] =>
      unions
        .filter((blocks) => blocks.length > 1 && blocks.every((block) => single.has(block)))
        .map((blocks) => {
          const cut = this.cutFor(blocks, certificate, charges);
          return { cut, gain: Math.max(0, cut.value - sumBy(blocks, (block) => single.get(block)!.value)) };
        });

    const cuts = [...single.values()];
    const ofParts = gainsOf(touched);
    const most = sumBy(ofParts, ({ gain }) => gain);
    let reached = 0;
    for (const way of [...this.structure.unions, undefined]) {
      if (reached >= most - least) break;
      const gains = way
        ? gainsOf(way.filter((blocks) => touched.every(({ length }) => length !== blocks.length)))
        : ofParts;
      const together = sumBy(gains, ({ gain }) => gain);
      if (together <= reached + least) continue;
      reached = together;
      cuts.push(...gains.flatMap(({ cut, gain }) => (gain * gains.length > least ? [cut] : [])));
    }
    return cuts;
  }

  get everyBlock(): number[] {
    return uniq([...this.rowsIn.keys(), ...this.groupsIn.keys()]).filter((block) => block !== NONE);
  }

  blocksOf(part: Part): number[] {
    const { rowBlocks, columnBlocks } = this.structure;
    if (!this.blocksIn.has(part)) {
      const blocks = new Set(part.sourceRows.map((row) => rowBlocks[row]));
      for (const column of part.parentColumns) blocks.add(columnBlocks[column]);
      blocks.delete(NONE);
      this.blocksIn.set(part, [...blocks]);
    }
    return this.blocksIn.get(part)!;
  }

  private priceOf({ duals, weights }: Certificate, row: number): number {
    return (weights[row] ?? 0) - duals[row];
  }

  /** What a true unit of each column costs through the linking rows, at their prices. */
  private linkingCharges(certificate: Certificate): Float64Array {
    const { columnUnits, problem } = this.presolved;
    const { starts, indices, values } = problem.rows;
    const charges = new Float64Array(columnUnits.length);
    for (const { row } of this.master.linking) {
      const price = this.priceOf(certificate, row);
      if (price === 0) continue;
      for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
        charges[indices[entry]] += (price * values[entry]) / columnUnits[indices[entry]];
      }
    }
    return charges;
  }

  /** The blocks' priced share of the linking rows is at least their Lagrangian. */
  private cutFor(blocks: number[], certificate: Certificate, charges: Float64Array): BendersCut {
    const { problem, columnUnits } = this.presolved;
    const { starts, indices, values } = problem.rows;
    const { groups, linking } = this.master;
    const { lower, upper } = this.master.problem;
    const { duals, point } = certificate;
    let limit = 0;
    for (const block of blocks) {
      for (const place of this.groupsIn.get(block) ?? [])
        for (const column of groups.list[place].members) groups.add(column, charges[column]);
      for (const row of this.rowsIn.get(block) ?? []) {
        const dual = duals[row];
        if (dual === 0) continue;
        limit += dual * (dual > 0 ? problem.rowLower[row] : problem.rowUpper[row]);
        for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
          groups.add(indices[entry], (-dual * values[entry]) / columnUnits[indices[entry]]);
        }
      }
    }
    const lagrangian = groups.underestimate(point);
    limit += lagrangian.constant;
    let { size } = lagrangian;

    let value = limit;
    const terms = new Map<number, number>();
    for (const [column, coefficient] of lagrangian.terms) {
      value += coefficient * point[column];
      terms.set(column, -coefficient);
    }
    for (const row of linking) {
      const price = this.priceOf(certificate, row.row);
      for (const block of price === 0 ? [] : blocks) {
        for (const [column, entry] of row.terms.get(block) ?? []) {
          terms.set(column, (terms.get(column) ?? 0) + price * entry);
          size += Math.abs(price * entry) * (upper[column] - Math.min(0, lower[column]));
        }
      }
    }
    return { terms, limit: limit - MARGIN * size, value };
  }
}
