/** Forecasts the cases with the default settings, and scores them. */
import { groupBy, mean, sumBy } from "es-toolkit";
import { calibratedFutures } from "@/lib/forecast/futures";
import { intervalScore } from "@/lib/forecast/error-scores";
import { DEFAULT_EFFORT, type ForecastSettings, forecastSettingsSchema } from "@/lib/forecast/schema";
import { byColumn, quantilesOf } from "@/lib/forecast/statistics";
import type { TaskRunner } from "@/lib/threads/task";
import type { Case } from "./cases";

/** Beside the case, the seven quantiles for each period: by the method, and by it without its networks. */
export interface Scored extends Case {
  calibrated: number[][];
  simple: number[][];
}

type Contender = "calibrated" | "simple" | "ensemble" | "baseline";

export function settingsFor({ truth, periodDays }: Pick<Case, "truth" | "periodDays">): ForecastSettings {
  return forecastSettingsSchema.parse({ periods: truth.length, periodDays });
}

export async function forecastCases(cases: Case[], runner: TaskRunner): Promise<Scored[]> {
  const scored: Scored[] = [];
  for (const one of cases) {
    const quantiles = async (networks: number): Promise<number[][]> => {
      const effort = { ...DEFAULT_EFFORT.calibrated, networks };
      const { futures } = await calibratedFutures(one.admissions, settingsFor(one), effort, { runner });
      return byColumn(
        futures.map(({ all }) => all),
        quantilesOf,
      );
    };
    scored.push({
      ...one,
      calibrated: await quantiles(DEFAULT_EFFORT.calibrated.networks),
      simple: await quantiles(0),
    });
  }
  return scored;
}

const wisOf = (cases: Scored[], contender: Contender): number =>
  sumBy(cases, (one) => sumBy(one.truth, (observed, period) => intervalScore(one[contender]![period], observed)));

/** A hub's places are added up, in patients, as the hubs do. Our own series differ too much in size: each counts alike. */
export function relativeWis(cases: Scored[], contender: Contender): number {
  const groups = cases[0].ensemble ? [cases] : Object.values(groupBy(cases, ({ place }) => place));
  return Math.exp(mean(groups.map((group) => Math.log(wisOf(group, contender) / wisOf(group, "baseline")))));
}

/** The share of the trends' error that the networks take away. */
export const gainOf = (cases: Scored[]): number => 1 - relativeWis(cases, "calibrated") / relativeWis(cases, "simple");

export function held95(cases: Scored[]): number {
  return mean(
    cases.flatMap(({ truth, calibrated }) =>
      truth.map((observed, period) =>
        Number(calibrated[period][0] <= observed && observed <= calibrated[period].at(-1)!),
      ),
    ),
  );
}
