/** The advice in a few lines of words. */
import { dayOfIso, isoOfDay } from "@/lib/days";
import { planIn, type Result, type Trigger } from "@/lib/model/result";
import { listCandidates } from "@/lib/study/candidates";
import { displacedIn } from "@/lib/summary/displaced";
import type { Study } from "@/lib/study/schema";
import { isAssumed } from "@/lib/study/values";
import { type Decision, listDecisions } from "@/lib/summary/decisions";
import { whole } from "./say";

const MOST_LISTED = 12;
const WHEN = { today: "Decide today", underWay: "On order", later: "Can wait" };

function decisionText({ startDate, periodDays }: Study, { candidate, action, period, lastDay }: Decision): string {
  const day = (period - 1) * periodDays;
  const date = startDate ? isoOfDay(dayOfIso(startDate) + Math.floor(day)) : `day ${Math.floor(day) + 1}`;
  if (action === "standBy") return `let ${candidate.name} stand by`;
  const needsOrder = action === "open" && lastDay < day && candidate.state !== "ordered";
  const verb = candidate.kind === "measure" ? { open: "start", close: "end" }[action] : action;
  return needsOrder ? `order ${candidate.name} for ${date}` : `${verb} ${candidate.name} on ${date}`;
}

function triggerText(study: Study, { site, above, below, chance }: Trigger): string {
  const { name } = listCandidates(study).find(({ id }) => id === site)!;
  const [week, action] =
    above === undefined ? [`fewer than ${whole(below!)}`, "stand down"] : [`more than ${whole(above)}`, "order"];
  return `if the next 7 days bring ${week} admissions (chance ${whole(100 * chance)}%), ${action} ${name}`;
}

/** Nothing, for a result with no advice. `given` is a value that stood in for the study's. */
export function adviceText(study: Study, result: Result, given?: number): string[] {
  const advice = result.recommended && planIn(result);
  if (!advice) return [];
  const money = (amount: number): string => [whole(amount), study.currency].filter(Boolean).join(" ");
  const isGiven = given ?? (study.parameters.valuePerPatient && !isAssumed(study, "parameters", "valuePerPatient"));
  const decisions = listDecisions(study, advice.open);
  const steps = Object.entries(WHEN).flatMap(([urgency, heading]) => {
    const some = decisions.filter((decision) => decision.urgency === urgency).map((each) => decisionText(study, each));
    const listed =
      some.length > MOST_LISTED ? [...some.slice(0, MOST_LISTED), `${some.length - MOST_LISTED} more`] : some;
    return listed.length > 0 || urgency === "today" ? `  ${heading}: ${listed.join("; ") || "nothing"}.` : [];
  });
  const baseline = result.plans.find(({ limits }) => limits.nothingNew);
  const displaced = displacedIn(study);
  const postponed = advice.postponed ? `, and put off ${whole(advice.postponed)} planned admissions` : "";
  return [
    advice.value === undefined
      ? "Advice: the best coverage, since no bed has a cost."
      : `Advice, at ${isGiven ? "a" : "an assumed"} value of ${money(advice.value)} for each patient:`,
    ...steps,
    `  Field hospitals and measures cost ${money(advice.objectives.bedCost)}${postponed}.`,
    `  Expected patients with no bed: ${whole(advice.turnedAway)}${baseline ? `, against ${whole(baseline.turnedAway)} by carrying on as now` : ""}.`,
    ...(displaced > 0
      ? [`  Besides, ${whole(displaced)} who are already in hospital are expected to have no working bed.`]
      : []),
    ...(result.triggers ?? []).map((trigger) => `  Watch: ${triggerText(study, trigger)}.`),
  ];
}
