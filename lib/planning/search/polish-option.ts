/** Finishes an option. With coverage held, its flows admit the most patients, even out the shares, and take the least time, then risk. */
import type { Solution } from "@/lib/milp/mip";
import { evenOut } from "./even-out";
import type { FixedSites } from "./fixed-sites";
import { MINOR_WEIGHT } from "./polish-flows";

/** `admitting` already has the most admissions. The held measures keep their weights, so that the simplex starts almost at the end. */
export function polishOption(fixed: FixedSites, admitting: Solution): Promise<Solution> {
  const weights = { coverage: 1, admissions: 1, time: MINOR_WEIGHT };
  const quickest = fixed.improve(admitting, ["coverage", "admissions"], weights);
  const safest = fixed.improve(quickest, ["coverage", "admissions", "time"], { ...weights, risk: MINOR_WEIGHT });
  return evenOut(fixed, safest);
}
