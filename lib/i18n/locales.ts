export const LOCALES = ["en", "fa"] as const;
export type Locale = (typeof LOCALES)[number];

const DEFAULT_LOCALE: Locale = "en";
export const LOCALE_COOKIE = "locale";

export function directionOf(locale: string): "ltr" | "rtl" {
  return locale === "fa" ? "rtl" : "ltr";
}

function asLocale(language: string | undefined): Locale | undefined {
  return LOCALES.find((locale) => locale === language);
}

/** The language chosen with the switch; failing that, the one that the browser ranks highest. */
export function chooseLocale(cookie: string | undefined, acceptLanguage: string | null): Locale {
  const accepted = (acceptLanguage ?? "")
    .toLowerCase()
    .split(",")
    .map((entry) => {
      const [tag, weight = "1"] = entry.trim().split(/\s*;\s*q=/);
      return { locale: asLocale(tag.split("-")[0]), weight: Number(weight) };
    })
    .filter(({ locale, weight }) => locale && weight > 0)
    .sort((a, b) => b.weight - a.weight);
  return asLocale(cookie) ?? accepted[0]?.locale ?? DEFAULT_LOCALE;
}
