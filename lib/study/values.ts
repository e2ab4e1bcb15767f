/** Reads a study's values, with the defaults for what it leaves out. Periods count from 0 here. */
import { sum, sumBy } from "es-toolkit";
import { byId, own } from "@/lib/own";
import { type Field, type Fields, keyListOf } from "./fields";
import { HOSPITAL } from "./fields/places";
import { LOADS, ONWARD_LOAD_KG, PARAMETERS, POLICY, WASTE_KG_A_DAY } from "./fields/settings";
import { stayOf } from "./occupancy";
import type { Hospital, PerPeriod, Scenario, Study } from "./schema";
import { isInUse, listSites, type Site } from "./sites";

export const DEFAULT_ACCIDENT_RISK = HOSPITAL.accidentRisk.default;

type Defaulted<Declared> = {
  [Name in keyof Declared]: Declared[Name] extends { default: unknown } ? Name : never;
}[keyof Declared];
type WithDefaults<Declared, Values> = Values & Required<Pick<Values, Defaulted<Declared> & keyof Values>>;

/** The values, with each declared default in place of a blank: `withDefaults(HOSPITAL, hospital).holdingCost`. */
export function withDefaults<Declared extends Fields, Values extends object>(
  fields: Declared,
  values: Values,
): WithDefaults<Declared, Values> {
  const filled: Record<string, unknown> = {};
  for (const name in fields) {
    const value = (values as Record<string, unknown>)[name];
    filled[name] = value === undefined ? fields[name].default : value;
  }
  return filled as WithDefaults<Declared, Values>;
}

type Parameters = WithDefaults<typeof PARAMETERS, Study["parameters"]>;
type Policy = WithDefaults<typeof POLICY, NonNullable<Study["policy"]>>;

/** The parameters and the policy, with nothing left out. A stay is its severity's: see `stayOf`. */
export interface Rules extends Parameters, Policy {
  wastePerPatient: number;
  loads: Required<NonNullable<Parameters["loads"]>>;
}

/** Most patients are of the first severity. Where waste has nowhere to go, it is left out. */
function assumedWaste(study: Study): number {
  return study.disposalCenters.some(isInUse) ? Math.round(WASTE_KG_A_DAY * stayOf(study, study.severities[0])) : 0;
}

export function rulesOf(study: Study): Rules {
  const { parameters, policy = {} } = study;
  const { wastePerPatient = assumedWaste(study), loads = {} } = parameters;
  return Object.assign(withDefaults(PARAMETERS, parameters), withDefaults(POLICY, policy), {
    wastePerPatient,
    loads: { ...withDefaults(LOADS, loads), onward: loads.onward ?? loads.waste ?? ONWARD_LOAD_KG },
  });
}

/** The ids for which a record can have an entry. None, for any other field. */
export function entryKeys(study: Study, field: Field): string[] {
  const keyList = keyListOf(field);
  return (keyList && study[keyList]?.map(({ id }) => id)) ?? [];
}

/** An item's field by its name, or with `key` one entry of that field. */
export function valueOf(item: object | undefined, name: string, key?: string): unknown {
  const value = own(item as Record<string, unknown> | undefined, name);
  return key === undefined ? value : own(value as Record<string, unknown> | undefined, key);
}

export function inPeriod(value: PerPeriod | undefined, period: number): number {
  return Array.isArray(value) ? value[period] : (value ?? 0);
}

export function demandOf(scenario: Scenario, severity: string, district: string, period: number): number {
  return own(own(scenario.demand, severity), district)?.[period] ?? 0;
}

export function totalDemand({ demand }: Scenario): number {
  return sumBy(Object.values(demand), (byDistrict) => sum(Object.values(byDistrict).flat()));
}

/** The share of a site's capacity that works in a scenario. */
export function upShare(scenario: Scenario, site: string): number {
  return 1 - (own(scenario.disruption, site) ?? 0);
}

/** Each site's expected loss of capacity. One that loses none is left out. */
export function expectedDisruption(study: Study): Record<string, number> {
  const lost = ({ id }: Site): number => sumBy(study.scenarios, (s) => s.probability * (1 - upShare(s, id)));
  return byId(listSites(study).filter(lost), (site) => Math.min(1, lost(site)));
}

export function admitsSeverity({ admits }: Hospital, severity: string, period: number): boolean {
  if (!admits) return true;
  const listed = Array.isArray(admits[0]) ? admits[period] : admits;
  return (listed as string[]).includes(severity);
}

export function isAssumed(study: Pick<Study, "assumed">, owner: string, field: string): boolean {
  return own(study.assumed, owner)?.includes(field) ?? false;
}

/** Whether there is any waste to plan for. */
export function hasWaste(study: Study): boolean {
  return rulesOf(study).wastePerPatient > 0 || study.hospitals.some(({ wasteLeft = 0 }) => wasteLeft > 0);
}

export function withNoMinimums(study: Study): Study {
  return { ...study, severities: study.severities.map((severity) => ({ ...severity, minCoverage: 0 })) };
}
