/** The share of each site's capacity that a scenario loses. It is an input; these are its defaults. */
import { mapValues } from "es-toolkit";
import { own } from "@/lib/own";
import type { Scenario, Study } from "@/lib/study/schema";
import { listSites, type SiteKind } from "@/lib/study/sites";
import type { Forecast, Path } from "./schema";
import { mean, periodTotals, rounded } from "./statistics";

/** Assumed, not measured: the loss that an overwhelming load would tend to. */
const CEILING: Record<SiteKind, number> = {
  hospital: 0.2,
  temporaryHospital: 0.1,
  distributionCenter: 0.2,
  transferCenter: 0.15,
  disposalCenter: 0.15,
  temporaryDisposalCenter: 0.1,
};

/** Half the ceiling when the scenario's average period is as busy as the busiest on record. */
export function defaultDisruption(study: Study, { series }: Forecast, totals: Path): Record<string, number> {
  const record = Math.max(1, ...periodTotals(mapValues(series, ({ history }) => history)));
  const load = mean(periodTotals(totals)) / record;
  return Object.fromEntries(listSites(study).map(({ id, kind }) => [id, rounded((CEILING[kind] * load) / (1 + load))]));
}

export function idsOfKind(study: Study, kind: SiteKind): string[] {
  return listSites(study).flatMap((site) => (site.kind === kind ? [site.id] : []));
}

/** The average over the sites of one kind. */
export function disruptionOfKind(study: Study, scenario: Scenario, kind: SiteKind): number {
  return mean(idsOfKind(study, kind).map((id) => own(scenario.disruption, id) ?? 0));
}
