"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useActor, useRuns } from "@/components/hooks";
import { Progress, useToast } from "@/components/ui";
import { api } from "@/lib/api/client";
import { isFinished } from "@/lib/api/schemas";

/** The work that a study is doing in the background. */
export function StudyProgress({ studyId }: { studyId: string }): ReactElement {
  const t = useTranslations("studies.work");
  const toast = useToast();
  const { canEdit } = useActor();
  const run = useRuns(studyId, {}).data?.findLast((each) => !isFinished(each));
  const { done = 0, total = 0 } = run?.progress ?? {};
  return (
    <Progress
      label={t(run?.status === "running" ? run.kind : "queued")}
      value={total > 0 ? done / total : undefined}
      onCancel={run && canEdit ? () => void api.cancelRun(run.id).catch(toast.error) : undefined}
    />
  );
}
