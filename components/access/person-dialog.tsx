"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { FormDialog, TextField } from "@/components/ui";
import { api } from "@/lib/api/client";
import { MAX_NAME_LENGTH, MIN_PASSWORD_LENGTH, type Person, ROLES } from "@/lib/api/schemas";
import { EmailField, NewPasswordField } from "./credentials";
import { RoleSelect } from "./role-select";

/** Changes `person`, or without one adds somebody. */
export function PersonDialog({ person, onClose }: { person?: Person; onClose(): void }): ReactElement {
  const t = useTranslations("access.people");
  const common = useTranslations("common");
  const [name, setName] = useState(person?.name ?? "");
  const [email, setEmail] = useState(person?.email ?? "");
  const [role, setRole] = useState(person?.role ?? "viewer");
  const [password, setPassword] = useState("");

  const save = (): Promise<Person> =>
    person
      ? api.changePerson(person.id, { name, role, password: password || undefined })
      : api.createPerson({ name, email, role, password });

  return (
    <FormDialog
      title={person ? t("editNamed", { name: person.name }) : t("add")}
      submitLabel={common(person ? "save" : "add")}
      onSubmit={save}
      onClose={onClose}
    >
      <div className="flex flex-col gap-4">
        <TextField label={common("name")} required maxLength={MAX_NAME_LENGTH} value={name} onChange={setName} />
        <EmailField autoComplete="off" disabled={Boolean(person)} value={email} onChange={setEmail} />
        <RoleSelect roles={ROLES} value={role} onChange={setRole} />
        <NewPasswordField
          required={!person}
          help={t(person ? "resetHelp" : "firstPasswordHelp", { length: MIN_PASSWORD_LENGTH })}
          value={password}
          onChange={setPassword}
        />
      </div>
    </FormDialog>
  );
}
