"use client";

import { Archive, ArchiveRestore, Copy, Download, Trash2, Undo2 } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useActor } from "@/components/hooks";
import { studyExportUrl } from "@/components/import/urls";
import { Button, Menu, MenuItem, MenuSeparator, useToast } from "@/components/ui";
import { api } from "@/lib/api/client";
import { MAX_NAME_LENGTH, type StudySummary } from "@/lib/api/schemas";
import { STUDY_FORMATS } from "@/lib/files/export/formats";

type Call = () => Promise<unknown>;

export function StudyMenu({ summary: { id, name, state } }: { summary: StudySummary }): ReactElement | null {
  const t = useTranslations("studies");
  const common = useTranslations("common");
  const toast = useToast();
  const { canEdit } = useActor();
  const archived = state === "archived";

  function perform(done: string, call: Call, undo?: Call): void {
    const onUndo = undo && (() => void undo().catch(toast.error));
    call().then(() => toast.show(t(`done.${done}`, { name }), { onUndo }), toast.error);
  }

  const copyName = t("copyName", { name });
  const duplicate = (): void =>
    perform("duplicated", () => api.duplicateStudy(id, copyName.length <= MAX_NAME_LENGTH ? copyName : undefined));
  const remove = (): void =>
    perform(
      "deleted",
      () => api.deleteStudy(id),
      () => api.restoreStudy(id),
    );
  const toggleArchive = (): void =>
    perform(
      archived ? "unarchived" : "archived",
      () => api.archiveStudy(id, !archived),
      () => api.archiveStudy(id, archived),
    );

  if (state === "deleted") {
    return canEdit ? (
      <Button size="sm" icon={Undo2} onClick={() => perform("restored", () => api.restoreStudy(id))}>
        {t("restore")}
      </Button>
    ) : null;
  }
  return (
    <Menu iconOnly size="sm" label={t("actions", { name })}>
      {STUDY_FORMATS.map((format) => (
        <MenuItem key={format} icon={Download} href={studyExportUrl(id, format)} download>
          {t(`export.${format}`)}
        </MenuItem>
      ))}
      {canEdit && (
        <>
          <MenuSeparator />
          <MenuItem icon={Copy} onSelect={duplicate}>
            {t("duplicate")}
          </MenuItem>
          <MenuItem icon={archived ? ArchiveRestore : Archive} onSelect={toggleArchive}>
            {t(archived ? "unarchive" : "archive")}
          </MenuItem>
          <MenuItem icon={Trash2} danger onSelect={remove}>
            {common("delete")}
          </MenuItem>
        </>
      )}
    </Menu>
  );
}
