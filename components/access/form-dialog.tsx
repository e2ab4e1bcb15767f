"use client";

import { useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import { useAction } from "@/components/hooks";
import { Button, Dialog, ErrorAlert } from "@/components/ui";

interface FormDialogProps {
  title: string;
  description?: string;
  submitLabel: string;
  danger?: boolean;
  /** The dialog closes when this resolves, and shows why if it rejects. */
  onSubmit(): Promise<unknown>;
  onClose(): void;
  children?: ReactNode;
}

export function FormDialog({ submitLabel, danger, onSubmit, children, ...dialog }: FormDialogProps): ReactElement {
  const t = useTranslations("common");
  const submit = useAction(() => onSubmit().then(dialog.onClose));
  const footer = (
    <>
      <Button onClick={dialog.onClose}>{t("cancel")}</Button>
      <Button type="submit" variant={danger ? "danger" : "primary"} busy={submit.pending}>
        {submitLabel}
      </Button>
    </>
  );
  return (
    <Dialog open {...dialog} footer={footer} onSubmit={submit.run}>
      <div className="flex flex-col gap-4">
        {children}
        <ErrorAlert error={submit.problems} />
      </div>
    </Dialog>
  );
}
