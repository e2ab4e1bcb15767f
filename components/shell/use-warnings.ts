import { useTranslations } from "next-intl";
import { useRun, useRuns } from "@/components/hooks";
import { useNotice, useSeverityName } from "@/components/ui";
import type { Run } from "@/lib/api/schemas";
import type { Notice } from "@/lib/errors";
import { studyWarnings } from "@/lib/study/readiness";
import type { Study } from "@/lib/study/schema";

/** What a reader of a run's numbers must know about its forecast and its data. With no run, of the study as it is. */
export function useWarnings(studyId: string, study: Study, run: Run<"solve"> | undefined): string[] {
  const t = useTranslations("shell.warning");
  const noticeText = useNotice();
  const severityName = useSeverityName();
  const source = useRuns(studyId, { kind: "forecast" }).data?.find(
    ({ applied, createdAt }) => applied && (!run || createdAt <= run.createdAt),
  );
  const forecast = useRun<"forecast">(source?.id).data;
  const repairs = study.admissions?.notes?.length ?? 0;

  function say({ values, ...notice }: Notice): string {
    const severity = severityName(String(values?.severity));
    return noticeText({ ...notice, values: { ...values, severity } });
  }
  return [
    ...(forecast?.output?.notices ?? []).map((notice) => t("forecast", { text: say(notice) })),
    ...(source?.outOfDate ? [t("oldForecast")] : []),
    ...(run?.output?.warnings ?? studyWarnings(study)).map(say),
    ...(repairs > 0 ? [t("repairs", { count: repairs })] : []),
  ];
}
