/** Where more beds would raise coverage most, with a plan's sites as they are. */
import { minBy } from "es-toolkit";
import { own } from "@/lib/own";
import { termsOf } from "@/lib/milp/problem";
import { modelOf, rowsNamed, type Slack, withGoal } from "@/lib/planning/probe/goal";
import { createSearch } from "@/lib/planning/probe/optimise";
import { fixingFor } from "@/lib/planning/search/read-plan";
import type { Limits, Schedule } from "@/lib/planning/result";
import type { Study } from "@/lib/study/schema";
import { isInUse } from "@/lib/study/sites";
import { rulesOf, upShare } from "@/lib/study/values";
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
  const model = modelOf(study);
  const scenarios = new Map(study.scenarios.map((scenario) => [scenario.id, scenario]));
  const places = ADDED_BEDS * rulesOf(study).turnover;
  const rows = rowsNamed(model, "beds", "bedLimit").filter(({ name, item }) => name === "beds" || item === severity);
  const hospitals = study.hospitals
    .filter((site) => isInUse(site) && (!site.temporary || own(open, site.id)))
    .filter(({ bedLimits }) => severity === undefined || own(bedLimits, severity) !== undefined);
  const slacks = hospitals.map(({ id, temporary }): Slack => {
    const working = rows.filter(({ at, period }) => at === id && (!temporary || open[id].includes(period!)));
    return {
      cost: 0,
      upper: 1,
      binary: true,
      entries: working.map(({ row, scenario }) => [row, -places * upShare(scenarios.get(scenario!)!, id)]),
    };
  });

  const coverage = termsOf(model.problem.rows, model.problem.objectives[0]);
  const search = await createSearch(withGoal(model, { terms: coverage, slacks, limits }));
  try {
    const sites = fixingFor(model, open);
    return minBy(hospitals, (chosen) => {
      const fixing = Int8Array.from([...sites, ...hospitals.map((site) => Number(site === chosen))]);
      return search.polish(fixing, [], [1])?.objectives[0] ?? Infinity;
    })?.id;
  } finally {
    search.dispose();
  }
}
