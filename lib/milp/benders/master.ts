/**
 * The Benders master: a small relaxation with the same binaries and objectives. Every solution of the problem gives one
 * of the master with the same values, so its bounds carry the proof.
 *
 * Its columns are the sums of the groups. A linking row charges each group its cheapest coefficient, and has an *excess*
 * column for what each block adds to that. Only cuts hold the excess above 0.
 *
 * It has one further objective. A limit of −1 on that keeps a reserve in those rows, for choosing before there are cuts.
 */
import { group } from "d3-array";
import { isEqual, range, sumBy, uniqWith } from "es-toolkit";
import type { Presolved } from "../presolve";
import type { Problem } from "../problem";
import { ProblemBuilder } from "../problem-builder";
import { type Group, Groups } from "./groups";
import { NONE, type Structure } from "./structure";

/** A row of the presolved problem that the master keeps, by the master's columns. */
interface LinkingRow {
  row: number;
  /** Block → its terms: the sums of its groups, and its excess. */
  terms: Map<number, [column: number, coefficient: number][]>;
  hasExcess: boolean;
}

export interface Master {
  problem: Problem;
  groups: Groups;
  linking: LinkingRow[];
}

type Builder = ProblemBuilder<string, string>;

function linkingRow(builder: Builder, { problem, columnUnits }: Presolved, groups: Groups, row: number): LinkingRow {
  const { starts, indices, values } = problem.rows;
  for (let entry = starts[row]; entry < starts[row + 1]; entry++)
    groups.add(indices[entry], values[entry] / columnUnits[indices[entry]]);
  const terms: LinkingRow["terms"] = new Map();
  const excess = new Map<number, { lower: number; upper: number }>();
  groups.drain((each, coefficients) => {
    const slope = groups.slopeOf(each);
    if (!terms.has(each.block)) terms.set(each.block, []);
    if (slope !== 0) terms.get(each.block)!.push([each.sum, slope]);
    const bounds = excess.get(each.block) ?? { lower: 0, upper: 0 };
    for (const column of each.members) {
      const rest = coefficients[column] - slope;
      if (rest > 0) bounds.upper += rest * groups.upper[column];
      if (rest < 0) bounds.lower += rest * groups.upper[column];
    }
    excess.set(each.block, bounds);
  });
  for (const [block, { lower, upper }] of excess) {
    if (lower < upper) terms.get(block)!.push([builder.column("excess", upper, lower), 1]);
  }
  return { row, terms, hasExcess: [...excess.values()].some(({ lower, upper }) => lower < upper) };
}

/**
 * The weighted sum of some rows. Where that weighs a group's members differently, it gives two rows: one is tight where
 * the sums are least, and one where they are `full`.
 */
function addPooledRows(
  builder: Builder,
  source: Problem,
  groups: Groups,
  rows: number[],
  weights: Float64Array,
  full: Float64Array,
): void {
  const { starts, indices, values } = source.rows;
  const [below, above] = [-1, 1].map((sign) => {
    // Σ coefficients × columns ≤ limit
    const limit = sumBy(
      rows,
      (row) => sign * weights[row] * (sign * weights[row] > 0 ? source.rowUpper : source.rowLower)[row],
    );
    const sides = (limit < Infinity ? [undefined, full] : []).flatMap((point) => {
      for (const row of rows) {
        for (let entry = starts[row]; entry < starts[row + 1]; entry++)
          groups.add(indices[entry], sign * weights[row] * values[entry]);
      }
      const { terms, constant } = groups.underestimate(point);
      return Number.isFinite(constant) && terms.size > 0 ? [{ terms, limit: limit - constant }] : [];
    });
    return uniqWith(sides, (a, b) => isEqual(a.terms, b.terms));
  });
  const sides = [...below, ...above];
  const areOpposite =
    below.length === 1 &&
    above.length === 1 &&
    below[0].terms.size === above[0].terms.size &&
    [...above[0].terms].every(([column, value]) => below[0].terms.get(column) === -value);
  if (areOpposite) builder.row("pooled", [...above[0].terms], -below[0].limit, above[0].limit);
  else for (const { terms, limit } of sides) builder.row("pooled", [...terms], -Infinity, limit);
}

/** Where each member has an indicator of its own, the sum is at most what those allow. */
function addIndicatorRow(builder: Builder, groups: Groups, { members, sum, block }: Group): void {
  const indicators = members.map((column) => groups.indicatorOf(column));
  if (sum === NONE || block === NONE || indicators.includes(NONE) || new Set(indicators).size < members.length) return;
  builder.row(
    "indicators",
    [[sum, 1], ...members.map((column, place) => [indicators[place], -groups.upper[column]] as const)],
    -Infinity,
    0,
  );
}

export function buildMaster(source: Problem, presolved: Presolved, structure: Structure, reserve: number): Master {
  const { problem, isBinary, sourceRows, objectiveUnits } = presolved;
  const builder: Builder = new ProblemBuilder();
  const caution = builder.column("caution", 1);
  const groups = new Groups(presolved, structure, ([first], lower, upper) =>
    isBinary[first] ? builder.binary("binary", lower as 0 | 1, upper as 0 | 1) : builder.column("sum", upper, lower),
  );
  const linking = range(sourceRows.length)
    .filter((row) => structure.rowBlocks[sourceRows[row]] === NONE)
    .map((row) => linkingRow(builder, presolved, groups, row));
  for (const { row, terms, hasExcess } of linking) {
    const all = [...terms.values()].flat();
    if (row < objectiveUnits.length)
      builder.minimise(
        "objective",
        all.map(([column, value]) => [column, value * objectiveUnits[row]]),
      );
    else {
      const [lower, upper] = [problem.rowLower[row], problem.rowUpper[row]];
      const held = hasExcess && lower === -Infinity && upper > 0 ? reserve * upper : 0;
      builder.row("linking", [...all, [caution, held]], lower, upper);
    }
  }
  builder.minimise("caution", [[caution, -1]]);
  const full = builder.build().upper;
  for (const grouping of structure.rowGroups) {
    const pooled = range(source.rowLower.length).filter((row) => grouping[row] !== NONE);
    for (const rows of group(pooled, (row) => grouping[row]).values())
      addPooledRows(builder, source, groups, rows, structure.rowWeights, full);
  }
  for (const each of groups.list) addIndicatorRow(builder, groups, each);
  return { problem: builder.build(), groups, linking };
}
