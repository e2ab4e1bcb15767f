"use client";

import { type ReactElement, useId } from "react";
import { cn } from "./cn";
import type { Option } from "./field";

interface SegmentedProps<Value extends string> {
  label: string;
  value: Value;
  options: readonly Option<Value>[];
  onChange(value: NoInfer<Value>): void;
  size?: "sm" | "md";
  disabled?: boolean;
  className?: string;
}

/** A few choices side by side. They are native radio buttons, so the arrow keys work. */
export function Segmented<Value extends string>(props: SegmentedProps<Value>): ReactElement {
  const { label, value, options, onChange, size = "sm", disabled, className } = props;
  const name = useId();
  return (
    <div
      role="radiogroup"
      aria-label={label}
      className={cn("inline-flex max-w-full flex-wrap gap-0.5 rounded-md bg-sunken p-0.5", className)}
    >
      {options.map((option) => (
        <label
          key={option.value}
          className={cn(
            "relative flex grow items-center justify-center rounded px-2.5 font-medium whitespace-nowrap text-muted outline-brand",
            "hover:text-ink has-checked:bg-surface has-checked:text-brand-strong has-checked:shadow-sm has-focus-visible:outline-2 has-disabled:opacity-60",
            size === "sm" ? "h-6 text-xs" : "h-8 text-sm",
          )}
        >
          <input
            type="radio"
            name={name}
            checked={option.value === value}
            disabled={disabled || option.disabled}
            onChange={() => onChange(option.value)}
            className="absolute inset-0 size-full opacity-0 enabled:cursor-pointer"
          />
          {option.label}
        </label>
      ))}
    </div>
  );
}
