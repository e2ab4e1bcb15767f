"use client";

import { History } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useAction, useActor, useSaveStudy } from "@/components/hooks";
import { Button, Card, ErrorAlert, LoadingState, Mark, useFormat, useNotice } from "@/components/ui";
import { api } from "@/lib/api/client";
import { isFinished } from "@/lib/api/schemas";
import { findings } from "@/lib/forecast/backtest/findings";
import { type ForecastSettings, forecastSettingsSchema } from "@/lib/forecast/schema";
import { RunStatus } from "./run-status";
import type { LatestRuns } from "./use-latest-runs";

interface VerdictCardProps {
  studyId: string;
  runs: LatestRuns<"backtest">;
  /** Those of the forecast on screen, whose method is the one judged. */
  settings: ForecastSettings;
}

/** The backtest in plain sentences, and the button that starts one. */
export function VerdictCard({ studyId, runs, settings }: VerdictCardProps): ReactElement {
  const t = useTranslations("forecast.backtest");
  const format = useFormat();
  const say = useNotice();
  const { canEdit } = useActor();
  const { settled } = useSaveStudy(studyId);
  const start = useAction(async () => {
    // The backtest keeps to its own ensemble sizes, as a full one at every fit would take too long.
    const request = { settings: forecastSettingsSchema.parse({ seed: settings.seed }), channel: "backtest" };
    if (await settled()) await api.startBacktest(studyId, request);
  });
  const { latest, answered } = runs;
  const backtest = answered?.output;
  const [verdict, ...details] = backtest ? findings(backtest, settings.method) : [];
  const idle = !runs.isLoading && (!latest || isFinished(latest));

  return (
    <Card
      title={t("title")}
      actions={answered?.outOfDate && <Mark kind="outOfDate" />}
      bodyClassName="flex flex-col gap-3"
    >
      {runs.isLoading && <LoadingState />}
      {!runs.isLoading && !backtest && <p className="text-muted">{t("invitation")}</p>}
      {backtest && (
        <>
          <p className="text-lg leading-snug font-semibold tracking-tight">{say(verdict)}</p>
          <ul className="list-disc space-y-1.5 ps-4 marker:text-muted">
            {details.map((finding) => (
              <li key={finding.code}>{say(finding)}</li>
            ))}
          </ul>
          <p className="text-xs text-muted">
            {t("basis", { count: backtest.origins.length, first: format.date(backtest.origins[0]) })}
          </p>
        </>
      )}
      {settings.outside && <p className="text-xs text-muted">{t("notJudged")}</p>}
      <RunStatus run={latest} />
      <ErrorAlert error={start.problems} />
      <ErrorAlert error={runs.error} onRetry={runs.reload} />
      {canEdit && idle && (!backtest || answered.outOfDate || answered.settings.seed !== settings.seed) && (
        <Button icon={History} busy={start.pending} className="self-start" onClick={() => start.run()}>
          {t("run")}
        </Button>
      )}
    </Card>
  );
}
