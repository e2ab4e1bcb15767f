import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { StudyPage } from "./study-href";

/** A page's `generateMetadata`: its name in the reader's language. */
export function titled(page: StudyPage | "studies" | "new"): () => Promise<Metadata> {
  return async () => ({ title: (await getTranslations("shell.pages"))(page) });
}
