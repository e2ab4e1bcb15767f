/** Route minutes, route risk and site exposure: as the study gives them, or estimated where it does not. */
import { group } from "d3-array";
import { once, sumBy } from "es-toolkit";
import { distanceKm } from "./density";
import { peopleIn } from "./people";
import type { FlowKind } from "./fields";
import type { Position, Route, Study } from "./schema";
import { listSites, type SiteKind } from "./sites";
import { rulesOf } from "./values";

const EXPOSURE_RADIUS_KM: Partial<Record<SiteKind, number>> = {
  temporaryHospital: 4,
  temporaryDisposalCenter: 3,
  transferCenter: 1,
};

/** Of latitude. */
const LEAST_KM_PER_DEGREE = 110;

export interface Network {
  /** `null` where there is no way through. */
  minutes(from: string, to: string): { value: number | null; estimated: boolean };
  /** There is a way through, and it is not too long for a patient. */
  takesPatients(from: string, to: string): boolean;
  /** Risk of moving one kilogram of waste. */
  risk(from: string, to: string): number;
  /** People exposed in each period that a candidate is open; 0 for the other sites, and for a measure. */
  exposure(site: string): number;
}

function remembered<Keys extends string[], T>(compute: (...keys: Keys) => T): (...keys: Keys) => T {
  const known = new Map<string, T>();
  return (...keys) => {
    const key = keys.join("\0");
    if (!known.has(key)) known.set(key, compute(...keys));
    return known.get(key) as T;
  };
}

/** Finds the route that the study gives. A country has so many pairs that no key is built for one. */
export function routeFinder({ routes = [] }: Study): (from: string, to: string) => Route | undefined {
  const given = group(
    routes,
    ({ from }) => from,
    ({ to }) => to,
  );
  return (from, to) => given.get(from)?.get(to)?.at(-1);
}

export function networkOf(study: Study): Network {
  const rules = rulesOf(study);
  const people = once(() => peopleIn(study.districts));
  const sites = new Map(listSites(study).map((site) => [site.id, site]));
  const places = new Map<string, Position>([...study.districts.map((place) => [place.id, place] as const), ...sites]);
  const routeBetween = routeFinder(study);
  const reachDegrees = (rules.maxPatientMinutes * rules.speedKmh) / 60 / rules.detourFactor / LEAST_KM_PER_DEGREE;
  const at = (id: string): Position => places.get(id) as Position;

  // Not remembered: for a country's pairs, a key for each costs more than the distance does.
  const minutes: Network["minutes"] = (from, to) => {
    const route = routeBetween(from, to);
    if (route) return { value: route.minutes, estimated: false };
    return { value: (60 * distanceKm(at(from), at(to)) * rules.detourFactor) / rules.speedKmh, estimated: true };
  };

  return {
    minutes,
    takesPatients(from, to) {
      // Latitude alone rules out most of a country's pairs.
      const isFar = Math.abs(at(from).lat - at(to).lat) > reachDegrees && !routeBetween(from, to);
      return !isFar && (minutes(from, to).value ?? NaN) <= rules.maxPatientMinutes;
    },

    risk: remembered((from: string, to: string) => {
      const risk = routeBetween(from, to)?.risk;
      if (risk !== undefined) return risk;
      const load = sites.get(from)?.kind === "transferCenter" ? rules.loads.onward : rules.loads.waste;
      return (people().along(at(from), at(to)) * rules.accidentRate) / load;
    }),

    exposure: remembered((id: string) => {
      const site = sites.get(id);
      const radius = site && EXPOSURE_RADIUS_KM[site.kind];
      if (!site || radius === undefined) return 0;
      if ("exposure" in site && site.exposure !== undefined) return site.exposure;
      return people().around(site, radius);
    }),
  };
}

export interface Link {
  kind: FlowKind;
  from: string;
  to: string;
}

type Leg = [kind: FlowKind, sources: { id: string }[], targets: { id: string }[]];

function legsOf(study: Study): Leg[] {
  const existing = study.hospitals.filter(({ temporary }) => !temporary);
  const temporary = study.hospitals.filter(({ temporary }) => temporary);
  return [
    ["patients", study.districts, existing],
    ["patients", study.districts, temporary.filter(({ directAdmission }) => directAdmission)],
    ["patients", existing, temporary],
    ["medicine", study.distributionCenters, study.hospitals],
    ["waste", study.hospitals, [...study.transferCenters, ...study.disposalCenters]],
    ["waste", study.transferCenters, study.disposalCenters],
  ];
}

/** Every pair of places between which something can move. */
export function listLinks(study: Study): Link[] {
  return legsOf(study).flatMap(([kind, sources, targets]) =>
    sources.flatMap((from) => targets.map((to) => ({ kind, from: from.id, to: to.id }))),
  );
}

/** They grow with the square of the places, so count them before listing them. */
export function countLinks(study: Study): number {
  return sumBy(legsOf(study), ([, sources, targets]) => sources.length * targets.length);
}

/** Tells whether something can move between two places, without listing every pair. */
export function linkTester(study: Study): (from: string, to: string) => boolean {
  const legs = legsOf(study).map(([, ...ends]) => ends.map((places) => new Set(places.map(({ id }) => id))));
  return (from, to) => legs.some(([sources, targets]) => sources.has(from) && targets.has(to));
}
