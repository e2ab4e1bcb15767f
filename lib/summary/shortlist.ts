/** Which options to put before a planner, and what each buys. */
import { maxBy, minBy } from "es-toolkit";
import type { Plan } from "@/lib/model/result";
import { HALF_A_PATIENT } from "./types";

type Option = Pick<Plan, "id" | "objectives" | "limits" | "turnedAway">;

export interface Shortlist<P> {
  recommended?: P;
  /** Carrying on as now. Where the advice is to do just that, it is the advice. */
  baseline?: P;
  /** The recommended one first, then by coverage. */
  listed: P[];
}

function isLike(a: Option, b: Option): boolean {
  return a.objectives.bedCost === b.objectives.bedCost && Math.abs(a.turnedAway - b.turnedAway) < HALF_A_PATIENT;
}

export function shortlistOf<P extends Option>(options: P[], recommendedId: string | undefined): Shortlist<P> {
  const recommended = options.find(({ id }) => id === recommendedId);
  const all = options.toSorted(
    (a, b) => +(b === recommended) - +(a === recommended) || b.objectives.coverage - a.objectives.coverage,
  );
  const baseline = all.find(({ limits }) => limits.nothingNew);
  if (!recommended || !baseline || baseline === recommended || !isLike(recommended, baseline)) {
    return { recommended, baseline, listed: all };
  }
  return { recommended, baseline: recommended, listed: all.filter((option) => option !== baseline) };
}

export interface Gain {
  /** More expected patients with a bed, in whole patients. */
  patients: number;
  /** What its field hospitals and measures cost more. */
  cost: number;
  /** Left out where there are no further patients, or they cost nothing more. */
  costEach?: number;
}

export function gainOver(other: Option, option: Option): Gain {
  const patients = Math.round(other.turnedAway) - Math.round(option.turnedAway);
  const cost = option.objectives.bedCost - other.objectives.bedCost;
  if (patients <= 0 || cost <= 0) return { patients, cost };
  return { patients, cost, costEach: cost / (other.turnedAway - option.turnedAway) };
}

/** The step up from the next cheaper option. A baseline that wastes money is passed over, as it would flatter the step. */
export function stepTo<P extends Option>(option: P, options: P[]): (Gain & { from: P }) | undefined {
  const cheaper = options.filter(({ objectives }) => objectives.bedCost < option.objectives.bedCost);
  const best = maxBy(cheaper, ({ objectives }) => objectives.coverage);
  const from = minBy(
    cheaper.filter(({ objectives }) => objectives.coverage === best?.objectives.coverage),
    ({ objectives }) => objectives.bedCost,
  );
  return from && { from, ...gainOver(from, option) };
}
