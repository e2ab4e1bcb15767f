import { useLocale } from "next-intl";
import { type Formats, formatsFor } from "@/lib/i18n/format";
import { directionOf } from "@/lib/i18n/locales";

const byLocale = new Map<string, Formats>();

export function useFormat(): Formats {
  const locale = useLocale();
  const formats = byLocale.get(locale) ?? formatsFor(locale);
  byLocale.set(locale, formats);
  return formats;
}

export function useDirection(): "ltr" | "rtl" {
  return directionOf(useLocale());
}
