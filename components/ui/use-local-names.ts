import { useLocale } from "next-intl";
import { useMemo } from "react";
import type { Study } from "@/lib/study/schema";
import { SITE_LISTS, type SiteList } from "@/lib/study/sites";

type Places = Pick<Study, "districts" | SiteList>;

export function withLocalName<Place extends { name: string; nameFa?: string }>(place: Place, locale: string): Place {
  return locale === "fa" && place.nameFa ? { ...place, name: place.nameFa } : place;
}

/** The study with its places named in the reader's language. It is for showing, and must never be saved. */
export function useLocalNames<S extends Places | undefined>(study: S): S {
  const locale = useLocale();
  return useMemo(() => {
    if (!study || locale !== "fa") return study;
    const lists = (["districts", ...SITE_LISTS] as const).map((list) => [
      list,
      study[list].map((place) => withLocalName(place, locale)),
    ]);
    return { ...study, ...Object.fromEntries(lists) };
  }, [study, locale]);
}
