/** Works out a plan's digest, which is cheap enough to do for every plan of a run. */
import { group } from "d3-array";
import { minBy, sumBy } from "es-toolkit";
import type * as z from "zod";
import type { Plan } from "@/lib/model/result";
import { type Network, networkOf } from "@/lib/study/network";
import type { Study } from "@/lib/study/schema";
import { demandOf } from "@/lib/study/values";
import { admittedShare } from "./coverage";
import type { digestSchema } from "./digest-schema";
import { listOpenings } from "./openings";
import { periodsOf } from "./slice";
import { HALF_A_PATIENT } from "./types";

export type Digest = z.infer<typeof digestSchema>;
export type Served = Omit<Digest["severities"][number], "id">;
export type WorstServed = Digest["worst"];

/** Shares that could be equal end within 0.4 points of each other. */
const EVEN_SPREAD = 0.005;

/** A study may have many routes to index, and a run's plans share their study. */
const networks = new WeakMap<Study, Network>();

/** Takes each district's share with a bed. */
export function worstServed(shares: [district: string, withBed: number][]): WorstServed {
  const [district, withBed] = minBy(shares, ([, share]) => share) ?? [undefined, 1];
  return shares.some(([, share]) => share - withBed > EVEN_SPREAD) ? { district, withBed } : { withBed };
}

/** Risk has no unit that a planner could use, so it is shown against the riskiest of the plans compared, as 100. */
export function indexAmong(values: number[]): (value: number) => number {
  const highest = Math.max(0, ...values);
  return (value) => (highest > 0 ? (100 * value) / highest : 0);
}

export function digestOf(study: Study, plan: Pick<Plan, "open" | "flows" | "objectives">): Digest {
  const network = networks.get(study) ?? networkOf(study);
  networks.set(study, network);
  const probabilities = new Map(study.scenarios.map(({ id, probability }) => [id, probability]));
  const counts = study.districts.flatMap(({ id: district }) =>
    study.severities.map(({ id: severity }) => ({
      district,
      severity,
      admitted: 0,
      demand: sumBy(study.scenarios, (s) =>
        sumBy(periodsOf(study), (period) => s.probability * demandOf(s, severity, district, period - 1)),
      ),
    })),
  );
  const countAt = new Map(counts.map((count) => [`${count.district}\0${count.severity}`, count]));

  let [patientMinutes, longestTrip, routes] = [0, 0, 0];
  let minutesEstimated = false;
  for (const { kind, scenario, from, to, item, amount } of plan.flows) {
    const expected = amount * (probabilities.get(scenario) ?? 0);
    if (kind === "waste") routes += expected * network.risk(from, to);
    if (kind !== "patients") continue;
    const minutes = network.minutes(from, to).value ?? 0;
    minutesEstimated ||= network.minutes(from, to).estimated;
    patientMinutes += expected * minutes;
    if (amount >= HALF_A_PATIENT) longestTrip = Math.max(longestTrip, minutes);
    const count = countAt.get(`${from}\0${item}`);
    if (count) count.admitted = Math.min(count.demand, count.admitted + expected);
  }

  function served(some: typeof counts): Served {
    const [demand, admitted] = [sumBy(some, (count) => count.demand), sumBy(some, (count) => count.admitted)];
    return {
      demand: Math.round(demand),
      turnedAway: Math.round(demand - admitted),
      withBed: admittedShare({ demand, admitted }),
    };
  }
  const inNeed = counts.filter(({ demand }) => demand > 0);
  const admitted = sumBy(counts, (count) => count.admitted);
  const openings = listOpenings(study, plan.open);
  const sites = sumBy(openings, ({ candidate, periods }) => periods.length * network.exposure(candidate.id));
  return {
    ...served(counts),
    severities: study.severities.map(({ id }) => ({ id, ...served(counts.filter(({ severity }) => severity === id)) })),
    worst: worstServed([...group(inNeed, ({ district }) => district)].map(([id, rows]) => [id, served(rows).withBed])),
    siteCost: sumBy(openings, ({ cost }) => cost),
    minutes: admitted > 0 ? patientMinutes / admitted : 0,
    minutesEstimated,
    longestTrip,
    risk: { sites, routes, wasteLeft: Math.max(0, plan.objectives.risk - sites - routes) },
  };
}

/** About how many more patients a plan could admit if it gained all of its gap. */
export function gapInPatients(gap: number, { demand, turnedAway }: Served): number {
  return Math.min(turnedAway, Math.ceil(gap * (demand - turnedAway)));
}
