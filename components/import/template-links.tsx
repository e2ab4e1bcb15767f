"use client";

import { Download } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { ButtonLink } from "@/components/ui";
import { TEMPLATE_FORMATS } from "@/lib/files/export/formats";
import type { ImportTable } from "@/lib/files/import/types";
import { templateUrl } from "./urls";

export function TemplateLinks({ studyId, table }: { studyId: string; table: ImportTable }): ReactElement {
  const t = useTranslations("import.template");
  return (
    <div className="flex flex-wrap items-center gap-2">
      <p className="min-w-0 flex-1 basis-56 text-muted">{t("text")}</p>
      {TEMPLATE_FORMATS.map((format) => (
        <ButtonLink key={format} size="sm" icon={Download} href={templateUrl(studyId, table, format)} download>
          {t(format)}
        </ButtonLink>
      ))}
    </div>
  );
}
