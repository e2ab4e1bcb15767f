/** What holds a plan back, and what more of it would buy. Every figure is what a what-if on that plan would give. */
import { omit } from "es-toolkit";
import { own } from "@/lib/own";
import { withAmpleBeds, withAmpleMedicines, withoutBudget, withoutLimit } from "@/lib/explain/probe/ample";
import { type Limits, limitsSchema, type Plan } from "@/lib/model/result";
import { applyEdits } from "@/lib/study/apply-edits";
import type { Study } from "@/lib/study/schema";
import { hasWaste } from "@/lib/study/values";
import { BUDGETS } from "@/lib/summary/types";
import type { WorkContext } from "@/lib/threads/task";
import { addBeds, ADDED_BEDS } from "./bed-offers";
import { bestPlan, type CaseSearch, solvedOf } from "./best-plan";
import { gainOver, isClearGain, ROUNDING } from "./gain";
import { answersItsGoal, goalOf } from "./goal";
import { runAll } from "./progress";
import type { Insights, Resource, SettingsOf } from "./schema";
import { bestPlaceTask } from "./tasks";

const BUDGET_RISE = 0.1;

type Offer = Omit<Insights["levers"][number], "outcome">;

/** The study with each resource in turn unlimited, where it has that limit at all. */
function relaxations(study: Study, limits: Limits): [Resource, Study, Limits][] {
  const { hospitals, medicines, budgets } = study;
  const storesWaste = hasWaste(study) && hospitals.some(({ wasteStorage }) => wasteStorage !== undefined);
  const all: [applies: boolean, Resource, Study, Limits][] = [
    [true, "beds", withAmpleBeds(study), limits],
    [
      hospitals.some(({ bedLimits = {} }) => Object.keys(bedLimits).length > 0),
      "bedLimits",
      withoutLimit(study, "bedLimits"),
      limits,
    ],
    [
      hospitals.some(({ resources = {} }) => Object.keys(resources).length > 0),
      "resources",
      withoutLimit(study, "resources"),
      limits,
    ],
    [medicines.length > 0, "medicines", withAmpleMedicines(study), limits],
    [storesWaste, "waste", withoutLimit(study, "wasteStorage"), limits],
    [budgets?.care !== undefined, "careBudget", withoutBudget(study, "care"), limits],
    [budgets?.waste !== undefined, "wasteBudget", withoutBudget(study, "waste"), limits],
    ...limitsSchema
      .keyof()
      .options.map((name): [boolean, Resource, Study, Limits] => [
        limits[name] !== undefined,
        name,
        study,
        omit(limits, [name]),
      ]),
  ];
  return all.filter(([applies]) => applies).map(([, ...relaxation]) => relaxation);
}

function budgetOffers({ budgets }: Study): Offer[] {
  return BUDGETS.flatMap((budget): Offer[] => {
    const amount = budgets?.[budget];
    if (!amount) return [];
    const added = amount * BUDGET_RISE;
    return [{ resource: `${budget}Budget`, added, edits: [{ type: "budget", budget, amount: amount + added }] }];
  });
}

/** Ordinary beds, and beds for each severity that has limits of its own. */
async function bedOffers(study: Study, { limits, from = {} }: CaseSearch, context: WorkContext): Promise<Offer[]> {
  const limited = study.severities.filter(({ id }) =>
    study.hospitals.some(({ bedLimits }) => own(bedLimits, id) !== undefined),
  );
  const jobs = [undefined, ...limited.map(({ id }) => id)].map((severity) => async (): Promise<Offer[]> => {
    const id = await context.runner.run(
      bestPlaceTask,
      { study, limits, open: from, severity },
      { signal: context.signal },
    );
    const hospital = study.hospitals.find((site) => site.id === id);
    if (!hospital) return [];
    const resource = severity === undefined ? "beds" : "bedLimits";
    return [
      {
        resource,
        added: ADDED_BEDS,
        site: hospital.name || hospital.id,
        severity,
        edits: [addBeds(hospital, severity)],
      },
    ];
  });
  return (await runAll("places", jobs, context)).flat();
}

export async function runInsights(
  study: Study,
  { gap, timeLimit }: SettingsOf<"insights">,
  plan: Plan,
  context: WorkContext,
): Promise<Insights> {
  const effort = { ...goalOf(plan), gap, timeLimit };
  const { limits } = effort;
  const start = answersItsGoal(plan) ? plan : await bestPlan(study, { ...effort, from: plan.open }, context);
  if (!start) throw new Error("The plan does not fit the study that it is analysed with.");
  const base = solvedOf(study, start);
  const search = { ...effort, from: start.open };
  const offers = [...(await bedOffers(study, search, context)), ...budgetOffers(study)];
  const relaxed = relaxations(study, limits);

  const variants = [
    ...offers.map(({ edits }) => [applyEdits(study, edits), limits] as const),
    ...relaxed.map(([, ...variant]) => variant),
  ];
  const jobs = variants.map(([varied, within]) => async () => {
    // Under the strict overflow rule, more beds can leave no plan at all.
    const found = await bestPlan(varied, { ...search, limits: within }, context);
    return found && solvedOf(varied, found);
  });
  const outcomes = await runAll("cases", jobs, context);

  const levers = offers.flatMap((offer, index) => (outcomes[index] ? [{ ...offer, outcome: outcomes[index] }] : []));
  const bottlenecks = relaxed.flatMap(([resource], index) => {
    const outcome = outcomes[offers.length + index];
    const gain = outcome && isClearGain(base, outcome) ? outcome.objectives.coverage - base.objectives.coverage : 0;
    return gain > ROUNDING ? [{ resource, gain }] : [];
  });
  return {
    kind: "insights",
    base,
    bottlenecks: bottlenecks.toSorted((a, b) => b.gain - a.gain),
    levers: levers.toSorted((a, b) => gainOver(base, b.outcome) - gainOver(base, a.outcome)),
  };
}
