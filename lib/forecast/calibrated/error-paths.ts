/** Whole paths of error, period after period, so that what is added to a member keeps its course over time. */
import { range } from "es-toolkit";
import type { Horizon } from "../model";
import { deriveSeed, normal, seededRandom } from "../random";
import { weekByWeek } from "./outlook";

/** The assumed paths count as this many days of history: they decide early in an outbreak, and fade after it. */
const ASSUMED_PATHS = 120;
/** The weekly shock to growth, how much of it lasts to the next week, and how much of the error does. */
const SHOCK = 0.12;
const GROWTH_KEPT = 0.75;
const ERROR_KEPT = 0.85;
/** Some outbreaks are calm and others wild. */
const SHOCK_SPREAD = 0.4;

/** Errors of a growth rate that wanders. They depend on the seed alone, so all severities err together. */
export function assumedErrors(horizon: Horizon, seed: number): number[][] {
  const random = seededRandom(deriveSeed(seed, ASSUMED_PATHS));
  return range(ASSUMED_PATHS).map(() => {
    const shock = SHOCK * Math.exp(SHOCK_SPREAD * normal(random));
    let growth = 0;
    return weekByWeek(horizon, (error) => {
      growth = GROWTH_KEPT * growth + shock * normal(random);
      return ERROR_KEPT * error + growth;
    });
  });
}

/** The past errors and the assumed ones. A recent origin's path has not ended yet, and goes on as an assumed one. */
export function errorPaths(past: number[][], assumed: number[][]): number[][] {
  const completed = past.map((known, index) => {
    const sequel = assumed[index % assumed.length];
    const last = known.length - 1;
    return sequel.map((error, period) => known[period] ?? known[last] + error - sequel[last]);
  });
  return [...completed, ...assumed];
}
