/** Rules that span a study's fields: unique ids, references, and one value for each period. */
import { sumBy } from "es-toolkit";
import { own } from "@/lib/own";
import type { Notice } from "@/lib/errors";
import type { Study } from "./schema";
import { SITE_LISTS } from "./sites";

const PROBABILITY_TOLERANCE = 1e-4;

type Known = ReadonlySet<string>;
const idsOf = (items: { id: string }[]): Known => new Set(items.map(({ id }) => id));
const siteIds = (study: Study): Known => idsOf(SITE_LISTS.flatMap((list): { id: string }[] => study[list]));

function* duplicates(
  study: Study,
  lists: readonly ("districts" | "severities" | "medicines" | "scenarios" | (typeof SITE_LISTS)[number])[],
): Generator<Notice> {
  const seen = new Map<string, string>();
  for (const list of lists) {
    for (const [index, { id }] of study[list].entries()) {
      const first = seen.get(id);
      if (first) yield { path: `${list}[${index}].id`, message: `"${id}" is already the id of ${first}` };
      else seen.set(id, `${list}[${index}]`);
    }
  }
}

function* unknownKeys(path: string, record: object | undefined, known: Known, noun: string): Generator<Notice> {
  for (const key of Object.keys(record ?? {})) {
    if (!known.has(key)) yield { path: `${path}.${key}`, message: `there is no ${noun} "${key}"` };
  }
}

function* wrongLength(path: string, value: unknown, expected: number, unit = "periods"): Generator<Notice> {
  if (Array.isArray(value) && value.length !== expected) {
    yield { path, message: `has ${value.length} values for ${expected} ${unit}` };
  }
}

function* siteProblems(study: Study): Generator<Notice> {
  const severities = idsOf(study.severities);
  const medicines = idsOf(study.medicines);
  for (const [index, severity] of study.severities.entries()) {
    yield* unknownKeys(`severities[${index}].medicines`, severity.medicines, medicines, "medicine");
  }
  for (const [index, { bedLimits, admits = [] }] of study.hospitals.entries()) {
    const path = `hospitals[${index}]`;
    yield* unknownKeys(`${path}.bedLimits`, bedLimits, severities, "severity");
    if (Array.isArray(admits[0])) yield* wrongLength(`${path}.admits`, admits, study.periods);
    for (const severity of new Set(admits.flat())) {
      if (!severities.has(severity)) yield { path: `${path}.admits`, message: `there is no severity "${severity}"` };
    }
  }
  for (const [index, { supply }] of study.distributionCenters.entries()) {
    const path = `distributionCenters[${index}].supply`;
    yield* unknownKeys(path, supply, medicines, "medicine");
    for (const [medicine, units] of Object.entries(supply))
      yield* wrongLength(`${path}.${medicine}`, units, study.periods);
  }
  for (const list of ["transferCenters", "disposalCenters"] as const) {
    for (const [index, { processingCost }] of study[list].entries()) {
      yield* wrongLength(`${list}[${index}].processingCost`, processingCost, study.periods);
    }
  }
}

function* routeProblems(study: Study): Generator<Notice> {
  const places = new Set([...idsOf(study.districts), ...siteIds(study)]);
  const seen = new Map<string, number>();
  for (const [index, route] of (study.routes ?? []).entries()) {
    for (const end of ["from", "to"] as const) {
      if (!places.has(route[end])) {
        yield { path: `routes[${index}].${end}`, message: `there is no district or site "${route[end]}"` };
      }
    }
    const key = `${route.from}\0${route.to}`;
    if (seen.has(key)) yield { path: `routes[${index}]`, message: `repeats the route of routes[${seen.get(key)}]` };
    else seen.set(key, index);
  }
}

function* scenarioProblems(study: Study): Generator<Notice> {
  const [severities, districts, sites] = [idsOf(study.severities), idsOf(study.districts), siteIds(study)];
  for (const [index, { demand, disruption }] of study.scenarios.entries()) {
    yield* unknownKeys(`scenarios[${index}].disruption`, disruption, sites, "site");
    yield* unknownKeys(`scenarios[${index}].demand`, demand, severities, "severity");
    for (const severity of severities) {
      const path = `scenarios[${index}].demand.${severity}`;
      const byDistrict = own(demand, severity);
      if (!byDistrict) {
        yield { path, message: "is missing" };
        continue;
      }
      yield* unknownKeys(path, byDistrict, districts, "district");
      for (const district of districts) {
        const patients = own(byDistrict, district);
        if (patients) yield* wrongLength(`${path}.${district}`, patients, study.periods);
        else yield { path: `${path}.${district}`, message: "is missing: write zeros for a district with no patients" };
      }
    }
  }
  const total = sumBy(study.scenarios, ({ probability }) => probability);
  if (study.scenarios.length > 0 && Math.abs(total - 1) > PROBABILITY_TOLERANCE) {
    yield { path: "scenarios[].probability", message: `the probabilities add up to ${+total.toFixed(6)}, not 1` };
  }
}

function* admissionsProblems({ admissions, severities, districts }: Study): Generator<Notice> {
  if (!admissions) return;
  const days = Object.values(admissions.series)[0]?.length ?? 0;
  yield* unknownKeys("admissions.series", admissions.series, idsOf(severities), "severity");
  yield* unknownKeys("admissions.byDistrict", admissions.byDistrict, idsOf(severities), "severity");
  for (const [severity, counts] of Object.entries(admissions.series)) {
    yield* wrongLength(`admissions.series.${severity}`, counts, days, "days");
  }
  for (const [severity, byDistrict] of Object.entries(admissions.byDistrict ?? {})) {
    const path = `admissions.byDistrict.${severity}`;
    yield* unknownKeys(path, byDistrict, idsOf(districts), "district");
    for (const [district, counts] of Object.entries(byDistrict))
      yield* wrongLength(`${path}.${district}`, counts, days, "days");
  }
}

export function crossCheck(study: Study): Notice[] {
  return [
    ...duplicates(study, ["districts", ...SITE_LISTS]),
    ...duplicates(study, ["severities"]),
    ...duplicates(study, ["medicines"]),
    ...duplicates(study, ["scenarios"]),
    ...siteProblems(study),
    ...routeProblems(study),
    ...scenarioProblems(study),
    ...admissionsProblems(study),
  ];
}
