"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Select } from "@/components/ui";
import type { Role } from "@/lib/api/schemas";

interface RoleSelectProps<Choice extends Role> {
  roles: readonly Choice[];
  value: Choice;
  onChange(role: Choice): void;
}

export function RoleSelect<Choice extends Role>({ roles, value, onChange }: RoleSelectProps<Choice>): ReactElement {
  const t = useTranslations("access");
  const options = roles.map((role) => ({ value: role, label: t(`roles.${role as Role}`) }));
  return (
    <Select
      label={t("role")}
      help={t(`roleHelp.${value as Role}`)}
      options={options}
      value={value}
      onChange={onChange}
    />
  );
}
