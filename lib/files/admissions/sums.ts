/** Finds, by their numbers alone, the series that are sums of other series: a country among its provinces. */
import { range, sum, sumBy } from "es-toolkit";

/** A value for each day; `NaN` where nothing was reported. */
export type Series = Float64Array;

export interface Sum {
  whole: number;
  parts: number[];
  /** Otherwise it may be chance, or the parts cannot be told from sums of their own. */
  isSure: boolean;
}

/** Evidence is in bits: each one halves the chance of a coincidence. */
const BITS = { sure: 10, doubtful: 3 };
/** A published total is now and then a little off. */
const EXACT_DAYS = 0.7;
const NEAR = 0.05;
/** A total may also hold patients of no known place, up to this share of it. */
const UNPLACED = 0.15;
const WEEK = 7;
const MOST_SOLVED = 400;
const STEPS = { each: 20_000, inAll: 400_000 };
const LONGEST_RUN = 500;

const known = (value: number): number => value || 0;
const sizeOf = (series: Series): number => series.reduce((total, value) => total + known(value), 0);
const dot = (a: Series, b: Series): number => a.reduce((total, value, day) => total + value * b[day], 0);

interface Match {
  days: number;
  isExact: boolean;
  isNear: boolean;
  /** No day is below the sum, and none far above it. */
  isJustAbove: boolean;
  bits: number;
  /** Days that add up with shares that differ by no more than rounding could explain. */
  hints: number;
  /** The bits in the sizes adding up at all, which is all that a file of one day has. 10 + 20 = 30 has few. */
  sizeBits: number;
}

export const commonFactor = (a: number, b: number): number => (b < 1 ? a : commonFactor(b, a % b));

/** A day is evidence in so far as the parts stray from their usual shares, and still add up. */
function matchOf(whole: Series, parts: Series[], times = 1): Match {
  const sizes = parts.map(sizeOf);
  const size = sum(sizes);
  let [days, exact, bits, hints, off, total] = [0, 0, 0, 0, 0, 0];
  let isJustAbove = true;
  whole.forEach((own, day) => {
    const [value, added] = [times * own, sumBy(parts, (part) => known(part[day]))];
    if (Number.isNaN(value) || (value === 0 && added === 0) || parts.every((part) => Number.isNaN(part[day]))) return;
    days++;
    off += Math.abs(value - added);
    total += value;
    isJustAbove &&= added <= value && added >= (1 - UNPLACED) * value;
    if (Math.abs(value - added) > 1e-6) return;
    exact++;
    const stray = parts.reduce(
      (most, part, at) => Math.max(most, Math.abs(known(part[day]) - (value * sizes[at]) / size)),
      0,
    );
    if (stray > (value > 2 ? 0.8 : 0.3)) bits += Math.log2(value > 2 ? 2 + 3 * stray : 2);
    else if (stray > 1e-6 && value >= 10) hints++;
  });
  return {
    days,
    bits,
    hints,
    sizeBits: exact === days ? Math.log2(size / sizes.reduce(commonFactor)) : 0,
    isJustAbove,
    isExact: days > 0 && exact >= EXACT_DAYS * days && off <= NEAR * total,
    isNear: off <= NEAR * total,
  };
}

/** Least squares, one series at a time: gives the earlier series that add up to a new one, or else takes it in. */
function solver(days: number): (index: number, series: Series) => number[] | undefined {
  const basis: { index: number; unit: Series; column: number[] }[] = [];
  return (index, series) => {
    const rest = series.map(known);
    const length = Math.sqrt(dot(rest, rest));
    const column = basis.map(({ unit }) => {
      const along = dot(rest, unit);
      for (let day = 0; day < days; day++) rest[day] -= along * unit[day];
      return along;
    });
    const left = Math.sqrt(dot(rest, rest));
    const weights = [...column];
    for (let at = basis.length - 1; at >= 0; at--) {
      // Rounding each weight before the next is found keeps a small error from spreading.
      weights[at] = Math.round(weights[at] / basis[at].column[at]);
      for (let earlier = 0; earlier < at; earlier++) weights[earlier] -= weights[at] * basis[at].column[earlier];
    }
    const parts = basis.filter((_, at) => weights[at] === 1).map((each) => each.index);
    if (left <= NEAR * length && parts.length > 1 && weights.every((weight) => weight === 0 || weight === 1))
      return parts;
    if (left > 1e-6 * length) basis.push({ index, unit: rest.map((value) => value / left), column: [...column, left] });
    return undefined;
  };
}

/** The series just before or just after this one that reach its size, as a subtotal stands beside its parts. */
export function runsBeside(whole: number, sizes: number[], isPart: (index: number) => boolean): number[][] {
  return [-1, 1].flatMap((step) => {
    const run: number[] = [];
    let size = 0;
    for (let at = whole + step; Math.abs(at - whole) <= LONGEST_RUN && size < sizes[whole]; at += step) {
      if (!(sizes[at] <= sizes[whole])) break;
      if (!isPart(at)) continue;
      run.push(at);
      size += sizes[at];
    }
    return run.length > 1 && size === sizes[whole] ? [run] : [];
  });
}

