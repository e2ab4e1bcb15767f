import { useLocale } from "next-intl";

/** Joins short facts on one line, skipping blanks. Beside Persian digits a middle dot would read as a zero. */
export function useJoin(): (...parts: (string | false | undefined)[]) => string {
  const separator = useLocale() === "fa" ? "، " : " · ";
  return (...parts) => parts.filter(Boolean).join(separator);
}
