"use client";

import { type ComponentProps, type ReactElement, type ReactNode, useId } from "react";
import { cn } from "./cn";

export const CONTROL_CLASS =
  "h-9 w-full min-w-0 rounded-md border border-line-strong bg-surface px-2.5 text-sm text-ink placeholder:text-muted disabled:border-line disabled:bg-canvas aria-invalid:border-danger aria-invalid:outline-danger";

export interface FieldProps {
  label: string;
  /** Keeps the label for screen readers alone. */
  hideLabel?: boolean;
  help?: ReactNode;
  error?: ReactNode;
  /** Sits beside the label, as a `<Mark>` does. */
  badge?: ReactNode;
  className?: string;
}

export interface ControlProps {
  id: string;
  "aria-describedby"?: string;
  "aria-invalid"?: boolean;
}

/** Ties a label, help and an error to a control, and hands the control the rest of its props. */
export function Field<Rest extends object>({
  props: { label, hideLabel, help, error, badge, className, ...rest },
  children,
}: {
  props: FieldProps & Rest;
  children(control: ControlProps & Omit<FieldProps & Rest, keyof FieldProps>): ReactNode;
}): ReactElement {
  const id = useId();
  const note = error || help;
  return (
    <div className={cn("relative flex min-w-0 flex-col gap-1", className)}>
      <div className={hideLabel ? "sr-only" : "flex min-h-5 items-center justify-between gap-2"}>
        <label htmlFor={id} className="text-xs font-medium">
          {label}
        </label>
        {badge}
      </div>
      {children({ ...rest, id, "aria-describedby": note ? `${id}-note` : undefined, "aria-invalid": Boolean(error) })}
      {note && (
        <p
          id={`${id}-note`}
          role={error ? "alert" : undefined}
          className={cn("text-xs", error ? "text-danger" : "text-muted")}
        >
          {note}
        </p>
      )}
    </div>
  );
}

type Native<Tag extends "input" | "textarea" | "select"> = Omit<ComponentProps<Tag>, "onChange" | "className" | "id">;
type TextProps<Tag extends "input" | "textarea"> = FieldProps & Native<Tag> & { onChange?(value: string): void };

export function TextField({ onChange, ...props }: TextProps<"input">): ReactElement {
  return (
    <Field props={props}>
      {(control) => (
        <input {...control} onChange={(event) => onChange?.(event.target.value)} className={CONTROL_CLASS} />
      )}
    </Field>
  );
}

export function TextArea({ onChange, ...props }: TextProps<"textarea">): ReactElement {
  return (
    <Field props={props}>
      {(control) => (
        <textarea
          rows={3}
          {...control}
          onChange={(event) => onChange?.(event.target.value)}
          className={cn(CONTROL_CLASS, "h-auto py-2")}
        />
      )}
    </Field>
  );
}

export interface Option<Value extends string = string> {
  value: Value;
  label: string;
  disabled?: boolean;
}

type SelectProps<Value extends string> = FieldProps &
  Omit<Native<"select">, "value" | "size"> & {
    value: Value;
    options: readonly Option<Value>[];
    onChange(value: NoInfer<Value>): void;
    size?: "sm" | "md";
  };

export function Select<Value extends string>({ options, onChange, size, ...props }: SelectProps<Value>): ReactElement {
  return (
    <Field props={props}>
      {(control) => (
        <select
          {...control}
          onChange={(event) => onChange(event.target.value as Value)}
          className={cn(CONTROL_CLASS, "select-arrow truncate pe-6", size === "sm" && "h-7 ps-2 text-xs")}
        >
          {options.map(({ value, label, disabled }) => (
            <option key={value} value={value} disabled={disabled}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

interface CheckboxProps extends Omit<Native<"input">, "type"> {
  label: ReactNode;
  help?: ReactNode;
  onChange?(checked: boolean): void;
  className?: string;
}

export function Checkbox({ label, help, onChange, className, ...props }: CheckboxProps): ReactElement {
  return (
    <label className={cn("flex items-start gap-2 text-sm", className)}>
      <input
        type="checkbox"
        {...props}
        onChange={(event) => onChange?.(event.target.checked)}
        className="mt-[calc((1lh-1rem)/2)] size-4 shrink-0"
      />
      <span className="min-w-0">
        {label}
        {help && <span className="block text-xs text-muted">{help}</span>}
      </span>
    </label>
  );
}
