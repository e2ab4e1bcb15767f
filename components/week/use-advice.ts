import { useTranslations } from "next-intl";
import { refresh, useAction, useRun, useRuns, useSaveStudy } from "@/components/hooks";
import { api } from "@/lib/api/client";
import { isFinished, type Run, type StudyRecord } from "@/lib/api/schemas";
import { InputError, type Notice } from "@/lib/errors";
import { DEFAULT_SETTINGS } from "@/lib/model/result";
import { withValue } from "@/lib/study/patient-value";
import { lastWeekOf } from "@/lib/week/meeting/beds";
import { ended } from "./ended";

export interface Adviser {
  /** Forecasts if the scenarios are missing or out of date, and then solves. */
  ask(): void;
  /** The study's newest forecast, whoever started it. */
  forecast?: Run<"forecast">;
  /** Until the solve has started. */
  pending: boolean;
  problems: Notice[];
}

export function useAdvice({ id, study }: StudyRecord): Adviser {
  const t = useTranslations("plan.run");
  const saver = useSaveStudy(id);
  const forecasts = useRuns(id, { kind: "forecast" });
  const { data: forecast, isLoading } = useRun<"forecast">(forecasts.data?.[0]?.id);
  const isStale = forecasts.data?.find((run) => run.id === study.forecast?.run)?.outOfDate;

  const asking = useAction(async () => {
    if (!(await saver.settled())) throw new InputError(t("unsaved"));
    if (study.scenarios.length === 0 || isStale) {
      const run = await ended(await api.startForecast(id, { settings: study.forecast?.settings }));
      if (!run.applied) return;
      await refresh();
    } else if (withValue(study) !== study) {
      // An assumed value is written into the study, so that it does not drift as sites are added.
      saver.edit(withValue);
      await saver.settled();
    }
    const triggers = lastWeekOf((await api.getStudy(id)).study) && true;
    await api.startSolve(id, { settings: { ...DEFAULT_SETTINGS, triggers } });
    await refresh();
  });
  const isForecasting = forecast !== undefined && !isFinished(forecast);
  return {
    ask: () => void asking.run(),
    forecast,
    pending: asking.pending || isForecasting || forecasts.isLoading || isLoading,
    problems: asking.problems,
  };
}
