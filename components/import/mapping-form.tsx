"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { Button, Checkbox, NumberField, Segmented, Select, useFields, useVocabulary } from "@/components/ui";
import { splitField } from "@/lib/files/import/fields";
import { type FieldChoice, type FieldInfo, isPlaceTable, type MappedTable } from "@/lib/files/import/types";
import { columnOptions, type FormProps } from "./form";
import { RangeFilter } from "./range-filter";
import { RowFilters } from "./row-filters";

/** Shown from the start, even with no column. */
const MAIN_FIELDS = ["name", "id", "hospital", "scenario", "probability", "severity", "district", "period", "demand"];

export function useFieldLabel(): (name: string) => string {
  const t = useTranslations("import.fields");
  const fields = useFields();
  const vocabulary = useVocabulary();
  return (name) => {
    const [field, entry] = splitField(name);
    if (entry === undefined) return t.has(name) ? t(name) : fields.label(name);
    if (field === "period") return t("inPeriod", { period: Number(entry) });
    if (field === "pool") return t("poolOf", { resource: vocabulary.resource(entry) });
    if (["demand", "medicines", "uses"].includes(field))
      return t(`${field}Of`, { severity: vocabulary.severity(entry) });
    return fields.label(name);
  };
}

function FieldRow({ field, preview, options, onChange }: FormProps & { field: FieldInfo }): ReactElement {
  const t = useTranslations("import");
  const label = useFieldLabel()(field.name);
  const choice = options.mapping?.[field.name] ?? {};
  const column = preview.columns.find(({ name }) => name === choice.column);
  const set = (changes: FieldChoice): void =>
    onChange({ mapping: { ...options.mapping, [field.name]: { ...choice, ...changes } } });
  const isMatrix = options.layout === "matrix";
  const offersFallback =
    field.takesFallback && (choice.fallback !== undefined || (column ? column.hasBlanks : field.required));

  const isWide = offersFallback || (field.units !== undefined && (isMatrix || column !== undefined));

  return (
    <div className={isWide ? "col-span-2 grid grid-cols-2 gap-x-2 gap-y-1" : undefined}>
      {!isMatrix && (
        <Select
          label={label}
          badge={field.required && !column && <span className="text-xs text-danger">{t("needed")}</span>}
          help={column && <bdi className="block truncate">{column.examples.join(" | ")}</bdi>}
          value={choice.column ?? ""}
          options={columnOptions(preview.columns, t("noColumn"))}
          onChange={(name) => set({ column: name || undefined, unit: undefined, among: undefined })}
        />
      )}
      {field.units && (column || isMatrix) && (
        <Select
          label={t("unitOf", { field: label })}
          value={choice.unit ?? (isMatrix ? field.units[0] : "")}
          error={!choice.unit && !isMatrix && t("chooseUnit")}
          options={[
            { value: "", label: "", disabled: true },
            ...field.units.map((value) => ({ value, label: t(`units.${value}`) })),
          ]}
          onChange={(unit) => set({ unit })}
        />
      )}
      {offersFallback && (
        <NumberField
          optional
          min={0}
          label={t("fallbackOf", { field: label })}
          className="col-start-2"
          value={choice.fallback}
          onChange={(fallback) => set({ fallback })}
        />
      )}
    </div>
  );
}

function TableSettings({ table, options, onChange }: FormProps & { table: MappedTable }): ReactElement {
  const t = useTranslations("import");
  const vocabulary = useVocabulary();
  const kinds =
    table === "hospitals"
      ? (["hospital", "temporaryHospital"] as const)
      : (["disposalCenter", "temporaryDisposalCenter"] as const);
  return (
    <>
      {table === "routes" && (
        <Segmented
          label={t("layout.label")}
          value={options.layout ?? "rows"}
          options={(["rows", "matrix"] as const).map((value) => ({ value, label: t(`layout.${value}`) }))}
          onChange={(layout) => onChange({ layout })}
        />
      )}
      {(table === "hospitals" || table === "disposalCenters") && !options.mapping?.temporary?.column && (
        <Segmented
          label={t("kind")}
          value={kinds[Number(options.temporary ?? false)]}
          options={kinds.map((value) => ({ value, label: vocabulary.siteKinds(value) }))}
          onChange={(kind) => onChange({ temporary: kind === kinds[1] })}
        />
      )}
      {table === "hospitals" && (
        <NumberField
          percent
          positive
          max={1}
          label={t("bedShare")}
          help={t("bedShareHelp")}
          value={options.bedShare ?? 1}
          onChange={(bedShare) => onChange({ bedShare })}
        />
      )}
    </>
  );
}

/** Which column holds which field. */
export function MappingForm(props: FormProps & { table: MappedTable }): ReactElement {
  const { table, study, preview, options, onChange } = props;
  const t = useTranslations("import");
  const [showsAll, setShowsAll] = useState(false);
  const fields = options.layout === "matrix" ? preview.fields.filter(({ name }) => name === "minutes") : preview.fields;
  const shown = fields.filter(
    ({ name, required }) => showsAll || required || MAIN_FIELDS.includes(name) || options.mapping?.[name],
  );
  return (
    <>
      <TableSettings {...props} />
      <div className="grid grid-cols-2 gap-2">
        {shown.map((field) => (
          <FieldRow key={field.name} {...props} field={field} />
        ))}
      </div>
      {shown.length < fields.length && (
        <Button size="sm" className="self-start" onClick={() => setShowsAll(true)}>
          {t("moreFields", { count: fields.length - shown.length })}
        </Button>
      )}
      {options.layout !== "matrix" && <RowFilters {...props} />}
      {isPlaceTable(table) && <RangeFilter {...props} />}
      {table !== "scenarios" && Boolean(study[table]?.length) && (
        <Checkbox
          label={t("replace")}
          checked={options.replace ?? false}
          onChange={(replace) => onChange({ replace })}
        />
      )}
    </>
  );
}
