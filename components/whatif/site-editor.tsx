import { BedDouble } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, type ReactNode, useState } from "react";
import { AddMeasureDialog } from "@/components/measures/add-measure-dialog";
import { OptionField } from "@/components/tables/option-field";
import { Button, Mark, NumberField, Segmented, useFields, useFormat } from "@/components/ui";
import { CONTROL_CLASS, Field } from "@/components/ui/field";
import { useDraft } from "@/components/ui/use-draft";
import { own } from "@/lib/own";
import { marksOf } from "@/lib/study/assumptions";
import { listOfKind } from "@/lib/study/defaults";
import type { SiteValues } from "@/lib/study/edits";
import {
  appliesTo,
  blankValueOf,
  type Field as StudyField,
  fieldsOfList,
  isNumberField,
  keyListOf,
  labelledFields,
  NUMBER_FIELDS,
} from "@/lib/study/fields";
import type { PerPeriod, Study } from "@/lib/study/schema";
import { isCandidate, isInUse, type Site } from "@/lib/study/sites";
import { patched } from "@/lib/study/tables/records";
import { topicsOf } from "@/lib/study/topics";
import { entryKeys, valueOf } from "@/lib/study/values";
import { isAddEdit, measureEdit, subjectOf } from "@/lib/what-if/edit-list";
import type { Editor } from "./use-editor";

interface SiteEditorProps {
  /** With the edits applied. */
  study: Study;
  site: Site;
  editor: Editor;
}

function NameField({ name, onChange }: { name: string; onChange(name: string): void }): ReactElement {
  const t = useTranslations();
  const read = (typed: string): { value: string } | { error: string } =>
    typed.trim() ? { value: typed.trim() } : { error: t("whatif.site.needsName") };
  const { input, complaint } = useDraft(name, read, onChange);
  return (
    <Field props={{ label: t("common.name"), error: complaint }}>
      {(control) => <input {...control} {...input} dir="auto" className={CONTROL_CLASS} />}
    </Field>
  );
}

function DisruptionField({ study, site, editor }: SiteEditorProps): ReactElement {
  const t = useTranslations("whatif.site");
  const format = useFormat();
  const fields = useFields();
  const index = editor.edits.findIndex((edit) => edit.type === "disrupt" && edit.id === site.id && !edit.scenario);
  const edit = editor.edits[index];
  const levels = study.scenarios.map(({ disruption }) => own(disruption, site.id) ?? 0);
  const range = [...new Set([Math.min(...levels), Math.max(...levels)].map((level) => format.whole(100 * level)))];
  return (
    <NumberField
      {...fields.input("disruption")}
      optional
      label={t("disruption")}
      placeholder={range.join("–")}
      value={edit?.type === "disrupt" ? edit.level : undefined}
      onChange={(level) =>
        level === undefined ? editor.remove(index) : editor.apply({ type: "disrupt", id: site.id, level })
      }
    />
  );
}

/** These come first, above the disruption that takes from them. */
const CAPACITIES = ["beds", "bedLimits", "supply", "capacity"];
const ORDER = [...CAPACITIES, "openingCost", "periodCost", "processingCost"];

function offeredFields(study: Study, { kind }: Site): [name: string, field: StudyField][] {
  const topics = topicsOf(study);
  return labelledFields(fieldsOfList(listOfKind(kind)), ORDER).filter(
    ([, field]) => field.whatIf && (!field.about || topics.includes(field.about)) && appliesTo(field, kind),
  );
}

