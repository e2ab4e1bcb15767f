/** From the counts as they were reported to what they are likely to be, with a notice for each repair. */
import { mapValues, range, sum } from "es-toolkit";
import type { Notice } from "@/lib/errors";
import type { Admissions } from "@/lib/study/schema";
import { addDays } from "../history";
import { deriveSeed, normal, seededRandom } from "../random";
import { type ForecastSettings, MAX_UNFINISHED_DAYS } from "../schema";
import { periodTotals, rounded } from "../statistics";
import { isWeekly, WEEK } from "../weeks";
import { notice } from "../words";
import { findBatches, withoutBatches } from "./batches";
import { completed, type Completeness, extended, weighDelays } from "./late";
import { learntCompleteness, neverGrew, SETTLED } from "./vintages";

/** A last week that lacks less than this share of its patients, or less than so many, is left as it is. */
const LEAST_LACK = { share: 0.02, patients: 1 };
/** A day that has this share of its patients is not called unfinished. */
const NEARLY_ALL = 0.95;
/** Below this chance, a delay gets no futures. */
const LEAST_CHANCE = 0.02;
/** Below this chance, a delay is only one of the risks in the upper range: no count is raised, and no one is asked. */
const SUSPECTED = 0.2;
/** A week with this many times the last one's patients has a wide upper range already, and needs no such risk added. */
const CLIMBING = 1.25;
/** A repair may be wrong by as much as it raised the log of the last week, up to this standard deviation. */
const MAX_DOUBT = 0.3;
/** Its multiples fall evenly between whole numbers. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The series as it will be if its last days are unfinished, and the chance that they are. */
interface Delay {
  daily: number[];
  chance: number;
}

export interface Mended {
  /** With its batches smoothed. */
  reported: number[];
  late?: Delay & {
    /** How many of the last days are unfinished. */
    days: number;
    /** The standard deviation that the repair adds to the forecast's logarithm. */
    doubt: number;
  };
  notices: Notice[];
}

type Overrule = Pick<ForecastSettings, "unfinishedDays" | "keepBatches">;

/** What tells whether the last days are unfinished. Evidence says how many they are; shape leaves that to the repair. */
interface Basis {
  name: "lateByPlanner" | "lateByUploads" | "lateByShape" | "lateOverruled" | "neverLate";
  days?: number;
  delayOf?(daily: number[]): Delay | undefined;
}

/** A weekly count is raised as a whole, so that its days stay even. */
function completedWeeks(daily: number[], completeness: Completeness): number[] {
  return daily.map((count, day) => {
    const first = Math.floor((daily.length - 1 - day) / WEEK) * WEEK;
    const share = sum(range(first, first + WEEK).map((age) => completeness[age] ?? 1)) / WEEK;
    return share > 0 ? count / share : count;
  });
}

/** Weekly counts have no shape, and a last day that tops its week shows no delay. Other evidence may give a `least` chance. */
function delayByShape(daily: number[], least = 0): Delay | undefined {
  if (isWeekly(daily) || daily.at(-1) === Math.max(...daily.slice(-WEEK))) return undefined;
  const delay = weighDelays(daily);
  const chance = Math.max(delay.chance, least);
  const isClimbing = sum(daily.slice(-WEEK)) > CLIMBING * sum(daily.slice(-2 * WEEK, -WEEK));
  return chance >= (isClimbing ? SUSPECTED : LEAST_CHANCE) ? { ...delay, chance } : undefined;
}

/** The series once complete, where its shape makes a delay more likely than not. */
export function completedByShape(daily: number[]): number[] {
  const delay = delayByShape(daily);
  return delay && delay.chance > 0.5 ? delay.daily : daily;
}

