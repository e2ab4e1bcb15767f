"use client";

import { useTranslations } from "next-intl";
import type { ComponentProps, ReactElement } from "react";
import { useAction } from "@/components/hooks/use-action";
import { Button } from "./button";
import { Dialog } from "./dialog";
import { ErrorAlert } from "./states";

interface FormDialogProps extends Omit<ComponentProps<typeof Dialog>, "open" | "footer" | "onSubmit"> {
  /** "Apply" unless given. */
  submitLabel?: string;
  danger?: boolean;
  /** Disables the submit button. */
  invalid?: boolean;
  /** Leaves out the buttons, for someone who may only look. */
  readOnly?: boolean;
  /**
   * The dialog closes when this returns or its promise resolves. It stays open, with what was typed, if the answer is
   * `false` or the promise rejects, and then shows the error.
   */
  onSubmit(): unknown;
}

export function FormDialog({
  submitLabel,
  danger,
  invalid,
  readOnly,
  onSubmit,
  children,
  ...dialog
}: FormDialogProps): ReactElement {
  const t = useTranslations("common");
  const submit = useAction(async () => {
    const answer = onSubmit();
    // An edit that needs no server closes the dialog in the same render.
    if ((answer instanceof Promise ? await answer : answer) !== false) dialog.onClose();
  });
  const footer = !readOnly && (
    <>
      <Button onClick={dialog.onClose}>{t("cancel")}</Button>
      <Button type="submit" variant={danger ? "danger" : "primary"} busy={submit.pending} disabled={invalid}>
        {submitLabel ?? t("apply")}
      </Button>
    </>
  );
  return (
    <Dialog {...dialog} open footer={footer} onSubmit={submit.run}>
      {children}
      <ErrorAlert error={submit.problems} className="not-first:mt-4" />
    </Dialog>
  );
}
