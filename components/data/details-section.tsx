"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { Card, Checkbox, NumberField, TextArea, useFields, useFormat } from "@/components/ui";
import { CONTROL_CLASS, Field } from "@/components/ui/field";
import { type Reading, useDraft } from "@/components/ui/use-draft";
import { isoOfTyped } from "@/lib/files/table/dates";
import type { Study } from "@/lib/study/schema";
import { setPeriods } from "@/lib/study/tables/periods";
import { patched } from "@/lib/study/tables/records";
import { useEditor } from "./editor";
import { SectionFrame } from "./section-frame";

interface DetailProps {
  name: "name" | "currency" | "attribution" | "startDate";
  write?(value: string): string;
  read?(typed: string): Reading<string | undefined>;
}

const readOptional = (typed: string): Reading<string | undefined> => ({ value: typed.trim() || undefined });

function Detail({ name, write = String, read = readOptional }: DetailProps): ReactElement {
  const { study, canEdit, edit } = useEditor();
  const fields = useFields();
  const { input, complaint } = useDraft(study[name] ? write(study[name]) : "", read, (value) => {
    if (value !== study[name]) edit((now) => patched(now, { [name]: value }));
  });
  return (
    <Field props={{ label: fields.label(name), help: fields.help(name), error: complaint }}>
      {(control) => <input {...control} {...input} dir="auto" disabled={!canEdit} className={CONTROL_CLASS} />}
    </Field>
  );
}

function Description(): ReactElement {
  const { study, canEdit, edit } = useEditor();
  const fields = useFields();
  const [typed, setTyped] = useState<string>();

  function save(): void {
    if (typed !== undefined && edit((now) => patched(now, { description: typed.trim() || undefined })))
      setTyped(undefined);
  }

  return (
    <TextArea
      dir="auto"
      rows={4}
      label={fields.label("description")}
      disabled={!canEdit}
      value={typed ?? study.description ?? ""}
      onChange={setTyped}
      onBlur={save}
    />
  );
}

export function DetailsSection(): ReactElement {
  const t = useTranslations("data.details");
  const { study, canEdit, edit } = useEditor();
  const fields = useFields();
  const format = useFormat();
  const set = (changes: Partial<Study>): boolean => edit((now) => patched(now, changes));

  function changePeriods(periods: number): void {
    edit((now) => setPeriods(now, periods), t(periods > study.periods ? "longer" : "shorter", { periods }));
  }

  function readDay(typed: string): Reading<string | undefined> {
    if (!typed.trim()) return { value: undefined };
    const value = isoOfTyped(typed);
    return value ? { value } : { error: t("badDate") };
  }

  return (
    <SectionFrame section="details">
      <div className="grid items-start gap-3 lg:grid-cols-2">
        <Card title={t("about")} bodyClassName="space-y-3">
          <Detail name="name" read={(typed) => (typed.trim() ? { value: typed.trim() } : { error: t("nameNeeded") })} />
          <Description />
          <Detail name="currency" />
          <Detail name="attribution" />
          <Checkbox
            label={fields.label("illustrative")}
            help={fields.help("illustrative")}
            disabled={!canEdit}
            checked={study.illustrative ?? false}
            onChange={(checked) => set({ illustrative: checked || undefined })}
          />
        </Card>
        <Card
          title={t("horizon")}
          description={t("horizonText", { days: study.periods * study.periodDays })}
          bodyClassName="space-y-3"
        >
          <NumberField
            {...fields.input("periods")}
            help={fields.help("periods")}
            disabled={!canEdit}
            value={study.periods}
            onChange={changePeriods}
          />
          <NumberField
            {...fields.input("periodDays")}
            help={fields.help("periodDays")}
            disabled={!canEdit}
            value={study.periodDays}
            onChange={(periodDays) => set({ periodDays })}
          />
          <Detail name="startDate" read={readDay} write={format.typedDate} />
        </Card>
      </div>
    </SectionFrame>
  );
}
