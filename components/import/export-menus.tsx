"use client";

import { Download, FileJson, FileSpreadsheet, FileText, MapPinned } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui";
import { urls } from "@/lib/api/client";
import { PLAN_FORMATS, STUDY_FORMATS } from "@/lib/files/export/formats";
import { planExportUrl, studyExportUrl } from "./urls";

const ICONS = { json: FileJson, xlsx: FileSpreadsheet, csv: FileText, geojson: MapPinned };

export function StudyExportMenu({
  studyId,
  whatIfId,
  size,
}: {
  studyId: string;
  whatIfId?: string;
  size?: "sm" | "md";
}): ReactElement {
  const t = useTranslations("import.export");
  return (
    <Menu label={t("label")} icon={Download} size={size}>
      {STUDY_FORMATS.map((format) => (
        <MenuItem key={format} icon={ICONS[format]} href={studyExportUrl(studyId, format, whatIfId)} download>
          {t(`study.${format}`)}
        </MenuItem>
      ))}
    </Menu>
  );
}

export function PlanExportMenu({ runId, planId }: { runId: string; planId: string }): ReactElement {
  const t = useTranslations("import.export");
  return (
    <Menu label={t("label")} icon={Download} size="sm">
      {PLAN_FORMATS.map((format) => (
        <MenuItem key={format} icon={ICONS[format]} href={planExportUrl(runId, planId, format)} download>
          {t(`plan.${format}`)}
        </MenuItem>
      ))}
      <MenuSeparator />
      <MenuItem icon={FileJson} href={urls.resultFile(runId)} download>
        {t("result")}
      </MenuItem>
    </Menu>
  );
}
