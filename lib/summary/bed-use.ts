/** How much a plan uses what a field hospital or a measure adds. */
import { group } from "d3-array";
import { sortBy, sumBy } from "es-toolkit";
import { own } from "@/lib/own";
import type { Candidate } from "@/lib/study/candidates";
import type { Gain } from "@/lib/study/measures";
import type { Measure, Scenario, Study } from "@/lib/study/schema";
import { upShare } from "@/lib/study/values";
import { HALF_A_PATIENT } from "./types";
import type { LoadRow, PlanSummary } from "./types";

export interface BedUse {
  /** The expected patients admitted to its beds. For a measure it is an estimate, as they lie among the others. */
  patients: number;
  /** That its beds, or its staff, are used at all. */
  chance: number;
}

/** In one scenario and period. */
interface Use {
  isUsed: boolean;
  admitted: number;
}

/** The part of a summary that is about one scenario and period. */
type Block = Pick<PlanSummary, "loads" | "flows">;

function keptAt({ flows }: Block, isThere: (site: string) => boolean, severity?: string): number {
  return sumBy(flows, ({ kind, from, to, item, amount }) =>
    kind === "patients" && (severity ?? item) === item ? (+isThere(to) - +isThere(from)) * amount : 0,
  );
}

function hallUse(block: Block, id: string): Use {
  return {
    isUsed: block.loads.some(
      ({ site, resource, used }) => site === id && resource === "beds" && used >= HALF_A_PATIENT,
    ),
    admitted: keptAt(block, (site) => site === id),
  };
}

function unitsAdded({ adds, pool }: Measure, { site, resource, item = "" }: LoadRow, scenario: Scenario): number {
  if (site === undefined) return resource === "pool" ? (own(pool, item) ?? 0) : 0;
  const { beds, bedLimits, resources }: Gain = own(adds, site) ?? {};
  const units = { beds, bedLimit: own(bedLimits, item), resource: own(resources, item) }[resource as string];
  return upShare(scenario, site) * (units ?? 0);
}

/**
 * A measure is used when its hospitals together hold more than they could without it and the `later` measures. One that
 * is full while the next has room does not count, since the plan fills it only to save a trip.
 */
function measureUse(block: Block, measure: Measure, later: Measure[], scenario: Scenario): Use {
  const raised = block.loads.filter((row) => unitsAdded(measure, row, scenario) > 0);
  const uses = [...group(raised, ({ resource, item }) => `${resource}\0${item}`).values()].map((rows) => {
    const [{ resource, item }] = rows;
    const added = (some: Measure[]): number =>
      sumBy(rows, (row) => sumBy(some, (each) => unitsAdded(each, row, scenario)));
    const beyond = sumBy(rows, ({ used, capacity }) => used - capacity) + added([measure, ...later]);
    const units = Math.min(beyond, added([measure]));
    const users =
      resource === "pool" ? block.loads.filter((row) => row.resource === "resource" && row.item === item) : rows;
    const sites = new Set(users.map(({ site }) => site));
    const kept = keptAt(block, (site) => sites.has(site), resource === "bedLimit" ? item : undefined);
    return units >= HALF_A_PATIENT ? [(kept * units) / sumBy(users, ({ used }) => used)] : [];
  });
  return { isUsed: uses.flat().length > 0, admitted: Math.max(0, ...uses.flat()) };
}

/** Gives the use of a candidate in some of the periods in which the plan has it open. */
export function bedUseIn(study: Study, summary: PlanSummary): (candidate: Candidate, periods: number[]) => BedUse {
  const cellOf = ({ scenario, period }: { scenario: string; period: number }): string => `${period}\0${scenario}`;
  const [loads, flows] = [group(summary.patientLoads, cellOf), group(summary.flows, cellOf)];
  // What is open already fills first, and then each step before those that need it.
  const steps = sortBy(summary.openings, [
    ({ candidate }) => +(candidate.state !== "open"),
    ({ candidate }) => candidate.needs.length,
  ]).flatMap(({ candidate, periods }) => {
    const measure = study.measures?.find(({ id }) => id === candidate.id);
    return measure ? [{ measure, periods }] : [];
  });

  function oneUse(id: string, scenario: Scenario, period: number): Use {
    const cell = cellOf({ scenario: scenario.id, period });
    const block = { loads: loads.get(cell) ?? [], flows: flows.get(cell) ?? [] };
    const open = steps.filter(({ periods }) => periods.includes(period)).map(({ measure }) => measure);
    const place = open.findIndex((measure) => measure.id === id);
    return place < 0 ? hallUse(block, id) : measureUse(block, open[place], open.slice(place + 1), scenario);
  }

  return ({ id }, periods) => {
    const all = study.scenarios.map((scenario) => ({
      probability: scenario.probability,
      uses: periods.map((period) => oneUse(id, scenario, period)),
    }));
    return {
      patients: sumBy(all, ({ probability, uses }) => probability * sumBy(uses, ({ admitted }) => admitted)),
      chance: sumBy(all, ({ probability, uses }) => (uses.some(({ isUsed }) => isUsed) ? probability : 0)),
    };
  };
}
