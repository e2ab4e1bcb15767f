import { useTranslations } from "next-intl";
import { useMemo } from "react";
import { usePlan } from "@/components/hooks";
import { type ShownPlan, useShownPlan, useShownStudy } from "@/components/pareto/use-chosen-plan";
import { api } from "@/lib/api/client";
import { isFinished, type PlanHead, type Run, type StudyRecord } from "@/lib/api/schemas";
import { asksForOnePlan, withMoreTime } from "@/lib/model/result";
import { same } from "@/lib/same";
import { type Replay, replayEdits } from "@/lib/study/apply-edits";
import type { Edit } from "@/lib/study/edits";
import { type CaseFigures, figuresOf } from "@/lib/what-if/compare";
import { goalFor, settingsFor } from "@/lib/what-if/request";
import { type Answer, useAnswer } from "./use-answer";
import type { Reference } from "./use-reference";

/** The unedited study, or a what-if. */
export interface Variant {
  id: string;
  name: string;
  edits: Edit[];
  /** Set if these edits are a saved what-if's. */
  whatIfId?: string;
}

/** A variant with its best plan for the reference's goal. */
export interface Case extends Variant, Replay, Answer {
  /** Its best plan so far. `shown` follows it a moment later. */
  head: PlanHead | undefined;
  /** Its answer may yet change. */
  unanswered: boolean;
  shown: ShownPlan | undefined;
  figures: CaseFigures | undefined;
  infeasible: boolean;
  /** Its search is going on, here or for the options. */
  working: boolean;
  /** Solves again from its plan, with more time. The new run is stored, and is found again in place of this one. */
  keepGoing(): Promise<void>;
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

/** A what-if starts from the `unedited` study's plan, and waits for it. That one starts from the reference. */
export function useCase(setting: Setting, variant: Variant | undefined, unedited?: Case): Case | undefined {
  const { record, reference, channel } = setting;
  const { head, goal } = reference;
  const edits = variant?.edits;
  const replay = useMemo(() => edits && replayEdits(record.study, edits), [record.study, edits]);
  const study = useShownStudy(replay?.study);

  const [startRun, startPlan] = unedited?.head ? [unedited.run, unedited.head] : [reference.run, head];
  const from = startRun && startPlan && { runId: startRun.id, planId: startPlan.id };
  const settings = settingsFor(
    edits ?? [],
    reference.run?.settings,
    reference.direct ? goal : goalFor(edits ?? [], goal),
  );
  const known = reference.answers ? ownRun(reference, variant) : undefined;
  const start = { interactive: true, whatIfId: variant?.whatIfId, channel: channel && `${channel}:plan` };
  const request = edits && !known && replay?.misfits.size === 0 ? { edits, settings, from } : undefined;
  const answer = useAnswer(record, request, { ...start, wait: unedited?.unanswered });

  const run = known ?? answer.run;
  const best = known ? head : run?.output?.plans[0];
  const plan = usePlan(run?.id, best);
  const latest = useShownPlan(study, plan.data);
  // While another plan loads, the last one would be compared under the wrong goal or edits.
  const shown = latest?.study === study && latest?.plan.id === best?.id ? latest : undefined;
  const figures = useMemo(() => shown && figuresOf(shown, settings.gap), [shown, settings.gap]);
  if (!variant || !replay || !study) return undefined;

  async function keepGoing(): Promise<void> {
    if (!run || !best) return;
    const more = { settings: withMoreTime(run.settings), edits };
    if (known) {
      const { id } = await api.startSolve(record.id, { ...more, hintsFrom: { runId: run.id } });
      return reference.choosePlan(id, best.id);
    }
    await api.startSolve(record.id, { ...more, ...start, from: { runId: run.id, planId: best.id } });
    answer.retry();
  }

  const error = answer.error ?? plan.error;
  const pending = answer.pending || (best !== undefined && !shown && !error);
  return {
    ...variant,
    ...replay,
    ...answer,
    study,
    run,
    error,
    retry: plan.error ? plan.reload : answer.retry,
    pending,
    head: best,
    unanswered: answer.pending,
    shown,
    figures,
    infeasible: run?.output?.status === "infeasible",
    working: pending || (run !== undefined && !isFinished(run)),
    keepGoing,
  };
}

/** A case's options, or its front. Their solve starts only when `wait` is over, so that it never delays a plan. */
export function useFront({ record, reference, channel }: Setting, subject: Case | undefined, wait: boolean): Answer {
  const own = ownRun(reference, subject);
  const known = own && !asksForOnePlan(own.settings) ? own : undefined;
  const hopeless = subject?.infeasible && same(reference.goal.limits, {});
  const wanted = subject && !known && !hopeless && subject.misfits.size === 0;
  const request = wanted
    ? { edits: subject.edits, settings: settingsFor(subject.edits, reference.run?.settings) }
    : undefined;
  const answer = useAnswer(record, request, {
    wait,
    whatIfId: subject?.whatIfId,
    hintsFrom: reference.run && { runId: reference.run.id },
    channel: channel && `${channel}:front`,
  });
  return known ? { ...answer, run: known, pending: !isFinished(known) } : answer;
}

const NO_EDITS: Edit[] = [];

/** Nothing is solved before it is `wanted`, or before the reference is known. */
export function useUneditedCase({ record, reference }: Setting, wanted: boolean): Case | undefined {
  const t = useTranslations("whatif");
  const variant = { id: "unedited", name: t("unedited"), edits: NO_EDITS };
  return useCase({ record, reference }, wanted && !reference.isLoading ? variant : undefined);
}
