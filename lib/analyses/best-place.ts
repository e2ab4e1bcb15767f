/** Where more beds would raise coverage most, with a plan's sites as they are. */
import { minBy } from "es-toolkit";
import { own } from "@/lib/own";
import { buildModel } from "@/lib/model/build";
import { objectiveTerms, type Slack, withGoal } from "@/lib/explain/probe/goal";
import { createSearch } from "@/lib/explain/probe/optimise";
import { listLimiters } from "@/lib/explain/probe/relief";
import { fixingFor } from "@/lib/search/read-plan";
import type { Limits, Schedule } from "@/lib/model/result";
import type { Study } from "@/lib/study/schema";
import { isInUse } from "@/lib/study/sites";
import { ADDED_BEDS } from "./bed-offers";

export interface PlaceQuestion {
  study: Study;
  limits: Limits;
  open: Schedule;
  /** Only hospitals with a limit for this severity, which rises too. */
  severity?: string;
}

/** Tries each hospital in turn on one warm LP, where a further binary for each switches its new beds on. */
export async function findBestPlace({ study, limits, open, severity }: PlaceQuestion): Promise<string | undefined> {
  const model = buildModel(study);
  const limiters = [
    ...listLimiters(model, "beds"),
    ...listLimiters(model, "bedLimits").filter(({ item }) => item === severity),
  ];
  const hospitals = study.hospitals
    .filter((site) => isInUse(site) && (!site.temporary || own(open, site.id)))
    .filter(({ bedLimits }) => severity === undefined || own(bedLimits, severity) !== undefined);
  const slacks = hospitals.map(({ id, temporary }): Slack => {
    const working = limiters
      .flatMap(({ at, rows }) => (at === id ? rows : []))
      .filter(({ period }) => !temporary || open[id].includes(period!));
    return {
      cost: 0,
      upper: 1,
      binary: true,
      entries: working.map(({ row, perUnit }) => [row, -ADDED_BEDS * perUnit]),
    };
  });

  const coverage = objectiveTerms(model, "coverage");
  const search = await createSearch(withGoal(model, { terms: coverage, slacks, limits }));
  try {
    const sites = fixingFor(model, open);
    return minBy(hospitals, (chosen) => {
      const fixing = Int8Array.from([...sites, ...hospitals.map((site) => Number(site === chosen))]);
      return search.solveFixed({ fixing, limits: [], goals: [[1]] })?.objectives[0] ?? Infinity;
    })?.id;
  } finally {
    search.dispose();
  }
}
