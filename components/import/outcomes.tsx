"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Badge, Checkbox, type Column, DataTable, type Tone, useFormat } from "@/components/ui";
import { type FieldChange, type Outcome, OUTCOMES, type RowOutcome } from "@/lib/files/import/types";
import { useFinding } from "./findings";
import type { FormProps } from "./form";
import { useFieldLabel } from "./mapping-form";

const TONES: Record<Outcome, Tone> = {
  rejected: "danger",
  added: "success",
  changed: "info",
  removed: "warning",
  unchanged: "neutral",
};
const POSITION_CODES = ["files.farAway", "files.swapped"];

/** What will be added, changed, removed and rejected, row by row. */
export function Outcomes({
  preview,
  options,
  onChange,
  canSkip,
}: FormProps & { canSkip: boolean }): ReactElement | null {
  const t = useTranslations("import.outcomes");
  const common = useTranslations("common");
  const format = useFormat();
  const fieldLabel = useFieldLabel();
  const finding = useFinding();
  const { rows, counts } = preview;
  if (rows.length === 0) return null;

  function valueText(value: unknown): string {
    if (Array.isArray(value)) return value.map(valueText).join(", ");
    if (typeof value === "boolean") return common(value ? "yes" : "no");
    return value === null ? t("noRoute") : typeof value === "number" ? format.number(value, 4) : String(value);
  }

  function changeText({ field, before, after }: FieldChange): string {
    const values = { field: fieldLabel(field), before: valueText(before), after: valueText(after) };
    return after === undefined ? values.field : t(before === undefined ? "set" : "change", values);
  }

  const columns: Column<RowOutcome>[] = [
    {
      key: "row",
      header: t("row"),
      numeric: true,
      cell: ({ row }) => row && format.whole(row),
      className: "w-px align-top",
    },
    {
      key: "name",
      header: common("name"),
      cell: ({ label }) => <bdi>{label}</bdi>,
      className: "w-2/6 align-top wrap-anywhere",
    },
    {
      key: "outcome",
      header: t("outcome"),
      cell: ({ outcome }) => <Badge tone={TONES[outcome]}>{t(`one.${outcome}`)}</Badge>,
      className: "w-px align-top",
    },
    {
      key: "details",
      header: t("details"),
      cell: ({ problems, changes = [] }) =>
        problems ? problems.map(finding).join(" ") : changes.map(changeText).join(t("between")),
      className: "text-xs align-top wrap-anywhere",
    },
  ];
  const hasProblem = (codes: string[]): boolean =>
    rows.some(({ problems }) => problems?.some(({ code = "" }) => codes.includes(code)));
  const hasMisplaced = options.allowFar || hasProblem(POSITION_CODES);
  const isOverLimit = options.allowOverLimit || hasProblem(["files.limitOverBeds"]);

  return (
    <>
      <p role="status" className="flex flex-wrap gap-1.5">
        {OUTCOMES.filter((outcome) => counts[outcome] > 0).map((outcome) => (
          <Badge key={outcome} tone={TONES[outcome]}>
            {t(`count.${outcome}`, { count: counts[outcome] })}
          </Badge>
        ))}
      </p>
      {counts.rejected > 0 && canSkip && (
        <Checkbox
          label={t("skip", { count: counts.rejected })}
          help={t("skipHelp")}
          checked={options.skipRejected ?? false}
          onChange={(skipRejected) => onChange({ skipRejected })}
        />
      )}
      {hasMisplaced && (
        <Checkbox
          label={t("allowFar")}
          checked={options.allowFar ?? false}
          onChange={(allowFar) => onChange({ allowFar })}
        />
      )}
      {isOverLimit && (
        <Checkbox
          label={t("allowOverLimit")}
          checked={options.allowOverLimit ?? false}
          onChange={(allowOverLimit) => onChange({ allowOverLimit })}
        />
      )}
      <DataTable
        caption={t("caption")}
        columns={columns}
        rows={rows}
        rowKey={(_, index) => index}
        className="min-h-40 shrink overflow-hidden rounded-lg border"
      />
    </>
  );
}
