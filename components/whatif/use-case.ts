import { useTranslations } from "next-intl";
import { useMemo } from "react";
import { usePlan } from "@/components/hooks";
import { type ShownPlan, useShownPlan } from "@/components/pareto/use-chosen-plan";
import { isFinished, type Run, type StudyRecord } from "@/lib/api/schemas";
import { same } from "@/lib/same";
import { type Replay, replayEdits } from "@/lib/study/apply-edits";
import type { Edit } from "@/lib/study/edits";
import { type Outcome, outcomeOf } from "@/lib/what-if/compare";
import { frontSettings } from "@/lib/what-if/question";
import { type Answer, useAnswer } from "./use-answer";
import type { Reference } from "./use-reference";

/** The baseline, which has no edits, or a what-if. */
export interface Variant {
  id: string;
  name: string;
  edits: Edit[];
  /** Set if these edits are a saved what-if's. */
  whatIfId?: string;
}

/** A variant with its best plan within the reference's limits. */
export interface Case extends Variant, Replay, Answer {
  shown: ShownPlan | undefined;
  outcome: Outcome | undefined;
  infeasible: boolean;
}

export interface Setting {
  record: StudyRecord;
  reference: Reference;
  /** Runs on one channel replace each other. */
  channel?: string;
}

/** The reference's run, if it is about this variant as the study now stands. */
function ownRun({ run }: Reference, variant: Variant | undefined): Run<"solve"> | undefined {
  return variant?.edits.length === 0 && run && !run.outOfDate ? run : undefined;
}

export function useCase(setting: Setting, variant: Variant): Case;
export function useCase(setting: Setting, variant: Variant | undefined): Case | undefined;
export function useCase({ record, reference, channel }: Setting, variant: Variant | undefined): Case | undefined {
  const { limits, head } = reference;
  const edits = variant?.edits;
  const replay = useMemo(() => edits && replayEdits(record.study, edits), [record.study, edits]);
  const known = head?.optimised === "coverage" && same(head.limits, limits) ? ownRun(reference, variant) : undefined;
  const settings = { ...frontSettings({ gap: reference.run?.settings.gap }), limits };
  const answer = useAnswer(record, edits && !known && replay?.misfits.size === 0 ? { edits, settings } : undefined, {
    interactive: true,
    whatIfId: variant?.whatIfId,
    hintsFrom: reference.run && { runId: reference.run.id, planId: head?.id },
    channel: channel && `${channel}:plan`,
  });

  const run = known ?? answer.run;
  const best = known ? head : run?.output?.plans[0];
  const plan = usePlan(run?.id, best);
  // While another plan of the same run loads, the last one would be compared under the wrong limits.
  const shown = useShownPlan(replay?.study, plan.data?.id === best?.id ? plan.data : undefined);
  const outcome = useMemo(() => shown && outcomeOf(shown.plan, shown.summary), [shown]);
  if (!variant || !replay) return undefined;
  const error = answer.error ?? plan.error;
  return {
    ...variant,
    ...replay,
    ...answer,
    run,
    error,
    retry: plan.error ? plan.reload : answer.retry,
    pending: answer.pending || (best !== undefined && !shown && !error),
    shown,
    outcome,
    infeasible: run?.output?.status === "infeasible",
  };
}

/** A case's whole front. Its solve starts only when `wait` is over, so that it never delays a plan. */
export function useFront({ record, reference, channel }: Setting, subject: Case | undefined, wait: boolean): Answer {
  const own = ownRun(reference, subject);
  const known = own && !own.settings.limits ? own : undefined;
  const hopeless = subject?.infeasible && same(reference.limits, {});
  const wanted = subject && !known && !hopeless && subject.misfits.size === 0;
  const question = wanted ? { edits: subject.edits, settings: frontSettings(reference.run?.settings) } : undefined;
  const answer = useAnswer(record, question, {
    wait,
    whatIfId: subject?.whatIfId,
    hintsFrom: reference.run && { runId: reference.run.id },
    channel: channel && `${channel}:front`,
  });
  return known ? { ...answer, run: known, pending: !isFinished(known) } : answer;
}

const NO_EDITS: Edit[] = [];

export function useBaselineCase({ record, reference }: Setting): Case {
  const t = useTranslations("whatif");
  return useCase({ record, reference }, { id: "baseline", name: t("baseline"), edits: NO_EDITS });
}
