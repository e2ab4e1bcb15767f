"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { ErrorState } from "@/components/ui";

export default function ErrorPage(): ReactElement {
  const t = useTranslations("shell");
  return <ErrorState error={t("crashed")} onRetry={() => window.location.reload()} />;
}
