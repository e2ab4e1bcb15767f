"use client";

import { Pencil, Trash2, UserPlus } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { useResource } from "@/components/hooks/resource";
import {
  Badge,
  Button,
  Card,
  type Column,
  DataTable,
  ErrorState,
  FormDialog,
  IconButton,
  LoadingState,
  Page,
  useFormat,
} from "@/components/ui";
import { api } from "@/lib/api/client";
import { type Person, ROLES } from "@/lib/api/schemas";
import { PersonDialog } from "./person-dialog";

const ROLE_TONES = { viewer: "neutral", planner: "info", admin: "warning" } as const;

function RoleGuide(): ReactElement {
  const t = useTranslations("access");
  return (
    <Card title={t("people.rolesTitle")}>
      <dl className="flex flex-col gap-3">
        {ROLES.map((role) => (
          <div key={role}>
            <dt>
              <Badge tone={ROLE_TONES[role]}>{t(`roles.${role}`)}</Badge>
            </dt>
            <dd className="mt-1 text-muted">{t(`roleHelp.${role}`)}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}

export function PeopleView(): ReactElement {
  const t = useTranslations("access.people");
  const access = useTranslations("access");
  const common = useTranslations("common");
  const format = useFormat();
  const { data: people, error, reload } = useResource(["people"], api.listPeople);
  const [editing, setEditing] = useState<{ person?: Person }>();
  const [removing, setRemoving] = useState<Person>();

  const columns: Column<Person>[] = [
    {
      key: "name",
      header: common("name"),
      sortBy: ({ name }) => name,
      cell: ({ name }) => <bdi className="font-medium wrap-anywhere">{name}</bdi>,
    },
    { key: "email", header: access("email"), sortBy: ({ email }) => email, cell: ({ email }) => <bdi>{email}</bdi> },
    {
      key: "role",
      header: access("role"),
      sortBy: ({ role }) => ROLES.indexOf(role),
      cell: ({ role }) => <Badge tone={ROLE_TONES[role]}>{access(`roles.${role}`)}</Badge>,
    },
    {
      key: "added",
      header: t("added"),
      sortBy: ({ createdAt }) => createdAt,
      cell: ({ createdAt }) => format.dateTime(createdAt),
    },
    {
      key: "actions",
      header: <span className="sr-only">{access("actions")}</span>,
      cell: (person) => (
        <div className="flex justify-end gap-1">
          <IconButton
            size="sm"
            icon={Pencil}
            label={t("editNamed", { name: person.name })}
            onClick={() => setEditing({ person })}
          />
          <IconButton
            size="sm"
            icon={Trash2}
            label={t("removeNamed", { name: person.name })}
            onClick={() => setRemoving(person)}
          />
        </div>
      ),
    },
  ];
  const add = (
    <Button variant="primary" icon={UserPlus} onClick={() => setEditing({})}>
      {t("add")}
    </Button>
  );

  return (
    <Page title={t("title")} description={t("description")} actions={add} className="max-w-6xl">
      <div className="grid items-start gap-4 lg:grid-cols-[1fr_18rem]">
        <Card flush>
          {error && <ErrorState error={error} onRetry={reload} />}
          {!error && !people && <LoadingState />}
          {!error && people && (
            <DataTable caption={t("title")} columns={columns} rows={people} rowKey={({ id }) => id} />
          )}
        </Card>
        <RoleGuide />
      </div>
      {editing && <PersonDialog person={editing.person} onClose={() => setEditing(undefined)} />}
      {removing && (
        <FormDialog
          danger
          title={t("removeNamed", { name: removing.name })}
          description={t("removeHelp")}
          submitLabel={common("remove")}
          onSubmit={() => api.removePerson(removing.id)}
          onClose={() => setRemoving(undefined)}
        />
      )}
    </Page>
  );
}
