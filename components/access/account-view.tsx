"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useAction } from "@/components/hooks";
import { Badge, Button, Card, ErrorAlert, Page, useToast } from "@/components/ui";
import { api } from "@/lib/api/client";
import { ApiError } from "@/lib/api/errors";
import type { Actor } from "@/lib/api/schemas";
import { CredentialsForm, NewPasswordField, PasswordField } from "./credentials";
import { TokensCard } from "./tokens-card";

function PasswordCard(): ReactElement {
  const t = useTranslations("access.account");
  const toast = useToast();
  const change = useAction(
    async ({ currentPassword, newPassword, repeated }: Record<string, string>, form: HTMLFormElement) => {
      if (newPassword !== repeated) throw new ApiError("invalid", { message: t("mismatch") });
      await api.changePassword({ currentPassword, newPassword });
      form.reset();
      toast.show(t("changed"));
    },
  );

  return (
    <Card title={t("change")} description={t("changeHelp")}>
      <CredentialsForm onSubmit={change.run}>
        <PasswordField name="currentPassword" label={t("current")} />
        <NewPasswordField name="newPassword" />
        <NewPasswordField name="repeated" label={t("repeat")} help={undefined} />
        <ErrorAlert error={change.problems} />
        <Button type="submit" busy={change.pending} className="self-start">
          {t("change")}
        </Button>
      </CredentialsForm>
    </Card>
  );
}

export function AccountView({ actor }: { actor: Actor }): ReactElement {
  const t = useTranslations("access");
  const who = (
    <span className="flex flex-wrap items-center gap-x-3">
      <bdi className="font-medium text-ink">{actor.name}</bdi>
      <bdi>{actor.email}</bdi>
      <Badge tone="info">{t(`roles.${actor.role}`)}</Badge>
    </span>
  );
  return (
    <Page title={t("account.title")} description={who} className="max-w-6xl">
      <div className="grid items-start gap-4 lg:grid-cols-[22rem_1fr]">
        <PasswordCard />
        <TokensCard />
      </div>
    </Page>
  );
}
