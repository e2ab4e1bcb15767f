import { useLocale, useTranslations } from "next-intl";
import { useCallback } from "react";
import type { Notice } from "@/lib/errors";
import { recognise } from "@/lib/files/recognise";

/** Says a notice in the reader's language, or in its own English where its code has no translation. */
export function useNotice(): (notice: Notice) => string {
  const t = useTranslations();
  const isEnglish = useLocale() === "en";
  return useCallback(
    (notice) => {
      const { code, values, message } = notice.code || isEnglish ? notice : recognise(notice.message);
      return code && t.has(code) ? t(code, values) : message;
    },
    [t, isEnglish],
  );
}
