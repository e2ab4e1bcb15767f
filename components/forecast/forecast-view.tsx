"use client";

import { ChartSpline } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { refresh, useAction, useActor, useSaveStudy, useStudy } from "@/components/hooks";
import { studyHref } from "@/components/shell/study-href";
import {
  Alert,
  Badge,
  ButtonLink,
  Card,
  EmptyState,
  ErrorAlert,
  ErrorState,
  LoadingState,
  Mark,
  Page,
  useFormat,
  useNotice,
  useVocabulary,
} from "@/components/ui";
import { type ActionResult, unwrap } from "@/lib/api/errors";
import { type ForecastRequest, isFinished } from "@/lib/api/schemas";
import { type Forecast, type ForecastSettings, forecastSettingsSchema } from "@/lib/forecast/schema";
import { ForecastActions } from "./forecast-actions";
import { ForecastSections } from "./forecast-sections";
import { RunStatus } from "./run-status";
import { useLatestRuns } from "./use-latest-runs";

interface ForecastViewProps {
  studyId: string;
  startForecast(request: ForecastRequest & { studyId: string }): Promise<ActionResult<unknown>>;
}

function Fallbacks({ forecast }: { forecast: Forecast }): ReactElement[] {
  const say = useNotice();
  const words = useVocabulary();
  return forecast.notices.map(({ values, ...notice }, index) => (
    <Alert key={index} tone="warning">
      {say({ ...notice, values: { ...values, severity: words.severity(String(values?.severity)) } })}
    </Alert>
  ));
}

export function ForecastView({ studyId, startForecast }: ForecastViewProps): ReactElement {
  const t = useTranslations("forecast");
  const format = useFormat();
  const { canEdit } = useActor();
  const { study, ...stored } = useStudy(studyId);
  const { settled } = useSaveStudy(studyId);
  const { latest, answered, ...runs } = useLatestRuns(studyId, "forecast");
  const start = useAction(async (settings: ForecastSettings) => {
    if (!(await settled())) return;
    unwrap(await startForecast({ studyId, settings, channel: "forecast" }));
    await refresh();
  });

  if (!study) return stored.error ? <ErrorState error={stored.error} onRetry={stored.reload} /> : <LoadingState />;

  const { admissions } = study;
  const forecast = answered?.output;
  const settings = (answered ?? latest)?.settings ?? forecastSettingsSchema.parse({});
  const working = start.pending || (latest !== undefined && !isFinished(latest));
  const title = (
    <span className="flex flex-wrap items-center gap-2">
      {t("title")}
      {forecast && <Badge tone="info">{t(`method.${forecast.method}`)}</Badge>}
      {(forecast ?? admissions)?.synthetic && <Mark kind="synthetic" />}
      {answered?.outOfDate && <Mark kind="outOfDate" />}
    </span>
  );
  const description = forecast
    ? t("made", { periods: settings.periods, days: forecast.periodDays, start: format.date(forecast.start) })
    : t("description");
  const actions = (
    <ForecastActions runId={answered?.id} settings={settings} busy={working} onRun={admissions && start.run} />
  );
  const toData = canEdit && (
    <ButtonLink variant="primary" href={studyHref(studyId, "data", { section: "admissions" })}>
      {t("empty.toData")}
    </ButtonLink>
  );

  return (
    <Page title={title} description={description} actions={actions}>
      <RunStatus run={latest} />
      <ErrorAlert error={start.problems} />
      <ErrorAlert error={runs.error} onRetry={runs.reload} />
      {answered?.outOfDate && !working && <Alert tone="warning">{t("outOfDate")}</Alert>}
      {forecast && <Fallbacks forecast={forecast} />}
      {admissions && !latest && !working && !runs.isLoading && <Alert>{t(canEdit ? "invitation" : "notYet")}</Alert>}
      {!admissions && (
        <Card>
          <EmptyState icon={ChartSpline} title={t("empty.title")} action={toData}>
            {t(study.scenarios.length > 0 ? "empty.ownScenarios" : "empty.text")}
          </EmptyState>
        </Card>
      )}
      {runs.isLoading ? (
        <LoadingState />
      ) : (
        <ForecastSections studyId={studyId} study={study} run={answered} settings={settings} />
      )}
    </Page>
  );
}
