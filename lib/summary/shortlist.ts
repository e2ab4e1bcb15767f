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

export function shortlistOf<P extends Option>(options: P[], recommendedId: string | undefined): Shortlist<P> {
  const recommended = options.find(({ id }) => id === recommendedId);
  const all = options.toSorted(
    (a, b) => +(b === recommended) - +(a === recommended) || b.objectives.coverage - a.objectives.coverage,
  );
  const sought = all.find(({ limits }) => limits.nothingNew);
  const twin = all.find(
    (option) =>
      sought &&
      option !== sought &&
      option.objectives.bedCost === sought.objectives.bedCost &&
      Math.abs(option.turnedAway - sought.turnedAway) < HALF_A_PATIENT,
  );
  const [baseline, dropped] = twin && twin === recommended ? [twin, sought] : [sought, twin];
  return { recommended, baseline, listed: all.filter((option) => option !== dropped) };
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
