"use client";

import { useTranslations } from "next-intl";
import Image from "next/image";
import Link from "next/link";
import { useParams } from "next/navigation";
import type { ReactElement } from "react";
import { UserMenu } from "@/components/access/user-menu";
import { SaveStatus } from "@/components/history/save-status";
import { LanguageSwitch } from "./language-switch";
import { StudyNav } from "./study-nav";
import { StudyTitle } from "./study-title";

/** One slim row, so that a laptop's screen is left to the map. */
export function AppHeader(): ReactElement {
  const t = useTranslations("shell");
  const { id: studyId } = useParams<{ id?: string }>();
  return (
    <header className="z-20 flex shrink-0 flex-wrap items-center gap-x-3 bg-surface px-4 shadow-[0_1px_0_var(--color-line)] print:hidden">
      <a
        href="#main"
        className="absolute start-2 top-1.5 z-10 rounded-md bg-night px-3 py-2 font-medium text-white not-focus:sr-only"
      >
        {t("skip")}
      </a>
      <div className="flex h-12 min-w-0 flex-1 basis-48 items-center gap-3">
        <Link
          href="/"
          aria-label={t("home")}
          className="flex shrink-0 items-center gap-2 text-base font-semibold tracking-tight text-night"
        >
          <Image src="/icon.svg" alt="" width={26} height={26} loading="eager" />
          <span className={studyId && "max-xl:hidden"}>{t("appName")}</span>
        </Link>
        {studyId && <StudyTitle studyId={studyId} />}
      </div>
      {studyId && <StudyNav studyId={studyId} />}
      <div className="flex items-center justify-end gap-2 xl:min-w-64">
        {studyId && <SaveStatus studyId={studyId} />}
        <LanguageSwitch />
        <UserMenu />
      </div>
    </header>
  );
}