/** Where there are too few days to solve for the parts, tries sets of them, largest first, while the steps last. */
function searcher(series: Series[]): (whole: number, smaller: number[]) => number[] | undefined {
  const values = series.map((each) => each.map(known));
  let spare = STEPS.inAll;
  return (whole, smaller) => {
    const rest = values[whole].slice();
    const fits = (index: number): boolean => values[index].every((value, day) => value <= rest[day]);
    let steps = Math.min(spare, STEPS.each);
    const extend = (candidates: number[]): number[] | undefined => {
      if (rest.every((value) => value === 0)) return [];
      steps -= candidates.length;
      spare -= candidates.length;
      const left = candidates.filter(fits);
      const room = rest.map((_, day) => sumBy(left, (index) => values[index][day]));
      for (const [at, index] of left.entries()) {
        if (steps < 0 || room.some((most, day) => most < rest[day])) break;
        values[index].forEach((value, day) => ((rest[day] -= value), (room[day] -= value)));
        const found = extend(left.slice(at + 1));
        if (found) return [index, ...found];
        values[index].forEach((value, day) => (rest[day] += value));
      }
      return undefined;
    };
    const parts = steps > 0 ? extend(smaller.toReversed()) : undefined;
    return parts && parts.length > 1 ? parts : undefined;
  };
}

/** From the smallest series up, those that are sums of some of the smaller ones. */
function subtotals(series: Series[], sizes: number[], order: number[]): Sum[] {
  const solve = order.length <= MOST_SOLVED ? solver(series[0].length) : undefined;
  const search = searcher(series);
  const smaller = new Set<number>();
  const sums: Sum[] = [];
  for (const whole of order) {
    const solved = solve?.(whole, series[whole]);
    const found = solved ?? (solve && smaller.size >= series[0].length - 2 ? search(whole, [...smaller]) : undefined);
    // The more sets there were to pick from, the likelier that one fits by chance.
    const choice = ({ length }: number[]): number =>
      sumBy(range(length), (at) => Math.log2((smaller.size - at) / (at + 1)));
    const tried = [
      ...runsBeside(whole, sizes, (index) => smaller.has(index)).map((parts) => ({ parts, luck: 2 })),
      ...(found ? [found] : []).map((parts) => ({ parts, luck: choice(parts) })),
    ].map(({ parts, luck }) => {
      const { isExact, bits, sizeBits } = matchOf(
        series[whole],
        parts.map((index) => series[index]),
      );
      // Some series among many has the size of its neighbours by chance. Sizes alone never make a sum sure.
      const bySize = Math.max(0, sizeBits - Math.log2(parts.length * order.length));
      return { parts, bits: isExact ? Math.max(bits - luck, Math.min(bits + bySize - luck, BITS.doubtful)) : 0 };
    });
    const [best] = tried.sort((a, b) => b.bits - a.bits);
    if (best?.bits >= BITS.doubtful) sums.push({ whole, parts: best.parts, isSure: best.bits >= BITS.sure });
    else smaller.add(whole);
  }
  return sums;
}

/** The largest series, if it is the sum of all the others, or if they hold it two or three times over. */
function grandTotal(series: Series[], order: number[]): Sum | undefined {
  const [whole, parts] = [order[order.length - 1], order.slice(0, -1)];
  if (parts.length < 2) return undefined;
  const others = parts.map((index) => series[index]);
  const times = Math.round(sumBy(others, sizeOf) / sizeOf(series[whole]));
  if (times < 1 || times > 4) return undefined;
  const { days, isExact, isNear, isJustAbove, bits, hints, sizeBits } = matchOf(series[whole], others, times);
  const doubtful = { whole, parts, isSure: false };
  if (times > 1) return isExact && bits + sizeBits >= BITS.sure ? doubtful : undefined;
  if (isExact && bits >= BITS.sure) return { whole, parts, isSure: true };
  if (isExact && bits + 2 * hints + sizeBits >= BITS.doubtful) return doubtful;
  // The more parts there are, the less likely that one more place is as large as all of them.
  const isTelling = days >= WEEK || (days * (parts.length - 1) >= 4 && (!isExact || parts.length > 2));
  const isLikely = isTelling ? isNear || isJustAbove : isNear && isJustAbove && !isExact;
  return isLikely ? doubtful : undefined;
}

/** `series` are in the order of the file. */
export function findSums(series: Series[]): Sum[] {
  const sizes = series.map(sizeOf);
  const order = [...series.keys()].filter((index) => sizes[index] > 0).sort((a, b) => sizes[a] - sizes[b]);
  if (order.length < 3) return [];
  const simple = grandTotal(series, order);
  if (simple?.isSure) return [simple];

  const sums = subtotals(series, sizes, order);
  // A province with one hospital repeats that hospital's series. Only a file with other sums is read in that way.
  const parts = new Set(sums.flatMap((each) => (each.isSure ? each.parts : [])));
  const wholes = new Set(sums.map(({ whole }) => whole));
  const byValues = new Map([...parts].map((index) => [series[index].join(), index]));
  for (const whole of parts.size > 0 ? order : []) {
    const twin = parts.has(whole) || wholes.has(whole) ? undefined : byValues.get(series[whole].join());
    if (twin === undefined || sizes[whole] < BITS.sure) continue;
    sums.push({ whole, parts: [twin], isSure: true });
    wholes.add(whole);
  }
  const grand = grandTotal(
    series,
    order.filter((index) => !wholes.has(index)),
  );
  return grand ? [...sums, grand] : sums;
}
