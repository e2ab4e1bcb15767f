"use client";

import { range } from "es-toolkit";
import { CalendarRange } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, use, useState } from "react";
import { CellContext, NumberCell, type NumberCellProps, PlainCell } from "@/components/tables/cells";
import { FormDialog, IconButton, NumberField, useFields, useFormat, useVocabulary } from "@/components/ui";
import type { NumberFieldName } from "@/lib/study/fields";
import type { PerPeriod } from "@/lib/study/schema";
import { inPeriod } from "@/lib/study/values";
import { useEditor } from "./editor";

interface PerPeriodProps extends Omit<NumberCellProps, "value" | "onChange"> {
  name: NumberFieldName;
  value: PerPeriod | undefined;
  onChange(value: PerPeriod | undefined): void;
}

function PeriodsDialog({ name, value, onChange, onClose }: PerPeriodProps & { onClose(): void }): ReactElement {
  const { study, canEdit } = useEditor();
  const { label } = use(CellContext);
  const fields = useFields(study.currency);
  const vocabulary = useVocabulary();
  const [values, setValues] = useState(() => range(study.periods).map((period) => inPeriod(value, period)));
  return (
    <FormDialog
      title={label}
      description={fields.help(name)}
      size="md"
      readOnly={!canEdit}
      onClose={onClose}
      onSubmit={() => onChange(new Set(values).size > 1 ? values : values[0])}
    >
      <div className="grid gap-3 sm:grid-cols-3">
        {values.map((amount, period) => (
          <NumberField
            key={period}
            {...fields.input(name)}
            label={vocabulary.period(period + 1, study)}
            disabled={!canEdit}
            value={amount}
            onChange={(typed) => setValues(values.with(period, typed))}
          />
        ))}
      </div>
    </FormDialog>
  );
}

/** One number for all periods, or a range that opens into one for each. */
export function PerPeriodCell(props: PerPeriodProps): ReactElement {
  const t = useTranslations("data.table");
  const format = useFormat();
  const { label, tabIndex, readOnly } = use(CellContext);
  const [open, setOpen] = useState(false);
  const { name, value, ...cell } = props;
  const values = [value ?? []].flat();
  const varies = new Set(values).size > 1;
  return (
    <div className="flex items-start justify-end">
      <div className="flex-1">
        {varies ? (
          <PlainCell origin={cell.origin}>
            {t("range", { low: format.exact(Math.min(...values)), high: format.exact(Math.max(...values)) })}
          </PlainCell>
        ) : (
          <NumberCell {...cell} value={values.at(0)} />
        )}
      </div>
      {(varies || !readOnly) && (
        <IconButton
          icon={CalendarRange}
          size="sm"
          label={t("byPeriod", { label })}
          tabIndex={tabIndex}
          className="me-1 mt-0.5"
          onClick={() => setOpen(true)}
        />
      )}
      {open && <PeriodsDialog {...props} onClose={() => setOpen(false)} />}
    </div>
  );
}