/** The planner's word comes first, then the earlier uploads, and only then the shape of the counts. */
function basisOf(admissions: Admissions, counted: number[][], { unfinishedDays: days }: Overrule): Basis {
  if (days === 0) return { name: "lateOverruled" };
  if (days) return { name: "lateByPlanner", days, delayOf: (daily) => ({ daily: extended(daily, days), chance: 1 }) };
  if (neverGrew(admissions)) return { name: "neverLate" };
  const together = periodTotals(Object.fromEntries(counted.entries()));
  const learnt = learntCompleteness(admissions);
  if (learnt) {
    const complete = isWeekly(together) ? completedWeeks : completed;
    return {
      name: "lateByUploads",
      days:
        1 +
        Math.max(
          0,
          learnt.findLastIndex((share) => share < SETTLED),
        ),
      delayOf: (daily) => ({ daily: complete(daily, learnt), chance: 1 }),
    };
  }
  // A small severity is as likely to be late as all of them together.
  const least = counted.length > 1 ? weighDelays(together).chance : 0;
  return { name: "lateByShape", delayOf: (daily) => delayByShape(daily, least) };
}

function mendDelay(severity: string, reported: number[], basis: Basis): Omit<Mended, "reported"> {
  if (!basis.delayOf)
    return { notices: completedByShape(reported) === reported ? [] : [notice(basis.name, { severity })] };
  const delay = basis.delayOf(reported);
  const [counted, expected] = [reported, delay?.daily ?? reported].map((counts) => sum(counts.slice(-WEEK)));
  if (!delay || expected - counted < Math.max(LEAST_LACK.patients, LEAST_LACK.share * expected)) return { notices: [] };
  const ages = range(MAX_UNFINISHED_DAYS).filter(
    (age) => reported.at(-1 - age)! < NEARLY_ALL * delay.daily.at(-1 - age)!,
  );
  const days = basis.days ?? 1 + (ages.at(-1) ?? 0);
  const doubt = Math.min(MAX_DOUBT, Math.log((expected + 1) / (counted + 1)));
  const [week, share] = [
    { counted: Math.round(counted), expected: Math.round(expected) },
    Math.round(100 * delay.chance),
  ];
  const notices = delay.chance < SUSPECTED ? [] : [notice(basis.name, { severity, days, ...week, share })];
  return { late: { ...delay, days, doubt }, notices };
}

/** Admissions that were derived from beds in use were never reported, and have nothing to mend. */
export function mendReports(admissions: Admissions, overrule: Overrule): Record<string, Mended> {
  const { start, series, derived = [] } = admissions;
  const batches = mapValues(series, (daily, id) => (derived.includes(id) ? [] : findBatches(daily)));
  const smoothed = overrule.keepBatches ? series : mapValues(series, (daily, id) => withoutBatches(daily, batches[id]));
  const counted = Object.keys(series).filter((id) => !derived.includes(id));
  const basis = basisOf(
    admissions,
    counted.map((id) => smoothed[id]),
    overrule,
  );

  return mapValues(smoothed, (reported, severity) => {
    const batchNotices = batches[severity].map(({ day, count, usual }) =>
      notice(overrule.keepBatches ? "batchKept" : "batchDay", {
        severity,
        date: addDays(start, day),
        count: rounded(count),
        usual: rounded(usual),
      }),
    );
    const isDoubted = counted.includes(severity) || basis.name === "lateByPlanner";
    const { late, notices = [] } = isDoubted ? mendDelay(severity, reported, basis) : {};
    return { reported, late, notices: [...batchNotices, ...notices] };
  });
}

/** The counts on average over both readings. */
export function expectedCounts({ reported, late }: Mended): number[] {
  if (!late || late.chance < SUSPECTED) return reported;
  return reported.map((count, day) => count + late.chance * (late.daily[day] - count));
}

/**
 * The futures of both readings, each by its weight, with the same places late in every severity. A late one is raised
 * or lowered as a whole, since the level that it starts from is a guess.
 */
export function mixedFutures(onTime: number[][], ifLate: number[][], { late }: Mended, seed: number): number[][] {
  if (!late) return onTime;
  const random = seededRandom(deriveSeed(seed, MAX_UNFINISHED_DAYS));
  return ifLate.map((path, draw) => {
    const factor = Math.exp(late.doubt * normal(random));
    return (draw * GOLDEN) % 1 < late.chance ? path.map((count) => count * factor) : onTime[draw % onTime.length];
  });
}
