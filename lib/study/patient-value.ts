/** What it is worth to give a patient a bed. */
import { median } from "d3-array";
import { sum, sumBy } from "es-toolkit";
import { own } from "@/lib/own";
import { markAssumed } from "./assumptions";
import { bedsOf, measuresInUse } from "./measures";
import { stayOf } from "./occupancy";
import { mildestFirst } from "./priorities";
import type { Study } from "./schema";
import { isInUse } from "./sites";

/** With no value given, a bed is ordered if it has this chance of being needed. */
const LEAST_CHANCE = 0.1;

/** Nothing, where no bed has a cost. */
function assumedValue(study: Study): number | undefined {
  const { periods, periodDays, hospitals } = study;
  const stay = stayOf(study, mildestFirst(study)[0]);
  const costs = [
    ...hospitals.filter((hospital) => hospital.temporary && isInUse(hospital)),
    ...measuresInUse(study).map((measure) => ({ ...measure, beds: bedsOf(measure) })),
  ].map(
    ({ beds, buildCost = 0, openingCost = 0, periodCost = 0 }) =>
      (buildCost + openingCost + periods * periodCost) / ((beds * periods * periodDays) / stay),
  );
  const typical = median(costs.filter((cost) => cost > 0 && cost < Infinity));
  return typical && typical / LEAST_CHANCE;
}

export function valuePerPatientOf(study: Study): number | undefined {
  return study.parameters.valuePerPatient ?? assumedValue(study);
}

/** Writes the assumed value into a study that has none, so that it does not drift. Otherwise gives the same study. */
export function withValue(study: Study): Study {
  const valuePerPatient = valuePerPatientOf(study);
  if (valuePerPatient === study.parameters.valuePerPatient) return study;
  return markAssumed(
    { ...study, parameters: { ...study.parameters, valuePerPatient } },
    "parameters",
    "valuePerPatient",
  );
}

/** The expected patients, each times its priority. */
export function weightedDemand({ scenarios, severities }: Study): number {
  return sumBy(scenarios, ({ probability, demand }) =>
    sumBy(
      severities,
      ({ id, priority = 1 }) => probability * priority * sumBy(Object.values(own(demand, id) ?? {}), sum),
    ),
  );
}
