/** What sets options apart. */
import { minBy } from "es-toolkit";
import { own } from "@/lib/own";
import type { Plan, Schedule } from "@/lib/planning/result";
import type { Study } from "@/lib/study/schema";

/** Whether the plan opens a field hospital that it could have left closed. */
export function choosesFieldHospital({ hospitals }: Study, open: Schedule): boolean {
  return hospitals.some(({ id, temporary, status }) => temporary && status !== "open" && own(open, id) !== undefined);
}

/** The cheapest option whose coverage is within `gap` of the best. */
export function recommendedOption<P extends Pick<Plan, "objectives">>(options: P[], gap: number): P | undefined {
  const best = Math.max(...options.map(({ objectives }) => objectives.coverage));
  const near = options.filter(({ objectives }) => objectives.coverage * (1 + gap) >= best);
  return minBy(near, ({ objectives }) => objectives.siteCost ?? 0);
}
