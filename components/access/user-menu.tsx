"use client";

import { CircleUser, Database, KeyRound, LogOut, Users } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useActor } from "@/components/hooks";
import { Menu, MenuItem, MenuSeparator, useToast } from "@/components/ui";
import { signInPath } from "@/lib/access/return-path";
import { api } from "@/lib/api/client";

export function UserMenu(): ReactElement | null {
  const t = useTranslations("access");
  const toast = useToast();
  const { actor } = useActor();
  if (!actor?.name) return null;

  // A full load, so that nothing of this person's stays in memory.
  const signOut = (): Promise<void> => api.signOut().then(() => location.assign(signInPath("/")), toast.error);

  return (
    <Menu iconOnly icon={CircleUser} label={t("menu", { name: actor.name })}>
      <div className="max-w-64 px-2.5 py-1.5">
        <bdi className="block truncate font-medium">{actor.name}</bdi>
        <span className="text-xs text-muted">{t(`roles.${actor.role}`)}</span>
      </div>
      <MenuSeparator />
      <MenuItem icon={KeyRound} href="/account">
        {t("account.title")}
      </MenuItem>
      {actor.role === "admin" && (
        <>
          <MenuItem icon={Users} href="/admin">
            {t("people.title")}
          </MenuItem>
          <MenuItem icon={Database} href="/admin/storage">
            {t("storage.title")}
          </MenuItem>
        </>
      )}
      <MenuItem icon={LogOut} onSelect={signOut}>
        {t("signOut")}
      </MenuItem>
    </Menu>
  );
}
