import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";

export function accessTitled(page: "signIn" | "account" | "people" | "storage" | "noAccess"): () => Promise<Metadata> {
  return async () => ({ title: (await getTranslations("access"))(`${page}.title`) });
}
