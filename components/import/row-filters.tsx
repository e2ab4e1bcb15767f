"use client";

import { Plus, X } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Button, IconButton, Select } from "@/components/ui";
import type { ImportOptions } from "@/lib/files/import/types";
import type { FormProps } from "./form";
import { isRange } from "./range-filter";

/** The answers given about rows, each of which can be taken back. */
function Answers({ options: { sum = [], exclude = [], latest }, onChange }: FormProps): ReactElement[] {
  const t = useTranslations("import.answers");
  const answers: { text: string; undo: ImportOptions }[] = [
    ...sum.map((column, at) => ({ text: t("sum", { column }), undo: { sum: sum.toSpliced(at, 1) } })),
    ...exclude.map((filter, at) => ({ text: t("exclude", filter), undo: { exclude: exclude.toSpliced(at, 1) } })),
    ...(latest ? [{ text: t("latest", { column: latest }), undo: { latest: undefined } }] : []),
  ];
  return answers.map(({ text, undo }, index) => (
    <p key={index} className="flex items-center justify-between gap-2 text-xs">
      {text}
      <IconButton icon={X} label={t("remove")} onClick={() => onChange(undo)} />
    </p>
  ));
}

export function RowFilters(props: FormProps): ReactElement {
  const {
    preview,
    options: { where = [] },
    onChange,
  } = props;
  const t = useTranslations("import.admissions");
  const columns = preview.columns
    .filter(({ values }) => values && values.length > 1)
    .sort((a, b) => Number(a.numeric) - Number(b.numeric));
  const valuesOf = (column: string): string[] => columns.find(({ name }) => name === column)?.values ?? [];
  const firstOf = (column: string): (typeof where)[number] => ({ column, value: valuesOf(column)[0] });
  const asOptions = (values: string[]): { value: string; label: string }[] =>
    [...new Set(values)].map((value) => ({ value, label: value }));
  return (
    <>
      <Answers {...props} />
      {where.map(
        ({ column, value }, index) =>
          !isRange({ value }) && (
            <div key={index} className="grid grid-cols-[1fr_1fr_auto] items-end gap-2">
              <Select
                label={t("whereColumn")}
                value={column}
                options={asOptions([...columns.map(({ name }) => name), column])}
                onChange={(name) => onChange({ where: where.with(index, firstOf(name)) })}
              />
              <Select
                label={t("whereValue")}
                value={value}
                options={asOptions([...valuesOf(column), value])}
                onChange={(chosen) => onChange({ where: where.with(index, { column, value: chosen }) })}
              />
              <IconButton
                icon={X}
                label={t("removeFilter")}
                onClick={() => onChange({ where: where.toSpliced(index, 1) })}
              />
            </div>
          ),
      )}
      {columns.length > 0 && (
        <Button
          size="sm"
          icon={Plus}
          className="self-start"
          onClick={() => onChange({ where: [...where, firstOf(columns[0].name)] })}
        >
          {t("addFilter")}
        </Button>
      )}
    </>
  );
}
