/**
 * The value of planning for scenarios over planning for their mean (VSS), and of perfect information (EVPI). Each way of
 * planning gets the advice, and is scored in patients: those whom it covers, less its beds' cost over a patient's value.
 */
import { range, sumBy } from "es-toolkit";
import { EXACT_GAP, type Plan, type Schedule } from "@/lib/model/result";
import { byId } from "@/lib/own";
import { valuePerPatientOf, weightedDemand } from "@/lib/study/patient-value";
import type { Scenario, Study } from "@/lib/study/schema";
import { asPlanned } from "@/lib/study/sites";
import { demandOf, expectedDisruption, rulesOf, withNoMinimums } from "@/lib/study/values";
import type { WorkContext } from "@/lib/threads/task";
import { bestPlan } from "./best-plan";
import { runAll } from "./progress";
import type { Bounded, SettingsOf, Stress } from "./schema";
import { coverageWithTask } from "./tasks";

/** What a plan scores, and the most that any could. */
interface Score {
  value: number;
  bound: number;
}

function meanScenario(study: Study): Scenario {
  const demand = byId(study.severities, (i) =>
    byId(study.districts, (d) =>
      range(study.periods).map((t) => sumBy(study.scenarios, (s) => s.probability * demandOf(s, i.id, d.id, t))),
    ),
  );
  return { id: "mean", probability: 1, demand, disruption: expectedDisruption(study) };
}

/** Only the `patients` rule adds up over scenarios. A minimum would leave the mean's sites with no score. */
function comparable(study: Study): Study {
  const { fairness, equity } = rulesOf(study);
  const policy = { ...study.policy, fairness: "patients", equity: fairness === "patients" ? equity : 0 } as const;
  return { ...withNoMinimums(study), policy };
}

function scoreOf(study: Study, { objectives: { coverage, bedCost }, gap, value }: Plan): Score {
  const demand = weightedDemand(study);
  const score = demand * coverage - (value ? bedCost / value : 0);
  // A gap is a share of the loss, or with no value of the coverage.
  return { value: score, bound: Math.min(demand, score + gap * (value ? demand - score : score)) };
}

const isExact = ({ value, bound }: Score): boolean => bound - value <= 2 * EXACT_GAP * Math.max(1, Math.abs(value));

/** `larger` is never truly below `smaller`. */
function difference(larger: Score, smaller: Score): Bounded {
  const [value, low, high] = [
    larger.value - smaller.value,
    larger.value - smaller.bound,
    larger.bound - smaller.value,
  ].map((amount) => Math.max(0, amount));
  return { value, low, high, exact: isExact(larger) && isExact(smaller) };
}

export async function measureWorth(
  given: Study,
  { gap, timeLimit, value = valuePerPatientOf(given) }: SettingsOf<"stress">,
  planned: Schedule,
  context: WorkContext,
): Promise<Stress["worth"]> {
  const study = comparable(given);
  const { scenarios } = asPlanned(study);
  const advise = (futures: Scenario[], from?: Schedule) => async () => {
    const known = { ...study, scenarios: futures };
    const plan = await bestPlan(known, { bestValue: true, limits: {}, value, gap, timeLimit, from }, context);
    return plan && { ...scoreOf(known, plan), plan };
  };
  const alone = scenarios.map((scenario) => advise([{ ...scenario, probability: 1 }], planned));
  const jobs = [advise(scenarios, planned), advise([meanScenario(study)]), ...alone];
  const [hedged, forMean, ...knowing] = await runAll("worth", jobs, context);
  if (!hedged || knowing.includes(undefined)) return undefined;

  async function tried(plan: Plan): Promise<Score | undefined> {
    const coverage = await context.runner.run(coverageWithTask, { study, open: plan.open }, { signal: context.signal });
    if (coverage === undefined) return undefined;
    return scoreOf(study, { ...plan, objectives: { ...plan.objectives, coverage }, gap: 0 });
  }
  const meanPlan = forMean && (await tried(forMean.plan));

  // Each of the three is open to the next, which tightens what a search that stopped early has found.
  const expected = (key: keyof Score): number =>
    sumBy(scenarios, ({ probability }, index) => probability * knowing[index]![key]);
  const stochastic = {
    value: Math.max(hedged.value, meanPlan?.value ?? -Infinity),
    bound: Math.min(hedged.bound, expected("bound")),
  };
  const foresight = { value: Math.max(expected("value"), stochastic.value), bound: expected("bound") };
  return {
    value,
    stochastic: stochastic.value,
    meanPlan: meanPlan?.value,
    foresight: foresight.value,
    vss: meanPlan && { ...difference(stochastic, meanPlan), exact: isExact(stochastic) && isExact(forMean) },
    evpi: difference(foresight, stochastic),
  };
}
