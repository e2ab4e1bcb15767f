"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Button, type Column, DataTable, Dialog } from "@/components/ui";
import type { StudyRecord } from "@/lib/api/schemas";
import type { Clash } from "@/lib/study/merge";
import { PlaceName } from "./place-name";
import { useChangeText } from "./use-change-text";

interface ConflictDialogProps {
  theirs: StudyRecord;
  clashes: Clash[];
  onKeep(side: "mine" | "theirs"): void;
  onClose(): void;
}

export function ConflictDialog({ theirs, clashes, onKeep, onClose }: ConflictDialogProps): ReactElement {
  const t = useTranslations("history.conflict");
  const text = useChangeText(theirs.study);
  const columns: Column<Clash>[] = [
    { key: "place", header: t("what"), cell: (clash) => <PlaceName parts={text.place(clash)} /> },
    { key: "mine", header: t("mine"), cell: (clash) => <bdi>{text.value(clash, clash.mine)}</bdi> },
    { key: "theirs", header: t("theirs"), cell: (clash) => <bdi>{text.value(clash, clash.theirs)}</bdi> },
  ];
  const footer = (
    <>
      <Button onClick={() => onKeep("theirs")}>{t("keepTheirs")}</Button>
      <Button variant="primary" onClick={() => onKeep("mine")}>
        {t("keepMine")}
      </Button>
    </>
  );
  const title = theirs.updatedBy ? t("titleBy", { name: theirs.updatedBy }) : t("title");
  return (
    <Dialog open size="md" title={title} description={t("description")} footer={footer} onClose={onClose}>
      <DataTable
        caption={title}
        columns={columns}
        rows={clashes}
        rowKey={(_, index) => index}
        className="overflow-hidden rounded-lg border"
      />
    </Dialog>
  );
}
