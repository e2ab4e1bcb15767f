"use client";

import { useTranslations } from "next-intl";
import { type KeyboardEvent, type ReactElement, useState } from "react";
import type { NumberRules } from "@/lib/study/fields";
import { cn } from "./cn";
import { CONTROL_CLASS, Field, type FieldProps } from "./field";
import { useNumberText } from "./use-number-text";

type NumberFieldProps = FieldProps &
  Omit<NumberRules, "optional"> & {
    value: number | undefined;
    unit?: string;
    placeholder?: string;
    disabled?: boolean;
    autoFocus?: boolean;
  } & (
    { optional?: false; onChange(value: number): void } | { optional: true; onChange(value: number | undefined): void }
  );

/** Reports a valid, changed value on Enter or on leaving the field. Escape takes the typing back. */
export function NumberField(props: NumberFieldProps): ReactElement {
  const { value, onChange, unit, min, max, positive, integer, percent, optional, ...field } = props;
  const rules = { min, max, positive, integer, percent, optional };
  const t = useTranslations("common.units");
  const numberText = useNumberText();
  const [typed, setTyped] = useState<string>();
  const [complaint, setComplaint] = useState<string>();
  const suffix = unit ?? (percent ? t("percent") : undefined);

  function reset(): void {
    setTyped(undefined);
    setComplaint(undefined);
  }

  function commit(): void {
    if (typed === undefined) return;
    const reading = numberText.read(typed, rules);
    if (reading.error !== undefined) return setComplaint(reading.error);
    reset();
    if (reading.value !== value) (onChange as (value: number | undefined) => void)(reading.value);
  }

  function handleKey(event: KeyboardEvent): void {
    if (typed === undefined || (event.key !== "Enter" && event.key !== "Escape")) return;
    // The key ends this edit; it must not also send the form or close the dialog round it.
    event.preventDefault();
    if (event.key === "Enter") commit();
    else reset();
  }

  return (
    <Field props={{ ...field, error: complaint ?? field.error }}>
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
            inputMode="decimal"
            autoComplete="off"
            value={typed ?? numberText.write(value, rules)}
            // Native validity keeps a form from being sent with the last good value while a bad one shows.
            ref={(input) => input?.setCustomValidity(complaint ?? "")}
            onChange={(event) => setTyped(event.target.value)}
            onBlur={commit}
            onKeyDown={handleKey}
            className="h-full w-full min-w-0 tabular-nums outline-none placeholder:text-muted"
          />
          {suffix && <span className="shrink-0 text-xs text-muted">{suffix}</span>}
        </div>
      )}
    </Field>
  );
}
