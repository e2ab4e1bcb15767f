"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useActor } from "@/components/hooks";
import { Alert, ErrorAlert, Progress, useToast } from "@/components/ui";
import { api } from "@/lib/api/client";
import type { Run } from "@/lib/api/schemas";

/** The progress of a forecast or a backtest, or why it gave no answer. Nothing once it has one. */
export function RunStatus({ run }: { run: Run<"forecast" | "backtest"> | undefined }): ReactElement | null {
  const t = useTranslations("forecast.status");
  const { canEdit } = useActor();
  const toast = useToast();
  if (!run || run.status === "done") return null;
  if (run.status === "failed") return <ErrorAlert title={t(`failed.${run.kind}`)} error={run.error} />;
  if (run.status === "cancelled") return <Alert>{t(`cancelled.${run.kind}`)}</Alert>;

  const { progress } = run;
  const training = progress?.stage === "train" && progress.total > 0;
  return (
    <Progress
      className="rounded-lg border bg-surface px-4 py-2.5"
      label={t(run.status === "queued" ? "queued" : progress?.stage === "score" ? "score" : "train")}
      value={progress ? progress.done / progress.total : undefined}
      detail={training ? t("networks", { done: progress.done, total: progress.total }) : undefined}
      onCancel={canEdit ? () => void api.cancelRun(run.id).catch(toast.error) : undefined}
    />
  );
}
