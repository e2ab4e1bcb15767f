"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { Select } from "@/components/ui";
import { CONTROL_CLASS, Field } from "@/components/ui/field";
import { useDraft } from "@/components/ui/use-draft";
import { plainDigits } from "@/lib/files/names";
import { columnOptions, type FormProps } from "./form";

const RANGE = /^(-?\d+(?:\.\d+)?)\s*(?:-|–|\.\.)\s*(-?\d+(?:\.\d+)?)$/;

export const isRange = ({ value }: { value: string }): boolean => value.includes("..") && RANGE.test(value);

/** Keeps the rows whose number, such as a postcode, lies in any of the typed ranges. */
export function RangeFilter({ preview, options: { where = [] }, onChange }: FormProps): ReactElement {
  const t = useTranslations("import.ranges");
  const ranges = where.filter(isRange);
  const [chosen, setChosen] = useState("");
  const column = ranges[0]?.column ?? chosen;
  const keep = (name: string, values: string[]): void =>
    onChange({
      where: [...where.filter((each) => !isRange(each)), ...values.map((value) => ({ column: name, value }))],
    });
  const draft = useDraft<string[]>(
    ranges.map(({ value }) => value.replace("..", "–")).join(", "),
    (typed) => {
      const parts = plainDigits(typed)
        .split(/[,،;]/)
        .map((part) => part.trim())
        .filter(Boolean);
      return parts.every((part) => RANGE.test(part))
        ? { value: parts.map((part) => part.replace(RANGE, "$1..$2")) }
        : { error: t("help") };
    },
    (values) => keep(column, values),
  );

  function choose(name: string): void {
    setChosen(name);
    if (ranges.length > 0) keep(name, []);
  }

  return (
    <div className="grid grid-cols-2 items-start gap-2">
      <Select
        label={t("column")}
        value={column}
        options={columnOptions(
          preview.columns.filter(({ numeric }) => numeric),
          t("none"),
        )}
        onChange={choose}
      />
      {column && (
        <Field props={{ label: t("label"), help: t("help"), error: draft.complaint }}>
          {(control) => <input {...control} {...draft.input} dir="ltr" className={CONTROL_CLASS} />}
        </Field>
      )}
    </div>
  );
}
