"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Select } from "@/components/ui";

interface ChoiceProps {
  label: string;
  /** Names from the planner's file. */
  names: string[];
  value: string | undefined;
  onChange(name: string | undefined): void;
}

export function Choice({ label, names, value, onChange }: ChoiceProps): ReactElement {
  const t = useTranslations("forecast.knowledge");
  const options = names.map((name, index) => ({ value: String(index), label: name || "–" }));
  return (
    <Select
      dir="auto"
      label={label}
      options={value === undefined ? [{ value: "-1", label: t("choose") }, ...options] : options}
      value={String(value === undefined ? -1 : names.indexOf(value))}
      onChange={(index) => onChange(names[Number(index)])}
    />
  );
}
