/** Finishes an option. With coverage held, its flows admit the most patients, even out the shares, and take the least time, then risk. */
import { holdAt } from "@/lib/milp/hold";
import type { Solution } from "@/lib/milp/mip";
import { cutOffRows, withoutCutOff } from "./cut-off";
import { evenOut, isEven } from "./even-out";
import { type FixedSites, valueIn } from "./fixed-sites";
import { ADMITTING } from "./lean-sites";

async function evenFlows(fixed: FixedSites, solution: Solution): Promise<Solution> {
  const plain = fixed.improve(solution, [...ADMITTING, "time", "risk"]);
  if (isEven(fixed.model, plain)) return plain;
  const face = fixed.optimalFace(plain, ADMITTING);
  return (face && (await evenOut(fixed, face, plain))) ?? plain;
}

/** Coverage (negated) may rise to `worst` for the sake of fair shares beside a district that is cut off. */
export async function polishOption(fixed: FixedSites, solution: Solution, worst: number): Promise<Solution> {
  const fair = cutOffRows(fixed.model).length > 0 && (await withoutCutOff(fixed, (rest) => evenFlows(rest, solution)));
  return fair && valueIn(fair, "coverage") <= Math.max(worst, holdAt(valueIn(solution, "coverage")))
    ? fair
    : evenFlows(fixed, solution);
}