function SiteField({
  study,
  site,
  editor,
  name,
  field,
}: SiteEditorProps & { name: string; field: StudyField }): ReactNode {
  const t = useTranslations("whatif.site");
  const fields = useFields(study.currency);
  const marks = marksOf(study, site.id);
  const saved = valueOf(site, name);
  const set = (value: unknown): void => editor.apply({ type: "site", id: site.id, set: { [name]: value } });
  if (!isNumberField(name)) {
    return <OptionField name={name} field={field} value={saved} assumed={marks.includes(name)} onChange={set} />;
  }

  const { limit } = NUMBER_FIELDS[name];
  /** One number replaces a value that varies by period. */
  const input = (path: string, value = limit ? undefined : (blankValueOf(field) as unknown)) =>
    ({
      ...fields.input(name),
      label: fields.label(path),
      mark: marks.includes(name) || marks.includes(path) ? "assumed" : undefined,
      ...(Array.isArray(value)
        ? { value: undefined, placeholder: t("varies") }
        : { value: value as number | undefined }),
    }) as const;
  const keyList = keyListOf(field);
  if (!keyList) return <NumberField {...input(name, saved)} onChange={set} />;

  const record = (saved ?? {}) as Record<string, PerPeriod>;
  const admitted = keyList === "severities" && "admits" in site ? site.admits?.flat() : undefined;
  return entryKeys(study, field)
    .filter((key) => admitted?.includes(key) ?? true)
    .map((key) => (
      <NumberField
        key={key}
        {...input(`${name}.${key}`, own(record, key))}
        {...(limit && own(record, key) === undefined && { mark: undefined })}
        optional={Boolean(limit)}
        onChange={(entry?: number) => set(patched(record, { [key]: entry }))}
      />
    ));
}

function AddBedsButton({ study, site, editor }: SiteEditorProps): ReactNode {
  const t = useTranslations("whatif.site");
  const [adding, setAdding] = useState(false);
  if (site.kind !== "hospital" || !isInUse(site)) return null;
  return (
    <>
      <Button size="sm" icon={BedDouble} title={t("addBedsHelp")} onClick={() => setAdding(true)}>
        {t("addBeds")}
      </Button>
      {adding && (
        <AddMeasureDialog
          study={study}
          hospitals={[site.id]}
          onAdd={(added) => editor.apply(...added.map(measureEdit))}
          onClose={() => setAdding(false)}
        />
      )}
    </>
  );
}

export function SiteEditor({ study, site, editor }: SiteEditorProps): ReactElement {
  const t = useTranslations();
  const fields = useFields(study.currency);
  const { id } = site;
  const candidate = isCandidate(site);
  const ownEdits = editor.edits.filter((edit) => subjectOf(edit) === id);
  const isNew = ownEdits.some(isAddEdit);
  const set = (values: SiteValues): void => editor.apply({ type: "site", id, set: values });

  const inputs = (areCapacities: boolean): ReactElement[] =>
    offeredFields(study, site)
      .filter(([name]) => CAPACITIES.includes(name) === areCapacities)
      .map(([name, field]) => (
        <SiteField key={name} study={study} site={site} editor={editor} name={name} field={field} />
      ));

  const statuses = candidate ? (["auto", "open", "closed"] as const) : (["auto", "closed"] as const);
  return (
    <>
      <Segmented
        label={fields.label("status")}
        value={statuses.find((status) => status === site.status) ?? "auto"}
        options={statuses.map((value) => ({
          value,
          label: !candidate && value === "auto" ? t("whatif.site.inUse") : t(`common.status.${value}`),
        }))}
        onChange={(status) => set({ status })}
      />
      <AddBedsButton study={study} site={site} editor={editor} />
      {isNew && <NameField name={site.name} onChange={(name) => set({ name })} />}
      {inputs(true)}
      <DisruptionField study={study} site={site} editor={editor} />
      {inputs(false)}
      {candidate && (
        <div className="grid grid-cols-2 gap-2">
          {(["lat", "lon"] as const).map((axis) => (
            <NumberField
              key={axis}
              {...fields.input(axis)}
              unit="°"
              value={site[axis]}
              onChange={(degrees) => editor.apply({ type: "move", id, lat: site.lat, lon: site.lon, [axis]: degrees })}
            />
          ))}
        </div>
      )}
      {(isNew || ownEdits.some(({ type }) => type === "move")) && (
        <p className="text-muted">
          <Mark kind="estimated" /> {t("whatif.site.estimated")}
        </p>
      )}
    </>
  );
}
