"use client";

import { useLocale, useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useStudy } from "@/components/hooks";
import { Badge, Mark, withLocalName } from "@/components/ui";
import type { Study } from "@/lib/study/schema";

function Caveat({ study: { illustrative, admissions } }: { study: Study }): ReactElement | null {
  const t = useTranslations();
  if (!admissions?.synthetic) return illustrative ? <Mark kind="illustrative" /> : null;
  return (
    <Badge tone="warning" title={t(`common.markHelp.${illustrative ? "illustrative" : "synthetic"}`)}>
      {t(illustrative ? "shell.illustrativeAndSynthetic" : "shell.syntheticAdmissions")}
    </Badge>
  );
}

/** The study's name, and whatever a reader must know before trusting any of its pages. */
export function StudyTitle({ studyId }: { studyId: string }): ReactElement | null {
  const t = useTranslations("shell");
  const { data, study } = useStudy(studyId);
  const locale = useLocale();
  if (!data || !study) return null;
  const { name } = withLocalName(study, locale);
  return (
    <div className="flex min-w-0 items-center gap-2 border-s ps-3">
      <bdi title={name} className="truncate font-semibold">
        {name}
      </bdi>
      <Caveat study={study} />
      {data.state !== "active" && <Badge>{t(data.state)}</Badge>}
    </div>
  );
}
