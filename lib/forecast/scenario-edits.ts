/** What a planner may change in a study's scenarios after a forecast. */
import { mapValues, minBy, sumBy } from "es-toolkit";
import { own } from "@/lib/own";
import { same } from "@/lib/same";
import type { Scenario, Study } from "@/lib/study/schema";
import type { SiteKind } from "@/lib/study/sites";
import { addScenario, removeScenario, setDisruption } from "@/lib/study/tables/scenarios";
import { idsOfKind } from "./disruption";
import { peopleLeft } from "./population";
import { clusterScenarios, regionTotals, studyScenario, withScenarios } from "./scenarios";
import type { Forecast } from "./schema";
import { loadOf, mean, meanPath } from "./statistics";

const SURGE_ID = "surge";
const SURGE_PROBABILITY = 0.05;
/** The surge is the mean of this heaviest share of the members, */
const SURGE_TAIL = 0.1;
/** and at least this many times the heaviest scenario, since members may barely differ. */
const SURGE_MARGIN = 1.25;

const scenarioLoad = (scenario: Scenario): number => loadOf(regionTotals(scenario));

export function heaviestScenario({ scenarios }: Study): Scenario | undefined {
  return minBy(scenarios, (scenario) => -scenarioLoad(scenario));
}

/** The share of the sample paths that bring no more patients, over all periods, than the scenario. */
export function tailCover({ paths }: Forecast, scenario: Scenario): number {
  const load = scenarioLoad(scenario);
  return mean(paths.map((path) => Number(loadOf(path) <= load)));
}

/** Whether the forecast has each of the study's severities, over its periods. */
export function fits({ severities, periods }: Study, { series }: Forecast): boolean {
  return severities.every(({ id }) => own(series, id)?.quantiles["0.5"].length === periods);
}

/** The k at which the study's scenarios are this forecast's, if their demand is. A surge scenario is set aside. */
export function clustersInUse(study: Study, forecast: Forecast): number | undefined {
  const { scenarios } = withoutSurge(study);
  const clustering = forecast.clusterings[scenarios.length - 1];
  if (!clustering) return undefined;
  const agree = clusterScenarios(forecast.members, clustering).every((regional, index) =>
    same(studyScenario(study, forecast, regional).demand, scenarios[index].demand),
  );
  return agree ? scenarios.length : undefined;
}

export function hasSurge({ scenarios }: Study): boolean {
  return scenarios.some(({ id }) => id === SURGE_ID);
}

export function withoutSurge(study: Study): Study {
  return removeScenario(study, SURGE_ID);
}

/** Adds a scenario beyond the heaviest, as far as the population allows. */
export function withSurge(study: Study, forecast: Forecast): Study {
  const plain = withoutSurge(study);
  const members = forecast.members.toSorted((a, b) => loadOf(b) - loadOf(a));
  const tail = meanPath(members.slice(0, Math.ceil(members.length * SURGE_TAIL)));
  const least = SURGE_MARGIN * Math.max(0, ...plain.scenarios.map(scenarioLoad));
  const factor = Math.max(1, least / (loadOf(tail) || Infinity));
  const raised = mapValues(tail, (patients) => patients.map((count) => count * factor));
  const population = sumBy(study.districts, (district) => district.population) || Infinity;
  const left = peopleLeft(population, study.admissions?.series ?? {}, study.periods * study.periodDays);
  const totals =
    loadOf(raised) > left
      ? mapValues(raised, (counts) => counts.map((count) => (count * left) / loadOf(raised)))
      : raised;
  const surge = { id: SURGE_ID, name: "Surge", probability: SURGE_PROBABILITY, totals };
  return addScenario(plain, studyScenario(study, forecast, surge));
}

/** The forecast in k scenarios, in place of the study's. A surge scenario stays. */
export function withClusters(study: Study, forecast: Forecast, clusters: number): Study {
  const clustered = withScenarios(study, forecast, clusters);
  return hasSurge(study) ? withSurge(clustered, forecast) : clustered;
}

/** Gives every site of a kind the same disruption in one scenario. */
export function withDisruption(study: Study, scenario: string, kind: SiteKind, share: number): Study {
  return idsOfKind(study, kind).reduce((edited, site) => setDisruption(edited, scenario, site, share), study);
}
