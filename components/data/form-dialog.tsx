"use client";

import { useTranslations } from "next-intl";
import type { ComponentProps, ReactElement } from "react";
import { Button, Dialog } from "@/components/ui";
import { useEditor } from "./editor";

interface FormDialogProps extends Omit<ComponentProps<typeof Dialog>, "open" | "footer" | "onSubmit"> {
  submitLabel?: string;
  /** Returning false keeps the dialog open, with what was typed. */
  onSubmit(): boolean | void;
}

export function FormDialog({ submitLabel, onSubmit, ...dialog }: FormDialogProps): ReactElement {
  const t = useTranslations("common");
  const { canEdit } = useEditor();
  const footer = canEdit && (
    <>
      <Button onClick={dialog.onClose}>{t("cancel")}</Button>
      <Button type="submit" variant="primary">
        {submitLabel ?? t("apply")}
      </Button>
    </>
  );
  return (
    <Dialog
      {...dialog}
      open
      footer={footer}
      onSubmit={() => {
        if (onSubmit() !== false) dialog.onClose();
      }}
    />
  );
}
