import { MapPinOff } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

export default function NotFound(): ReactElement {
  const t = useTranslations("shell.notFound");
  const home = (
    <ButtonLink href="/" variant="primary">
      {t("action")}
    </ButtonLink>
  );
  return (
    <EmptyState icon={MapPinOff} title={t("title")} action={home}>
      {t("text")}
    </EmptyState>
  );
}
