"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import type { NumberRules } from "@/lib/study/fields";
import { Mark, type MarkKind } from "./badge";
import { cn } from "./cn";
import { CONTROL_CLASS, Field, type FieldProps } from "./field";
import { useDraft } from "./use-draft";
import { useNumberText } from "./use-number-text";

type NumberFieldProps = FieldProps &
  Omit<NumberRules, "optional"> & {
    value: number | undefined;
    /** Typing a marked value again confirms it, so that is reported as a change too. */
    mark?: MarkKind;
    unit?: string;
    placeholder?: string;
    required?: boolean;
    disabled?: boolean;
    autoFocus?: boolean;
  } & (
    { optional?: false; onChange(value: number): void } | { optional: true; onChange(value: number | undefined): void }
  );

/** Reports a valid, changed value on Enter or on leaving the field. Escape takes the typing back. */
export function NumberField(props: NumberFieldProps): ReactElement {
  const { value, onChange, mark, unit, min, max, positive, integer, percent, optional, ...field } = props;
  const rules = { min, max, positive, integer, percent, optional };
  const t = useTranslations("common.units");
  const numberText = useNumberText();
  const { input, complaint } = useDraft(
    numberText.write(value, rules),
    (typed) => numberText.read(typed, rules),
    (read) => {
      if (read !== value || mark) (onChange as (value: number | undefined) => void)(read);
    },
  );
  const suffix = unit ?? (percent ? t("percent") : undefined);
  const badge = mark ? <Mark kind={mark} /> : field.badge;

  return (
    <Field props={{ ...field, badge, error: complaint ?? field.error }}>
      {(control) => (
        <div
          className={cn(
            CONTROL_CLASS,
            "flex items-center gap-2 outline-offset-1 outline-brand focus-within:outline-2",
            "has-disabled:border-line has-disabled:bg-canvas has-aria-invalid:border-danger has-aria-invalid:outline-danger",
          )}
        >
          <input
            {...control}
            dir="ltr"
            inputMode="decimal"
            autoComplete="off"
            {...input}
            className="h-full w-full min-w-0 tabular-nums outline-none placeholder:text-muted rtl:text-end"
          />
          {suffix && <span className="shrink-0 text-xs text-muted">{suffix}</span>}
        </div>
      )}
    </Field>
  );
}
