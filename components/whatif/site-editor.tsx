import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Mark, NumberField, Segmented, useFields, useFormat } from "@/components/ui";
import { CONTROL_CLASS, Field } from "@/components/ui/field";
import { useDraft } from "@/components/ui/use-draft";
import { own } from "@/lib/own";
import { marksOf } from "@/lib/study/assumptions";
import type { SiteValues } from "@/lib/study/edits";
import type { NumberFieldName } from "@/lib/study/fields";
import type { PerPeriod, Study } from "@/lib/study/schema";
import { isCandidate, type Site } from "@/lib/study/sites";
import { isAddEdit, siteOf } from "@/lib/what-if/edit-list";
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

export function SiteEditor({ study, site, editor }: SiteEditorProps): ReactElement {
  const t = useTranslations();
  const fields = useFields(study.currency);
  const { id } = site;
  const candidate = isCandidate(site);
  const ownEdits = editor.edits.filter((edit) => siteOf(edit) === id);
  const isNew = ownEdits.some(isAddEdit);
  const marks = marksOf(study, id);
  const set = (values: SiteValues): void => editor.apply({ type: "site", id, set: values });

  /** One number replaces a value that varies by period. */
  const input = (name: NumberFieldName, value: PerPeriod | undefined, path: string = name) =>
    ({
      ...fields.input(name),
      label: fields.label(path),
      mark: marks.includes(name) || marks.includes(path) ? "assumed" : undefined,
      ...(Array.isArray(value) ? { value: undefined, placeholder: t("whatif.site.varies") } : { value }),
    }) as const;
  const number = (name: NumberFieldName & keyof SiteValues, value: PerPeriod | undefined): ReactElement => (
    <NumberField {...input(name, value)} onChange={(amount) => set({ [name]: amount })} />
  );

  function setBedLimit(limits: Record<string, number> = {}, severity: string, beds: number | undefined): void {
    const { [severity]: replaced, ...others } = limits;
    set({ bedLimits: beds === undefined ? others : { ...others, [severity]: beds } });
  }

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
      {isNew && <NameField name={site.name} onChange={(name) => set({ name })} />}
      {"beds" in site && number("beds", site.beds)}
      {"beds" in site &&
        study.severities
          .filter((severity) => site.admits?.flat().includes(severity.id) ?? true)
          .map((severity) => (
            <NumberField
              key={severity.id}
              {...input("bedLimits", own(site.bedLimits, severity.id), `bedLimits.${severity.id}`)}
              {...(own(site.bedLimits, severity.id) === undefined && { mark: undefined })}
              optional
              onChange={(beds) => setBedLimit(site.bedLimits, severity.id, beds)}
            />
          ))}
      {"supply" in site &&
        study.medicines.map((medicine) => (
          <NumberField
            key={medicine.id}
            {...input("supply", own(site.supply, medicine.id) ?? 0, `supply.${medicine.id}`)}
            onChange={(units) => set({ supply: { ...site.supply, [medicine.id]: units } })}
          />
        ))}
      {"capacity" in site && number("capacity", site.capacity)}
      <DisruptionField study={study} site={site} editor={editor} />
      {candidate && number("openingCost", site.openingCost ?? 0)}
      {candidate && site.kind !== "distributionCenter" && number("periodCost", site.periodCost ?? 0)}
      {"capacity" in site && number("processingCost", site.processingCost)}
      {"beds" in site && study.medicines.length > 0 && number("medicineStorage", site.medicineStorage)}
      {"beds" in site && Boolean(study.parameters.wastePerPatient) && number("wasteStorage", site.wasteStorage)}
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
