"use client";

import { FolderOpen, Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useActor, useStudies } from "@/components/hooks";
import { ImportStudyButton } from "@/components/import/import-study-button";
import {
  ButtonLink,
  Card,
  EmptyState,
  ErrorState,
  LoadingState,
  Page,
  Tabs,
  useFormat,
  useUrlState,
} from "@/components/ui";
import { STUDY_STATES, type StudyState } from "@/lib/api/schemas";
import { StudyCard } from "./study-card";

const STEPS = ["data", "forecast", "plan", "report"] as const;

function StudyList({ state }: { state: StudyState }): ReactElement {
  const t = useTranslations(`studies.empty.${state}`);
  const { data: studies, error, reload } = useStudies(state);
  if (!studies) return error ? <ErrorState error={error} onRetry={reload} /> : <LoadingState />;
  if (studies.length === 0) {
    return (
      <EmptyState icon={FolderOpen} title={t("title")}>
        {t("text")}
      </EmptyState>
    );
  }
  return (
    <div className="space-y-3">
      {studies.map((summary) => (
        <StudyCard key={summary.id} summary={summary} />
      ))}
    </div>
  );
}

function Steps(): ReactElement {
  const t = useTranslations("studies.steps");
  const format = useFormat();
  return (
    <Card title={t("title")} className="lg:mt-12">
      <ol className="space-y-4">
        {STEPS.map((step, index) => (
          <li key={step} className="flex gap-3">
            <span
              aria-hidden
              className="grid size-6 shrink-0 place-items-center rounded-full bg-brand-soft text-xs font-semibold text-brand-strong"
            >
              {format.whole(index + 1)}
            </span>
            <div>
              <h3 className="font-medium">{t(`${step}.title`)}</h3>
              <p className="text-muted">{t(`${step}.text`)}</p>
            </div>
          </li>
        ))}
      </ol>
    </Card>
  );
}

export function StudiesView(): ReactElement {
  const t = useTranslations("studies");
  const { canEdit } = useActor();
  const [params, setParams] = useUrlState();
  const state = STUDY_STATES.find((each) => each === params.state) ?? "active";
  const actions = (
    <>
      <ImportStudyButton />
      <ButtonLink href="/studies/new" variant="primary" icon={Plus}>
        {t("new")}
      </ButtonLink>
    </>
  );
  return (
    <Page title={t("title")} description={t("text")} actions={canEdit && actions} className="max-w-7xl py-8">
      <div className="grid items-start gap-6 lg:grid-cols-[minmax(0,1fr)_19rem]">
        <Tabs
          label={t("show")}
          value={state}
          tabs={STUDY_STATES.map((value) => ({ value, label: t(`states.${value}`) }))}
          onChange={(chosen) => setParams({ state: chosen === "active" ? null : chosen })}
        >
          <StudyList state={state} />
        </Tabs>
        <Steps />
      </div>
    </Page>
  );
}
