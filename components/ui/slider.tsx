"use client";

import type { ReactElement } from "react";
import { Field, type FieldProps } from "./field";

interface SliderProps extends Omit<FieldProps, "badge"> {
  value: number;
  min: number;
  max: number;
  step?: number;
  /** The value in words, with its unit. */
  valueText: string;
  disabled?: boolean;
  onChange(value: number): void;
  /** Called once the thumb is let go: the time to start slow work. */
  onCommit?(value: number): void;
}

export function Slider({ valueText, onChange, onCommit, ...props }: SliderProps): ReactElement {
  const badge = <span className="text-xs text-muted tabular-nums">{valueText}</span>;
  return (
    <Field props={{ ...props, badge }}>
      {(control) => (
        <input
          type="range"
          {...control}
          aria-valuetext={valueText}
          onChange={(event) => onChange(event.target.valueAsNumber)}
          // React's onChange fires on every move; only the native event waits for the end of the drag.
          ref={(input) => {
            if (input) input.onchange = () => onCommit?.(input.valueAsNumber);
          }}
          className="h-5 w-full"
        />
      )}
    </Field>
  );
}
