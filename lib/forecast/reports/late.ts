/**
 * Last days that are still being counted would read as the end of a wave. The recent log counts are modelled as a smooth
 * trend, a weekday rhythm and noise. Each of several curves of delay is then weighed by how well it explains them.
 */
import { maxBy, range, sumBy } from "es-toolkit";
import { cholesky, judgeNormal } from "../gaussian";
import { MAX_UNFINISHED_DAYS } from "../schema";
import { WEEK } from "../weeks";

const DAYS_READ = 5 * WEEK;
/** The chance that a file has unfinished days, before its counts are seen. */
const LATE_CHANCE = 0.15;
/** A wave that turns drops at the end as late reports do. So often, growth bends by this much a day. */
const TURN = { chance: 0.3, bend: 0.035 };
/** Real counts stray from the model in runs, so their evidence is raised to this power. */
const TRUST = 0.7;
/** How far a day may stray from a curve, as a share of the logarithm of what the curve takes from it. */
const MISFIT = 0.2;
/** A day that has next to nothing yet. */
const EMPTY = 0.01;

/** The share of each day's admissions that is in, from the last day back. Older days are complete. */
export type Completeness = number[];

const CURVES: Completeness[] = [
  // Most reports come soon and a few much later: log-logistic delays, by their median in days and their steepness.
  ...[0.4, 0.7, 1, 1.5, 2.2, 3, 4.5].flatMap((median) =>
    [1.3, 2, 3].map((steepness) =>
      range(MAX_UNFINISHED_DAYS).map((age) => 1 / (1 + (median / (age + 1)) ** steepness)),
    ),
  ),
  // Reports trickle in evenly over so many days.
  ...[5, 8, 11, 14].flatMap((days) =>
    [0.2, 0.4, 0.6].map((share) => range(days).map((age) => share + ((1 - share) * age) / days)),
  ),
  // Some hospitals, or all, have sent nothing for so many days.
  ...[2, 4, 6, 8].flatMap((days) => [0.45, 0.65, 0.8].map((share) => range(days).map(() => share))),
  ...[1, 2, 3].map((days) => range(days).map(() => EMPTY)),
];

/** Standard deviations: of the daily change in growth, of the weekdays' effects, and of a day beyond counting noise. */
const MANNERS = [0.007, 0.02].flatMap((bend) =>
  [0.15, 1.5].flatMap((rhythm) => [0.04, 0.1, 0.25, 0.7].map((scatter) => ({ bend, rhythm, scatter }))),
);
type Manner = (typeof MANNERS)[number];

interface Explanation {
  logDensity: number;
  /** What a day should have once it is complete. It may lie past the counts. */
  expected(day: number): number;
}

/** The covariance of two days, but for each one's own noise. Level and growth are free, and growth wanders. */
function shared({ bend, rhythm }: Manner, late: number, early: number): number {
  const trend = 100 + 0.02 * late * early + (bend * early) ** 2 * (late / 2 - early / 6);
  return trend + ((late - early) % WEEK === 0 ? rhythm ** 2 : 0);
}

function explain(counts: number[], manner: Manner, completeness: Completeness): Explanation {
  const shares = counts.map((_, day) => Math.max(EMPTY, completeness[counts.length - 1 - day] ?? 1));
  const logs = counts.map((count, day) => Math.log((count + 0.5) / shares[day]));
  const noise = counts.map(
    (count, day) => manner.scatter ** 2 + 1 / (count + 0.5) + (MISFIT * Math.log(shares[day])) ** 2,
  );
  const lower = cholesky(
    counts.length,
    (late, early) => shared(manner, late, early) + (late === early ? noise[late] : 0),
  );
  const { logDensity, weights } = judgeNormal(lower, logs);
  const expected = (day: number): number => {
    const log = sumBy(weights, (weight, other) => weight * shared(manner, Math.max(day, other), Math.min(day, other)));
    return Math.max(0, Math.exp(log) - 0.5);
  };
  return { logDensity, expected };
}

/** Judged without the last week, which is in doubt. */
function mannerOf(counts: number[]): Manner {
  return maxBy(MANNERS, (manner) => explain(counts.slice(0, -WEEK), manner, []).logDensity)!;
}

/** What is in, and the share that is not of what the day should have. */
function topUp(counts: number[], completeness: Completeness, { expected }: Explanation): number[] {
  return counts.map((count, day) => {
    const share = completeness[counts.length - 1 - day] ?? 1;
    return share < 1 ? count + (1 - share) * expected(day) : count;
  });
}

const withEnd = (daily: number[], end: number[]): number[] => [...daily.slice(0, -end.length), ...end];

/** The series with its last days raised to the trend of those before, where nothing else is known of them. */
export function extended(daily: number[], days: number): number[] {
  const counts = daily.slice(-DAYS_READ - days);
  const known = counts.slice(0, -days);
  const { expected } = explain(known, mannerOf(known), []);
  return withEnd(
    daily,
    counts.map((count, day) => (day < known.length ? count : Math.max(count, expected(day)))),
  );
}

/** The logarithm of the mean of so many densities. */
function logMean(logDensities: number[], weights = logDensities.map(() => 1 / logDensities.length)): number {
  const best = Math.max(...logDensities);
  return best + Math.log(sumBy(logDensities, (logDensity, at) => weights[at] * Math.exp(logDensity - best)));
}

/** The series once complete, on average over the curves by how well each explains it, and how well they do together. */
function underDelays(daily: number[], curves: Completeness[], manner: Manner): { logDensity: number; daily: number[] } {
  const counts = daily.slice(-DAYS_READ);
  const explanations = curves.map((curve) => explain(counts, manner, curve));
  const densities = explanations.map(({ logDensity }) => logDensity);
  const trusted = densities.map((logDensity) => TRUST * logDensity);
  const total = logMean(trusted);
  const chances = trusted.map((logDensity) => Math.exp(logDensity - total) / curves.length);
  const ends = explanations.map((explanation, curve) => topUp(counts, curves[curve], explanation));
  const end = counts.map((_, day) => sumBy(chances, (chance, curve) => chance * ends[curve][day]));
  return { logDensity: logMean(densities), daily: withEnd(daily, end) };
}

/** The chance that the last days are unfinished, by their shape alone, and what the series will be if they are. */
export function weighDelays(daily: number[]): { chance: number; daily: number[] } {
  const counts = daily.slice(-DAYS_READ);
  const manner = mannerOf(counts);
  const late = underDelays(daily, CURVES, manner);
  const onTime = logMean(
    [manner.bend, TURN.bend].map((bend) => explain(counts, { ...manner, bend }, []).logDensity),
    [1 - TURN.chance, TURN.chance],
  );
  const oddsAgainst = ((1 - LATE_CHANCE) / LATE_CHANCE) * Math.exp(TRUST * (onTime - late.logDensity));
  return { chance: 1 / (1 + oddsAgainst), daily: late.daily };
}

/** Today's delays may be shorter or longer than those of earlier uploads. */
const POWERS = [0.7, 1, 1.4, 2];

/** The series once it is complete, where earlier uploads show the usual delays. */
export function completed(daily: number[], usual: Completeness): number[] {
  const alike = POWERS.map((power) => usual.map((share) => share ** power));
  return underDelays(daily, alike, mannerOf(daily.slice(-DAYS_READ))).daily;
}
