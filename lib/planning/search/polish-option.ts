/** Finishes an option. With coverage held, its flows admit the most patients, even out the shares, and take the least time, then risk. */
import type { Solution } from "@/lib/milp/mip";
import { evenOut, isEven } from "./even-out";
import type { FixedSites } from "./fixed-sites";
import { ADMITTING } from "./lean-sites";

export async function polishOption(fixed: FixedSites, solution: Solution): Promise<Solution> {
  const plain = fixed.improve(solution, [...ADMITTING, "time", "risk"]);
  if (isEven(fixed.model, plain)) return plain;
  const face = fixed.optimalFace(plain, ADMITTING);
  return (face && (await evenOut(fixed, face, plain))) ?? plain;
}
