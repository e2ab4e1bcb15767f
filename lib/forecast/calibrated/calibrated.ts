/** The default method: networks and simple members, weighted by their past errors, with those errors added back. */
import { range, sumBy } from "es-toolkit";
import { errorMeasures } from "../measures";
import type { Answers, Fit, FitOptions, Model } from "../model";
import { periodsFrom } from "../periods";
import { mean, total } from "../statistics";
import { assumedErrors, errorPaths } from "./error-paths";
import { heldOutChanges, networkChanges, networkTrainings } from "./networks";
import { FIRST_ORIGIN, isSparse, knownOutcomes, MEMORY_DAYS, type Outlook, outlooksOf, toPatients } from "./outlook";
import { simpleMembers } from "./simple-members";

const MIN_DAYS_FOR_NETWORKS = 140;
const MIN_PERIODS_FOR_NETWORKS = 8;
/** With fewer past errors than this, the safest member stands alone. */
const MIN_ERRORS = 28;
/** A member that errs a tenth more than another gets about half its weight. */
const SHARPNESS = 8;

export type Fallback = "allZero" | "smallCounts" | "shortHistory";

/** Why the series is forecast without networks, if it is. */
export function fallbackFor(daily: number[], origin: number, periodDays: number): Fallback | undefined {
  if (total(daily.slice(0, origin)) === 0) return "allZero";
  if (isSparse(daily, origin)) return "smallCounts";
  return origin < daysForNetworks(periodDays) ? "shortHistory" : undefined;
}

export function daysForNetworks(periodDays: number): number {
  return Math.max(MIN_DAYS_FOR_NETWORKS, MIN_PERIODS_FOR_NETWORKS * periodDays);
}

/** A past origin: what each member expected in each period, and what has followed so far. */
interface Trial {
  outlook: Outlook;
  members: number[][];
  known: number[];
}

function memberWeights(trials: Trial[], members: number, period: number): number[] {
  const scored = trials.filter(({ known }) => period < known.length);
  if (scored.length < MIN_ERRORS) return range(members).map((member) => (member === 0 ? 1 : 0));
  const misses = range(members).map(
    (member) => 1e-6 + mean(scored.map((trial) => Math.abs(trial.members[member][period] - trial.known[period]))),
  );
  const merits = misses.map((miss) => (Math.min(...misses) / miss) ** SHARPNESS);
  return merits.map((merit) => merit / total(merits));
}

function calibratedModel(daily: number[], outlooks: Outlook[], options: FitOptions, answers: Answers): Model {
  const { periods, periodDays, seed, origins } = options;
  const assumed = assumedErrors(options, seed);
  const heldOut = heldOutChanges(outlooks, options, answers);
  const expected = outlooks.map((outlook, index) => {
    const simple = simpleMembers(outlook, options);
    return { simple, networks: heldOut[index].map((change, period) => change ?? simple[0][period]) };
  });

  function judge(origin: number, withNetworks: boolean): { trials: Trial[]; combine(changes: number[][]): number[] } {
    const trials = outlooks.flatMap((outlook, index): Trial[] => {
      const known = knownOutcomes(outlook, origin, periodDays);
      if (known.length === 0 || outlook.origin < origin - MEMORY_DAYS) return [];
      const { simple, networks } = expected[index];
      return [{ outlook, members: withNetworks ? [...simple, networks] : simple, known }];
    });
    const members = expected[0].simple.length + (withNetworks ? 1 : 0);
    const weights = range(periods).map((period) => memberWeights(trials, members, period));
    const combine = (changes: number[][]): number[] =>
      weights.map((shares, period) => sumBy(shares, (share, member) => share * changes[member][period]));
    return { trials, combine };
  }

  return {
    draw(origin) {
      const fallback = fallbackFor(daily, origin, periodDays);
      const index = origin - outlooks[0].origin;
      const networks = fallback ? [] : networkChanges(answers, index);
      const { trials, combine } = judge(origin, networks.length > 0);
      const { simple } = expected[index];
      const centres =
        networks.length > 0 ? networks.map((network) => combine([...simple, network])) : [combine(simple)];
      const past = trials.map(({ members, known }) => {
        const centre = combine(members);
        return known.map((outcome, period) => outcome - centre[period]);
      });
      // Each error counts in both directions: a few waves are too few to show a bias.
      return errorPaths(past, assumed).flatMap((errors, path) =>
        [1, -1].map((sign) =>
          centres[path % centres.length].map((centre, period) =>
            fallback === "allZero" ? 0 : toPatients(outlooks[index], centre + sign * errors[period], periodDays),
          ),
        ),
      );
    },
    errors() {
      const { trials, combine } = judge(origins[0], answers.length > 0);
      const comparisons = trials.flatMap(({ outlook, members, known }) => {
        const centre = combine(members);
        const observed = periodsFrom(daily, outlook.origin, periodDays, known.length);
        return observed.map((count, period) => ({
          predicted: toPatients(outlook, centre[period], periodDays),
          observed: count,
        }));
      });
      return comparisons.length > 0 ? { ...errorMeasures(comparisons), heldOut: true } : undefined;
    },
  };
}

/** Finishing the fit with no answers gives the simple members alone. */
export function fitCalibrated(daily: number[], options: FitOptions): Fit {
  const { origins, periodDays } = options;
  const outlooks = outlooksOf(daily, Math.max(FIRST_ORIGIN, origins[0] - MEMORY_DAYS), origins.at(-1)!, options);
  return {
    trainings: fallbackFor(daily, origins[0], periodDays) ? [] : networkTrainings(outlooks, options),
    finish: (answers) => calibratedModel(daily, outlooks, options, answers),
  };
}
