import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Progress } from "@/components/ui";
import type { Run } from "@/lib/api/schemas";

interface RunProgressProps {
  run: Run<"solve">;
  reconnecting?: boolean;
  onCancel?(): void;
  className?: string;
}

export function RunProgress({
  run: { status, progress, output },
  reconnecting,
  ...bar
}: RunProgressProps): ReactElement {
  const t = useTranslations("plan.progress");
  const stage = progress && t.has(`stage.${progress.stage}`) ? `stage.${progress.stage}` : "starting";
  const waiting = (reconnecting && "reconnecting") || (status === "queued" && "queued");
  return (
    <Progress
      {...bar}
      label={t(waiting || stage)}
      value={progress && progress.total > 0 ? progress.done / progress.total : undefined}
      detail={t("found", { count: output?.plans.length ?? 0 })}
    />
  );
}
