import { useTranslations } from "next-intl";
import { useJoin } from "@/components/charts/use-join";
import { useFormat } from "@/components/ui";
import type { RunSummary } from "@/lib/api/schemas";
import { asksForOnePlan } from "@/lib/model/result";

export function isWhatIfRun({ edits, whatIfId, interactive }: RunSummary): boolean {
  return edits.length > 0 || whatIfId !== null || interactive;
}

/** When a solve was made and what it looked for, for a list to choose from. */
export function useRunName(): (run: RunSummary<"solve">, isOwnList?: boolean) => string {
  const t = useTranslations("plan.run");
  const join = useJoin();
  const format = useFormat();
  return (run, isOwnList) =>
    join(
      format.dateTime(run.createdAt),
      isWhatIfRun(run) && t(isOwnList ? "ownList" : "whatIf"),
      asksForOnePlan(run.settings) ? t("single") : t(`trade.${run.settings.trade ?? "sites"}`),
      run.status !== "done" && t(`status.${run.status}`),
    );
}
