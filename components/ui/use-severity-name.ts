import { useLocale } from "next-intl";
import { useVocabulary } from "./use-vocabulary";

/** A severity as it reads inside a sentence: "severe" where a heading has "Severe". */
export function useSeverityName(): (id: string) => string {
  const locale = useLocale();
  const vocabulary = useVocabulary();
  return (id) => (locale === "en" ? id : vocabulary.severity(id));
}
