/** Training examples: a simulated history cut at some day, as it was reported then, and the weeks that followed. */
import { range } from "es-toolkit";
import type { Example } from "@/lib/forecast/network/task";
import { featuresOf, toChange, type View, viewOf, WEEKS_AHEAD } from "@/lib/forecast/pretrained/features";
import { type Random, seededRandom } from "@/lib/forecast/random";
import { runningTotals, WEEK } from "@/lib/forecast/weeks";
import { between, logBetween } from "./chance";
import { simulate } from "./reports";

const LEAST_DAYS = 2 * WEEK;

export interface Lesson extends Example {
  view: View;
}

/** Takes from the last weeks what had not been reported yet. Plain gaps in daily counts are mended before a forecast. */
function unfinished(random: Random, { weeks, ends }: View): void {
  if (random() > (ends ? 0.25 : 0.5)) return;
  const missing = logBetween(random, 0.02, ends ? 0.12 : 0.25);
  weeks[0] *= 1 - missing;
  weeks[1] *= 1 - missing / 4;
  if (!ends) return;
  ends[0] *= 1 - 1.5 * missing;
  ends[1] *= 1 - missing / 3;
}

/** An endless supply of examples from so many epidemics. The same seed gives the same ones. */
export function exampleSource(seed: number, epidemics: number): () => Lesson {
  const random = seededRandom(seed);
  const pool = range(epidemics).map(() => {
    const { admissions, cases } = simulate(random);
    return { days: admissions.length, admissions: runningTotals(admissions), cases: runningTotals(cases) };
  });
  return function next(): Lesson {
    const { days, admissions, cases } = pool[Math.floor(random() * epidemics)];
    const origin = Math.floor(between(random, LEAST_DAYS, days - WEEKS_AHEAD * WEEK));
    // Busy weeks matter most to a planner. Only the past may decide this, or the networks would learn a bias.
    const busyness = (admissions[origin] - admissions[origin - WEEK] + 1) / ((WEEK * admissions[origin]) / origin + 1);
    if (random() > 0.25 + busyness / 2) return next();

    // A short file is more often the end of a long history than the start of an outbreak.
    const first = random() < 0.4 ? Math.max(0, origin - Math.floor(logBetween(random, LEAST_DAYS, 400))) : 0;
    const weekly = random() < 0.45;
    const view = viewOf(admissions, first, origin, weekly);
    unfinished(random, view);
    const leading = random() < 0.25 ? viewOf(cases, first, origin, weekly) : undefined;
    if (leading) unfinished(random, leading);
    const target = range(WEEKS_AHEAD).map((ahead) => {
      const start = origin + ahead * WEEK;
      return toChange(admissions[start + WEEK] - admissions[start], view.weeks[0], ahead);
    });
    return { view, input: featuresOf(view, leading), target };
  };
}
