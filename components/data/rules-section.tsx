"use client";

import { BookOpen } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, type ReactNode, useState } from "react";
import { Button, Card, Checkbox, FormDialog, Mark, NumberField, Select, useFields, useFormat } from "@/components/ui";
import { mildestSeverities } from "@/lib/study/defaults";
import type { NumberFieldName } from "@/lib/study/fields";
import { withPublishedRules } from "@/lib/study/presets";
import type { Study } from "@/lib/study/schema";
import { setLoad, setSettings } from "@/lib/study/tables/cells";
import { isAssumed, type Rules, rulesOf } from "@/lib/study/values";
import { SeverityChoice } from "./admits-cell";
import { type StudyChange, useEditor } from "./editor";
import { SectionFrame } from "./section-frame";

type Parameter = Exclude<keyof Study["parameters"], "loads">;

const LOADS = ["patients", "medicine", "waste", "onward"] as const;
const POLICY_OPTIONS = { fairness: ["period", "horizon"], overflow: ["free", "strict"] } as const;
const PUBLISHED_CHANGES = ["policy", "loads", "dropped", "opening"] as const;

interface SettingProps {
  name: NumberFieldName;
  value: number | undefined;
  /** What the model uses while the field is blank. */
  fallback?: number;
  marked: boolean;
  change(value: number | undefined): StudyChange;
}

function Setting({ name, value, fallback = Infinity, marked, change }: SettingProps): ReactElement {
  const { study, canEdit, edit } = useEditor();
  const fields = useFields(study.currency);
  const format = useFormat();
  const byDefault = value === undefined && Number.isFinite(fallback);
  return (
    <NumberField
      {...fields.input(name)}
      {...(byDefault && { placeholder: format.exact(fallback) })}
      optional
      help={fields.help(name)}
      mark={marked || byDefault ? "assumed" : undefined}
      disabled={!canEdit}
      value={value}
      onChange={(typed) => edit(change(typed))}
    />
  );
}

function Group({ name, children }: { name: string; children: ReactNode }): ReactElement {
  const t = useTranslations(`data.rules.${name}`);
  return (
    <Card title={t("title")} description={t("text")} bodyClassName="grid content-start gap-x-4 gap-y-3 sm:grid-cols-2">
      {children}
    </Card>
  );
}

function PolicyFields(): ReactElement {
  const t = useTranslations("fields");
  const { study, canEdit, edit } = useEditor();
  const rules = rulesOf(study);
  const setPolicy = (changes: Partial<Rules>): boolean => edit((now) => setSettings(now, "policy", changes));
  return (
    <div className="col-span-full space-y-3">
      {(["fairness", "overflow"] as const).map((name) => (
        <Select
          key={name}
          label={t(`${name}.label`)}
          help={t(`${name}.help`)}
          badge={isAssumed(study, "policy", name) && <Mark kind="assumed" />}
          disabled={!canEdit}
          value={rules[name]}
          options={POLICY_OPTIONS[name].map((value) => ({ value, label: t(`${name}.options.${value}`) }))}
          onChange={(chosen) => setPolicy({ [name]: chosen })}
        />
      ))}
      <Checkbox
        label={t("collectBacklog.label")}
        help={t("collectBacklog.help")}
        disabled={!canEdit}
        checked={rules.collectBacklog}
        onChange={(collectBacklog) => setPolicy({ collectBacklog })}
      />
    </div>
  );
}

function PublishedRulesDialog({ onClose }: { onClose(): void }): ReactElement {
  const t = useTranslations("data.published");
  const { study, edit } = useEditor();
  const [severities, setSeverities] = useState(mildestSeverities(study));
  return (
    <FormDialog
      size="md"
      title={t("action")}
      description={t("text")}
      onClose={onClose}
      onSubmit={() => edit((now) => withPublishedRules(now, severities), t("done"))}
    >
      <ul className="mb-4 list-disc space-y-1 ps-5">
        {PUBLISHED_CHANGES.map((change) => (
          <li key={change}>{t(`changes.${change}`)}</li>
        ))}
      </ul>
      <SeverityChoice legend={t("fieldSeverities")} chosen={severities} onChange={setSeverities} />
    </FormDialog>
  );
}

export function RulesSection(): ReactElement {
  const t = useTranslations("data.published");
  const { study } = useEditor();
  const [askingPreset, setAskingPreset] = useState(false);
  const rules = rulesOf(study);

  const parameter = (name: Parameter): ReactElement => (
    <Setting
      key={name}
      name={name}
      value={study.parameters[name]}
      fallback={rules[name]}
      marked={isAssumed(study, "parameters", name)}
      change={(value) => (now) => setSettings(now, "parameters", { [name]: value })}
    />
  );
  const budgets = (["care", "waste"] as const).map((name) => (
    <Setting
      key={name}
      name={name}
      value={study.budgets?.[name]}
      marked={isAssumed(study, "budgets", name)}
      change={(value) => (now) => setSettings(now, "budgets", { [name]: value })}
    />
  ));
  const loads = LOADS.map((kind) => (
    <Setting
      key={kind}
      name={`loads.${kind}`}
      value={study.parameters.loads?.[kind]}
      fallback={rules.loads[kind]}
      marked={isAssumed(study, "parameters", "loads") || isAssumed(study, "parameters", `loads.${kind}`)}
      change={(value) => (now) => setLoad(now, kind, value)}
    />
  ));
  const preset = (
    <Button icon={BookOpen} onClick={() => setAskingPreset(true)}>
      {t("action")}
    </Button>
  );

  return (
    <SectionFrame section="rules" actions={preset}>
      <div className="grid gap-3 lg:grid-cols-2">
        <Group name="budgets">
          {budgets}
          {parameter("stayDays")}
          {parameter("maxPatientMinutes")}
        </Group>
        <Group name="policy">
          <PolicyFields />
        </Group>
        <Group name="transport">
          {(["costPerMinute", "speedKmh", "detourFactor"] as const).map(parameter)}
          {loads.slice(0, 2)}
        </Group>
        <Group name="waste">
          {(["wastePerPatient", "reproductionNumber", "accidentRate"] as const).map(parameter)}
          {loads.slice(2)}
        </Group>
      </div>
      {askingPreset && <PublishedRulesDialog onClose={() => setAskingPreset(false)} />}
    </SectionFrame>
  );
}
