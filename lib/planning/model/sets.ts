/** The sets that the equations range over. Sites that the study has closed are in none of them. */
import { range } from "es-toolkit";
import { type Network, networkOf } from "@/lib/study/network";
import type { District, Medicine, Scenario, Severity, Study } from "@/lib/study/schema";
import { isCandidate, listSites, type Site, withoutClosedSites } from "@/lib/study/sites";
import { type Rules, rulesOf } from "@/lib/study/values";

export type HospitalSite = Extract<Site, { beds: number }>;
type DepotSite = Extract<Site, { kind: "distributionCenter" }>;
type WasteSite = Extract<Site, { capacity: number }>;

export interface Sets {
  study: Study;
  rules: Rules;
  network: Network;
  scenarios: Scenario[];
  periods: number[];
  /** Every scenario in every period. */
  blocks: [s: Scenario, t: number][];
  severities: Severity[];
  medicines: Medicine[];
  districts: District[];
  hospitals: HospitalSite[];
  existingHospitals: HospitalSite[];
  temporaryHospitals: HospitalSite[];
  /** The hospitals, or none where patients make no waste. */
  wasteSources: HospitalSite[];
  depots: DepotSite[];
  /** Transfer and disposal centers. */
  wasteCenters: WasteSite[];
  transferCenters: WasteSite[];
  disposalCenters: WasteSite[];
  candidates: Site[];
}

export const SET_SYMBOLS = {
  s: "a scenario",
  t: "a period",
  i: "a severity",
  m: "a medicine",
  d: "a district",
  h: "a hospital, existing or temporary",
  f: "a temporary hospital",
  k: "a distribution center",
  w: "a transfer or disposal center",
  c: "a candidate",
  "a, b": "the two ends of a route",
};

export function setsOf(whole: Study, network: Network = networkOf(whole)): Sets {
  const study = withoutClosedSites(whole);
  const { scenarios, severities, medicines, districts } = study;
  const [rules, sites, periods] = [rulesOf(study), listSites(study), range(study.periods)];
  const hospitals = sites.filter((site) => "beds" in site);
  const wasteCenters = sites.filter((site) => "capacity" in site);
  return {
    study,
    rules,
    network,
    scenarios,
    periods,
    blocks: scenarios.flatMap((s) => periods.map((t): [Scenario, number] => [s, t])),
    severities,
    medicines,
    districts,
    hospitals,
    existingHospitals: hospitals.filter(({ temporary }) => !temporary),
    temporaryHospitals: hospitals.filter(({ temporary }) => temporary),
    wasteSources: rules.wastePerPatient > 0 ? hospitals : [],
    depots: sites.filter((site) => site.kind === "distributionCenter"),
    wasteCenters,
    transferCenters: wasteCenters.filter(({ kind }) => kind === "transferCenter"),
    disposalCenters: wasteCenters.filter(({ kind }) => kind !== "transferCenter"),
    candidates: sites.filter(isCandidate),
  };
}
