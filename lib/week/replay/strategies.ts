/** How each strategy that goes week by week chooses the plan to follow. */
import { range } from "es-toolkit";
import { daysOf } from "@/lib/forecast/history";
import { planIn } from "@/lib/model/result";
import { listCandidates } from "@/lib/study/candidates";
import type { Study } from "@/lib/study/schema";
import { withNoMinimums } from "@/lib/study/values";
import { forecastAgain, solveWeek } from "../advise";
import { followedFrom, followedSites } from "../followed";
import { realScenario } from "./real-demand";
import { scheduleFor, thresholdRule } from "./rules";
import type { StrategyId } from "./schema";
import type { Setting } from "./setting";

export interface Strategy {
  /** The study with the plan that it now follows. Nothing, where no plan can be paid for. */
  decide(study: Study): Promise<Study | undefined>;
  hasBudgets: boolean;
}

/** Follows the advice on what it expects. With no plan for the minimums, it drops them. */
function advised({ gap, disruption, context }: Setting, expect: (study: Study) => Promise<Study>): Strategy {
  return {
    hasBudgets: true,
    async decide(known) {
      const expected = await expect(known);
      const study = { ...expected, scenarios: expected.scenarios.map((scenario) => ({ ...scenario, disruption })) };
      const hasMinimums = study.severities.some(({ minCoverage }) => minCoverage > 0);
      for (const attempt of hasMinimums ? [study, withNoMinimums(study)] : [study]) {
        const plan = planIn(
          await solveWeek(attempt, { grid: 1, gap, bestValue: true }, { ...context, diagnose: false }),
        );
        context.signal?.throwIfAborted();
        if (plan) return { ...study, followed: followedFrom(study, plan) };
      }
      return undefined;
    },
  };
}

export function followingRule(study: Study, wanted: Set<string>): Study {
  return { ...study, followed: followedSites(study, "rule", scheduleFor(study, wanted)) };
}

function ruled(wanted: (study: Study) => Set<string>): Strategy {
  return { hasBudgets: false, decide: async (study) => followingRule(study, wanted(study)) };
}

export const STRATEGY_MAKERS: Record<Exclude<StrategyId, "foresight">, (setting: Setting) => Strategy> = {
  surgeplan: (setting) =>
    advised(setting, async (study) => (await forecastAgain(study, setting.context, setting.seed)).study),
  reactive: (setting) =>
    advised(setting, async (study) => {
      const lastPeriod = daysOf(study.admissions!) - study.periodDays;
      return {
        ...study,
        scenarios: [
          realScenario(
            study,
            range(study.periods).map(() => lastPeriod),
          ),
        ],
      };
    }),
  threshold: () => ruled(thresholdRule()),
  all: () => ruled((study) => new Set(listCandidates(study).map(({ id }) => id))),
  none: () => ruled(() => new Set()),
};
