"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { useEditor } from "@/components/data/editor";
import { useSaveStudy } from "@/components/hooks";
import { DropZone, PLACE_FILES, TABLE_FILES } from "@/components/import/drop-zone";
import { ReviewDialog } from "@/components/import/review-dialog";
import { TemplateLinks } from "@/components/import/template-links";
import { Card, NumberField, Page, useFormat } from "@/components/ui";
import type { Notice } from "@/lib/errors";
import type { Study } from "@/lib/study/schema";
import { USUAL_ICU_SHARE, withIcuLimits } from "./icu-limits";
import type { FileStep } from "./steps";

interface FirstFileProps {
  table: FileStep;
  onImported(study: Study): void;
  onNoFile(): void;
}

/** A step that is still empty takes its file at once. */
export function FirstFile({ table, onImported, onNoFile }: FirstFileProps): ReactElement {
  const t = useTranslations();
  const { studyId, study } = useEditor();
  const saver = useSaveStudy(studyId);
  const [file, setFile] = useState<File>();
  // It has no default: a list gives all of a hospital's beds, and with all of them no wave ever looks short.
  const [bedShare, setBedShare] = useState<number>();
  const [icuShare, setIcuShare] = useState<number>();
  const format = useFormat();
  const [asksShare, hasShapes] = [table === "hospitals", table !== "admissions"];
  const close = (): void => setFile(undefined);

  function apply(imported: Study): Notice[] {
    const problems = saver.edit(() => (asksShare ? withIcuLimits(imported, icuShare) : imported), file!.name);
    if (problems.length === 0) onImported(imported);
    return problems;
  }

  return (
    <Page title={t(`wizard.steps.${table}.title`)} description={t(`import.tables.${table}.text`)} className="max-w-2xl">
      <Card bodyClassName="space-y-4">
        {asksShare && (
          <NumberField
            percent
            positive
            max={1}
            label={t("wizard.share.label")}
            help={t("wizard.share.help")}
            error={file && bedShare === undefined && t("wizard.share.needed", { file: file.name })}
            value={bedShare}
            onChange={setBedShare}
          />
        )}
        {asksShare && study.severities.length > 1 && (
          <NumberField
            percent
            optional
            max={1}
            label={t("wizard.icu.label")}
            help={t("wizard.icu.help")}
            placeholder={format.whole(100 * USUAL_ICU_SHARE)}
            mark={icuShare === undefined ? "assumed" : undefined}
            value={icuShare}
            onChange={setIcuShare}
          />
        )}
        <DropZone
          key={String(file === undefined)}
          formats={t(hasShapes ? "import.shapeFormats" : "import.tableFormats")}
          accept={hasShapes ? PLACE_FILES : TABLE_FILES}
          onFile={setFile}
        />
        <TemplateLinks studyId={studyId} table={table} />
        <button type="button" className="link" onClick={onNoFile}>
          {t(`wizard.steps.${table}.noFile`)}
        </button>
      </Card>
      {file && (!asksShare || bedShare !== undefined) && (
        <ReviewDialog
          title={t(`import.tables.${table}.title`)}
          file={file}
          table={table}
          study={study}
          preset={asksShare ? { temporary: false, bedShare } : {}}
          onApply={apply}
          onOtherFile={close}
          onClose={close}
        />
      )}
    </Page>
  );
}
