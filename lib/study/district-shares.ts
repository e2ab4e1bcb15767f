/** How the region's patients are split over its districts. */
import { sum } from "d3-array";
import { own } from "@/lib/own";
import type { Study } from "./schema";

const RECENT_DAYS = 56;
/** Population counts as this many patients, so that a quiet district is not planned as empty. */
const POPULATION_WEIGHT = 20;

function normalised(weights: number[]): number[] {
  const whole = sum(weights);
  return weights.map((weight) => (whole > 0 ? weight / whole : 1 / weights.length));
}

/** One share for each district: by its recent admissions where the study has them, else by population. */
export function districtShares({ districts, admissions }: Study, severity: string): number[] {
  const byPopulation = normalised(districts.map(({ population }) => population));
  const history = own(admissions?.byDistrict, severity);
  const recent = districts.map(({ id }) => own(history, id)?.slice(-RECENT_DAYS));
  // A district with no history is unknown, not empty: it keeps its share of the population.
  const known = sum(byPopulation.filter((_, index) => recent[index]));
  const byHistory = normalised(
    recent.map((counts, index) => (counts ? sum(counts) + POPULATION_WEIGHT * byPopulation[index] : 0)),
  );
  return normalised(recent.map((counts, index) => (counts ? known * byHistory[index] : byPopulation[index])));
}
