"use client";

import type { ReactElement } from "react";
import { Checkbox, Mark, Select, useFields } from "@/components/ui";
import type { Field } from "@/lib/study/fields";

interface OptionFieldProps {
  name: string;
  /** A choice, or a yes or no. */
  field: Field;
  value: unknown;
  assumed?: boolean;
  disabled?: boolean;
  onChange(value: string | boolean): void;
}

/** A study's field as a list to choose from, or as a checkbox. A blank shows as the default. */
export function OptionField({ name, field, value = field.default, assumed, ...input }: OptionFieldProps): ReactElement {
  const fields = useFields();
  const words = { label: fields.label(name), help: fields.help(name) };
  if (field.type.kind !== "choice") return <Checkbox {...words} {...input} checked={value === true} />;
  return (
    <Select
      {...words}
      {...input}
      badge={assumed && <Mark kind="assumed" />}
      value={String(value)}
      options={field.type.options.map((option) => ({ value: option, label: fields.option(name, option) }))}
    />
  );
}
