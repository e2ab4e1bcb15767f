import { useLocale } from "next-intl";
import { useMemo } from "react";
import type { Study } from "@/lib/study/schema";
import { SITE_LISTS, type SiteList } from "@/lib/study/sites";

type Places = Pick<Study, "districts" | SiteList>;

export function withLocalName<Place extends { name: string; nameFa?: string }>(place: Place, locale: string): Place {
  return locale === "fa" && place.nameFa ? { ...place, name: place.nameFa } : place;
}

type Worded = Partial<Pick<Study, "name" | "nameFa" | "descriptionFa">> & { description?: string | null };

/** A study, or its summary, with its own name and description in the reader's language. */
export function withLocalWords<S extends Worded>(study: S, locale: string): S {
  if (locale !== "fa") return study;
  return { ...study, name: study.nameFa || study.name, description: study.descriptionFa || study.description };
}

/** The study with its places named in the reader's language. It is for showing, and must never be saved. */
export function useLocalNames<S extends (Places & Worded) | undefined>(study: S): S {
  const locale = useLocale();
  return useMemo(() => {
    if (!study || locale !== "fa") return study;
    const lists = (["districts", ...SITE_LISTS] as const).map((list) => [
      list,
      study[list].map((place) => withLocalName(place, locale)),
    ]);
    return { ...withLocalWords(study, locale), ...Object.fromEntries(lists) };
  }, [study, locale]);
}
