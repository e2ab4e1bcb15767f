"use client";

import { Languages } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { type ReactElement, useTransition } from "react";
import { Button } from "@/components/ui";
import { type Locale, LOCALE_COOKIE } from "@/lib/i18n/locales";

const YEAR_SECONDS = 365 * 24 * 3600;
/** Each in its own language, for those who cannot read the one on screen. */
const LANGUAGE_NAMES: Record<Locale, string> = { en: "English", fa: "فارسی" };

export function LanguageSwitch(): ReactElement {
  const t = useTranslations("shell");
  const router = useRouter();
  const [switching, startSwitch] = useTransition();
  const locale = useLocale();
  const other = locale === "fa" ? "en" : "fa";

  function switchLanguage(): void {
    document.cookie = `${LOCALE_COOKIE}=${other}; path=/; max-age=${YEAR_SECONDS}; samesite=lax`;
    startSwitch(() => router.refresh());
  }

  return (
    <>
      {locale === "fa" && (
        <span title={t("translatedHelp")} className="text-xs whitespace-nowrap text-muted">
          {t("translated")}
        </span>
      )}
      <Button variant="ghost" size="sm" icon={Languages} lang={other} busy={switching} onClick={switchLanguage}>
        {LANGUAGE_NAMES[other]}
      </Button>
    </>
  );
}
