import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { plansOf } from "@/components/pareto/run-plans";
import type { ShownPlan } from "@/components/pareto/use-chosen-plan";
import { useOptionText } from "@/components/plan/use-option-text";
import { Badge, Checkbox, FormDialog, useFormat } from "@/components/ui";
import { api } from "@/lib/api/client";
import type { PlanReference, Run } from "@/lib/api/schemas";
import { InputError } from "@/lib/errors";
import { same } from "@/lib/same";
import { choicesOf, pinsFor, toggled } from "@/lib/week/meeting/own-list";
import { ended } from "./ended";

interface ChangeDialogProps {
  advice: Run<"solve">;
  shown: ShownPlan;
  choice: PlanReference;
  onClose(): void;
}

/** Accepts another option, or a list of the planner's own, round which the rest is planned again. */
export function ChangeDialog({ advice, shown: { study, plan }, choice, onClose }: ChangeDialogProps): ReactElement {
  const t = useTranslations("week.change");
  const verbs = useTranslations("week.today.verb");
  const format = useFormat();
  const optionText = useOptionText(study);
  const { plans } = plansOf(advice);
  const [picked, setPicked] = useState({ ...choice, open: plan.open });
  const [choices, setChoices] = useState(() => choicesOf(study, plan.open));
  const isOwn = !same(choices, choicesOf(study, picked.open));

  async function accept(): Promise<void> {
    const { studyId, settings } = advice;
    if (!isOwn) return void (await api.acceptPlan(studyId, { runId: picked.runId, planId: picked.planId }));
    const { gap, timeLimit } = settings;
    const edits = pinsFor(study, choices);
    const run = await ended(await api.startSolve(studyId, { edits, settings: { gap, timeLimit, bestValue: true } }));
    if (!run.output?.plans.length) throw new InputError([{ message: t("noPlan") }, ...(run.output?.diagnosis ?? [])]);
    await api.acceptPlan(studyId, { runId: run.id });
  }

  return (
    <FormDialog size="lg" title={t("title")} submitLabel={t("accept")} onSubmit={accept} onClose={onClose}>
      <div className="grid gap-6 md:grid-cols-2">
        <fieldset className="flex flex-col gap-2">
          <legend className="mb-2 font-semibold">{t("options")}</legend>
          {plans.map(({ id, open, digest, objectives }) => (
            <label key={id} className="flex items-start gap-2">
              <input
                type="radio"
                name="option"
                className="mt-0.5 size-4 shrink-0"
                checked={!isOwn && picked.runId === advice.id && picked.planId === id}
                onChange={() => {
                  setPicked({ runId: advice.id, planId: id, open });
                  setChoices(choicesOf(study, open));
                }}
              />
              <span>
                {optionText.name(open, plans)}{" "}
                {id === advice.output?.recommended && <Badge tone="success">{t("advice")}</Badge>}
                <span className="block text-xs text-muted">
                  {t("outcome", { count: digest.turnedAway, cost: format.money(objectives.bedCost, study.currency) })}
                </span>
              </span>
            </label>
          ))}
        </fieldset>
        <fieldset className="flex flex-col gap-2">
          <legend className="mb-2 font-semibold">{t("own")}</legend>
          <p className="text-xs text-muted">{t(choices.length > 0 ? "ownHelp" : "noChoices")}</p>
          {choices.map(({ candidate: { id, name }, verb, isListed }) => (
            <Checkbox
              key={id}
              label={t("item", { verb: verbs(verb), name })}
              checked={isListed}
              onChange={() => setChoices(toggled(choices, id))}
            />
          ))}
        </fieldset>
      </div>
    </FormDialog>
  );
}
