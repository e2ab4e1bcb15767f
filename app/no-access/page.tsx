import { Lock } from "lucide-react";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { accessTitled } from "@/components/access/titled";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { requirePage } from "@/lib/access/guards";

export const generateMetadata = accessTitled("noAccess");

export default async function NoAccessPage(): Promise<ReactElement> {
  const actor = await requirePage("viewer");
  const t = await getTranslations("access.noAccess");
  return (
    <>
      <h1 className="sr-only">{t("title")}</h1>
      <EmptyState icon={Lock} title={t("heading")} action={<ButtonLink href="/">{t("action")}</ButtonLink>}>
        {t(actor.id === null ? "noAccounts" : "text")}
      </EmptyState>
    </>
  );
}
