"use client";

import { Upload } from "lucide-react";
import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { type ReactElement, useMemo, useState } from "react";
import { useAction } from "@/components/hooks";
import { studyHref } from "@/components/shell/study-href";
import { Alert, Button, Dialog, ErrorAlert, LoadingState } from "@/components/ui";
import { api } from "@/lib/api/client";
import type { ImportOptions } from "@/lib/files/import/types";
import type { Study } from "@/lib/study/schema";
import { listSites } from "@/lib/study/sites";
import { DropZone } from "./drop-zone";
import { Findings } from "./findings";
import { usePreview } from "./use-preview";

function StudyReview({
  file,
  onOtherFile,
  onClose,
}: {
  file: File;
  onOtherFile(): void;
  onClose(): void;
}): ReactElement {
  const t = useTranslations("import");
  const router = useRouter();
  const [options, setOptions] = useState<ImportOptions>({});
  const { preview, busy, failed } = usePreview(useMemo(() => ({ file, options }), [file, options]));
  const study = busy ? undefined : preview?.study;
  const [stored, setStored] = useState(false);
  const creating = useAction(async (read: Study) => {
    const { id } = await api.createStudy(read);
    setStored(true);
    router.push(studyHref(id, "data"));
  });
  const footer = (
    <>
      <Button variant="ghost" className="me-auto" onClick={onOtherFile}>
        {t("otherFile")}
      </Button>
      <Button
        variant="primary"
        disabled={!study}
        busy={creating.pending || stored}
        onClick={() => study && creating.run(study)}
      >
        {t("study.apply")}
      </Button>
    </>
  );
  return (
    <Dialog
      open
      size="md"
      title={t("study.title")}
      description={<bdi>{file.name}</bdi>}
      footer={footer}
      onClose={onClose}
    >
      <div className="space-y-2">
        <ErrorAlert error={failed ? t("failed") : creating.problems} />
        {busy ? <LoadingState label={t("reading")} /> : preview && <Findings preview={preview} onAnswer={setOptions} />}
        {study && (
          <Alert tone="success" title={<bdi>{study.name}</bdi>}>
            {t("study.holds", {
              districts: study.districts.length,
              sites: listSites(study).length,
              scenarios: study.scenarios.length,
            })}
          </Alert>
        )}
      </div>
    </Dialog>
  );
}

/** Stores a study file or an exported workbook as a new study, and opens it. */
export function ImportStudyButton(): ReactElement {
  const t = useTranslations("import.study");
  const [open, setOpen] = useState(false);
  const [file, setFile] = useState<File>();
  return (
    <>
      <Button icon={Upload} onClick={() => setOpen(true)}>
        {t("label")}
      </Button>
      <Dialog open={open && !file} size="md" title={t("title")} description={t("text")} onClose={() => setOpen(false)}>
        <DropZone formats={t("formats")} accept=".json,.xlsx,.xls,.ods" onFile={setFile} />
      </Dialog>
      {file && (
        <StudyReview
          file={file}
          onOtherFile={() => setFile(undefined)}
          onClose={() => {
            setOpen(false);
            setFile(undefined);
          }}
        />
      )}
    </>
  );
}
