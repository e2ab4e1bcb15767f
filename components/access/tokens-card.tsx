"use client";

import { Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { useActor } from "@/components/hooks";
import { useResource } from "@/components/hooks/resource";
import {
  Alert,
  Button,
  Card,
  type Column,
  DataTable,
  ErrorState,
  FormDialog,
  LoadingState,
  Select,
  TextField,
  useFormat,
} from "@/components/ui";
import { api } from "@/lib/api/client";
import { type IssuedToken, MAX_NAME_LENGTH, type NewToken, type Token } from "@/lib/api/schemas";
import { RoleSelect } from "./role-select";

/** In days; 0 is no end. */
const LIFETIMES = [30, 90, 365, 0];

function NewTokenDialog({ onIssued, onClose }: { onIssued(token: IssuedToken): void; onClose(): void }): ReactElement {
  const t = useTranslations("access.tokens");
  const { canEdit } = useActor();
  const [token, setToken] = useState<NewToken>({ name: "", role: "viewer", days: 90 });
  return (
    <FormDialog
      title={t("new")}
      submitLabel={t("create")}
      onSubmit={() => api.createToken(token).then(onIssued)}
      onClose={onClose}
    >
      <div className="flex flex-col gap-4">
        <TextField
          label={t("purpose")}
          required
          maxLength={MAX_NAME_LENGTH}
          value={token.name}
          onChange={(name) => setToken({ ...token, name })}
        />
        <RoleSelect
          roles={canEdit ? ["viewer", "planner"] : ["viewer"]}
          value={token.role}
          onChange={(role) => setToken({ ...token, role })}
        />
        <Select
          label={t("lifetime")}
          options={LIFETIMES.map((days) => ({ value: String(days), label: t("days", { days }) }))}
          value={String(token.days ?? 0)}
          onChange={(days) => setToken({ ...token, days: Number(days) || undefined })}
        />
      </div>
    </FormDialog>
  );
}

export function TokensCard(): ReactElement {
  const t = useTranslations("access.tokens");
  const access = useTranslations("access");
  const format = useFormat();
  const { data: tokens, error, reload } = useResource(["tokens"], api.listTokens);
  const [creating, setCreating] = useState(false);
  const [issued, setIssued] = useState<IssuedToken>();
  const [revoking, setRevoking] = useState<Token>();

  const dateOf = (time: string | null): string => (time ? format.dateTime(time) : t("never"));
  const columns: Column<Token>[] = [
    { key: "name", header: t("purpose"), cell: ({ name }) => <bdi className="font-medium wrap-anywhere">{name}</bdi> },
    { key: "role", header: access("role"), cell: ({ role }) => access(`roles.${role}`) },
    { key: "used", header: t("lastUsed"), cell: ({ lastUsedAt }) => dateOf(lastUsedAt) },
    { key: "expires", header: t("expires"), cell: ({ expiresAt }) => dateOf(expiresAt) },
    {
      key: "actions",
      header: <span className="sr-only">{access("actions")}</span>,
      className: "text-end",
      cell: (token) => (
        <Button size="sm" aria-label={t("revokeNamed", { name: token.name })} onClick={() => setRevoking(token)}>
          {t("revoke")}
        </Button>
      ),
    },
  ];
  const add = (
    <Button icon={Plus} onClick={() => setCreating(true)}>
      {t("new")}
    </Button>
  );

  return (
    <Card title={t("title")} description={t("description")} actions={add} flush>
      {issued && tokens?.some(({ id }) => id === issued.id) && (
        <Alert tone="success" title={t("copyNow")} className="mx-4 mb-3">
          <TextField
            label={t("secret")}
            hideLabel
            readOnly
            dir="ltr"
            className="mt-1 font-mono"
            value={issued.secret}
            onFocus={(event) => event.target.select()}
          />
        </Alert>
      )}
      {error && <ErrorState error={error} onRetry={reload} />}
      {!error && !tokens && <LoadingState />}
      {!error && tokens && (
        <DataTable caption={t("title")} columns={columns} rows={tokens} rowKey={({ id }) => id} empty={t("empty")} />
      )}
      {creating && <NewTokenDialog onIssued={setIssued} onClose={() => setCreating(false)} />}
      {revoking && (
        <FormDialog
          danger
          title={t("revokeNamed", { name: revoking.name })}
          description={t("revokeHelp")}
          submitLabel={t("revoke")}
          onSubmit={() => api.revokeToken(revoking.id)}
          onClose={() => setRevoking(undefined)}
        />
      )}
    </Card>
  );
}
