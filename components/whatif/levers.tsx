import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { NumberField, Select, useFields, useVocabulary } from "@/components/ui";
import { ADVICE } from "@/lib/analyses/goal";
import { valuePerPatientOf } from "@/lib/study/patient-value";
import type { Study } from "@/lib/study/schema";
import { hasWaste, isAssumed } from "@/lib/study/values";
import { BUDGETS } from "@/lib/summary/types";
import { demandFactor } from "@/lib/what-if/edit-list";
import { GrowthLever, GrowthTiming } from "./growth-levers";
import { Group } from "./lever-group";
import { LimitFields } from "./limit-fields";
import { SurgeLevers } from "./surge-levers";
import type { Editor } from "./use-editor";
import type { Reference } from "./use-reference";

const DEMAND = { percent: true, min: 0, max: 100 };
/** The label stands before the input, so that the row stays slim. */
const INLINE = "flex-row flex-wrap items-center gap-x-2 [&>div:has(>input)]:h-7";

export interface LeverProps {
  /** With the edits applied. */
  study: Study;
  editor: Editor;
  reference: Reference;
}

/** What a meeting asks about first: the budgets, the value of a bed, the demand and its growth. */
export function MainLevers({ study, editor, reference: { goal, direct, setGoal } }: LeverProps): ReactElement {
  const t = useTranslations("whatif.levers");
  const fields = useFields(study.currency);
  const value = valuePerPatientOf(study);
  const isGiven = study.parameters.valuePerPatient && !isAssumed(study, "parameters", "valuePerPatient");

  function setValue(valuePerPatient: number): void {
    editor.apply({ type: "parameters", set: { valuePerPatient } });
    // A goal in the address would stand in for this value.
    if (direct) setGoal({ ...ADVICE, limits: goal.limits });
  }

  return (
    <>
      {BUDGETS.filter((budget) => budget === "care" || hasWaste(study)).map((budget) => (
        <NumberField
          key={budget}
          {...fields.input(budget)}
          optional
          className={`${INLINE} [&>div:has(>input)]:w-36`}
          mark={isAssumed(study, "budgets", budget) ? "assumed" : undefined}
          value={study.budgets?.[budget]}
          onChange={(amount) => editor.apply({ type: "budget", budget, amount: amount ?? null })}
        />
      ))}
      {value !== undefined && (
        <NumberField
          {...fields.input("valuePerPatient")}
          optional={false}
          label={t("value")}
          className={`${INLINE} [&>div:has(>input)]:w-26`}
          mark={isGiven ? undefined : "assumed"}
          value={isGiven ? value : Number(value.toPrecision(3))}
          onChange={setValue}
        />
      )}
      <NumberField
        {...DEMAND}
        label={t("demand")}
        className={`${INLINE} [&>div:has(>input)]:w-18`}
        value={demandFactor(editor.edits)}
        onChange={(factor) => editor.apply({ type: "demand", factor })}
      />
      <GrowthLever study={study} editor={editor} className={`${INLINE} [&>div:has(>input)]:w-18`} />
    </>
  );
}

/** All else that can be changed for the whole study. */
export function MoreLevers({ study, editor, reference }: LeverProps): ReactElement {
  const t = useTranslations("whatif");
  const fields = useFields(study.currency);
  const vocabulary = useVocabulary();
  const [district, setDistrict] = useState(study.districts[0].id);
  return (
    <>
      <GrowthTiming study={study} editor={editor} />
      <Group title={t("limits.title")}>
        <LimitFields reference={reference} currency={study.currency} />
      </Group>
      <Group title={t("levers.inDistrict")}>
        <Select
          label={t("levers.where")}
          value={district}
          options={study.districts.map(({ id, name }) => ({ value: id, label: name }))}
          onChange={setDistrict}
        />
        <NumberField
          {...DEMAND}
          label={t("levers.ofForecast")}
          value={demandFactor(editor.edits, district)}
          onChange={(factor) => editor.apply({ type: "demand", factor, district })}
        />
      </Group>
      <Group title={fields.label("minCoverage")}>
        {study.severities.map(({ id, minCoverage }) => (
          <NumberField
            key={id}
            {...fields.input("minCoverage")}
            label={vocabulary.severity(id)}
            mark={isAssumed(study, id, "minCoverage") ? "assumed" : undefined}
            value={minCoverage}
            onChange={(value) => editor.apply({ type: "minCoverage", severity: id, value })}
          />
        ))}
      </Group>
      <SurgeLevers study={study} editor={editor} />
    </>
  );
}
