/** From a range of admissions to a range of beds in use, if everyone is admitted. Safe to import in the browser. */
import { clamp, range } from "es-toolkit";
import { own } from "@/lib/own";
import type { Admissions } from "@/lib/study/schema";
import { bedsFilled, type Census } from "@/lib/study/stay-fit";
import { SCORES } from "./gaussian";
import type { History } from "./history";
import { regrouped } from "./periods";
import { QUANTILES, type Quantiles } from "./schema";
import { WEEK } from "./weeks";

export const MEDIAN = QUANTILES.indexOf("0.5");
/** An older count of beds says too little of today. */
const CENSUS_DAYS = 2 * WEEK;
/** The standard deviation of the log of the beds that error in the stay brings. A recent count takes most of it away. */
const STAY_ERROR = { counted: 0.06, given: 0.2, assumed: 0.35 };
/** The most that a count scales the beds that the admissions give, up or down. */
const MAX_SCALE = 3;
/** The beds' own trend: its least and most weight for the first two weeks, and how much of its growth each week keeps. */
const TREND = { least: 0.2, most: 0.7, days: 2 * WEEK, kept: 0.62 };
/** Patients added before a logarithm of beds is taken. */
const OFFSET = 2;

export type Stay = NonNullable<History["stays"]>[string];

/** A forecast of one severity's admissions. */
interface Range {
  quantiles: Quantiles;
  /** The last days, where the forecast expects more than was reported. */
  completed?: number[];
}

interface Ahead extends Range {
  periodDays: number;
  stay: Stay;
  /** Multiplies the admissions of each day ahead, from 0. */
  factor?(day: number): number;
}

const log = (beds: number): number => Math.log(beds + OFFSET);

/** The last count, and the weekly log growth up to it. */
function lastCount(census: Census = []): { day: number; beds: number; growth: number } | undefined {
  const day = census.findLastIndex((beds) => beds !== null);
  if (day < 0 || day < census.length - CENSUS_DAYS) return undefined;
  const earlier = census.findLastIndex((beds, at) => beds !== null && at <= day - WEEK && at >= day - CENSUS_DAYS);
  const growth = earlier < 0 ? 0 : ((log(census[day]!) - log(census[earlier]!)) * WEEK) / (day - earlier);
  return { day, beds: census[day]!, growth };
}

/** The beds that these admissions fill on each day. With no count of those in bed before, they came as on the first week's quietest day. */
export function bedsByStay(daily: number[], stay: number, census?: Census): (day: number) => number {
  const firstWeek = daily.slice(0, WEEK);
  const counted = census?.[0] ?? undefined;
  const earlier = counted === undefined ? Math.min(...firstWeek) * stay : Math.max(0, counted - daily[0]);
  return (day) => bedsFilled(daily, stay, day, earlier);
}

/** For each day after the admissions, the seven quantiles of the beds in use at its end. */
export function bedsAhead({ series, inBed }: Admissions, severity: string, ahead: Ahead): number[][] {
  const { quantiles, completed = [], periodDays, stay, factor = () => 1 } = ahead;
  const [reported, census] = [series[severity], own(inBed, severity)];
  const past = [...reported.slice(0, reported.length - completed.length), ...completed];
  const days = quantiles["0.5"].length * periodDays;
  const count = lastCount(census);

  // What the stay gets wrong today goes on: half as a number of beds, and half as a share of them.
  const now = count && bedsByStay(past, stay.days, census)(count.day);
  const scale = count ? clamp((count.beds + OFFSET) / (now! + OFFSET), 1 / MAX_SCALE, MAX_SCALE) : 1;
  const anchored = (beds: number): number =>
    count ? Math.max(0, count.beds + ((1 + scale) / 2) * (beds - now!), (beds * Math.min(1, scale)) / 2) : beds;
  const logBeds = (admitted: number[]): number[] => {
    const filled = bedsByStay([...past, ...admitted], stay.days, census);
    return range(days).map((day) => log(anchored(filled(past.length + day))));
  };
  const admitted = QUANTILES.map((level) => regrouped(quantiles[level], periodDays, 1, days));
  const unchanged = logBeds(admitted[MEDIAN]);
  const levels = admitted.map((daily) => logBeds(daily.map((patients, day) => patients * factor(day))));
  const stayError = STAY_ERROR[count ? "counted" : stay.assumed ? "assumed" : "given"];
  // The worse the stay explains today's beds, the less the admissions say of tomorrow's.
  const trendWeight = Math.min(TREND.most, TREND.least + Math.abs(Math.log(scale)));

  return range(days).map((day) => {
    const since = past.length + day - (count?.day ?? 0);
    const weight = count ? trendWeight * Math.min(1, TREND.days / since) ** 2 : 0;
    const carried = (TREND.kept * (1 - TREND.kept ** (since / WEEK))) / (1 - TREND.kept);
    const pull = count ? weight * (log(count.beds) + carried * count.growth - unchanged[day]) : 0;
    const middle = levels[MEDIAN][day];
    const error = stayError * (count ? Math.sqrt(Math.min(1, since / stay.days)) : 1);
    return SCORES.map((score, level) => {
      const reach = Math.hypot((1 - weight / 2) * (levels[level][day] - middle), score * error);
      return Math.max(0, Math.exp(middle + pull + Math.sign(score) * reach) - OFFSET);
    }).sort((a, b) => a - b);
  });
}
