import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Select, setUrlState, useFormat, useVocabulary } from "@/components/ui";
import type { Study } from "@/lib/study/schema";
import { useSlice } from "./use-slice";

/** No id is empty. */
const EXPECTED = "";

export function ScenarioSwitch({ study }: { study: Study }): ReactElement {
  const t = useTranslations();
  const format = useFormat();
  const vocabulary = useVocabulary();
  const scenarios = study.scenarios.map((scenario) => ({
    value: scenario.id,
    label: t("plan.slice.scenario", {
      name: vocabulary.scenario(scenario),
      chance: format.percent(scenario.probability),
    }),
  }));
  return (
    <Select
      hideLabel
      size="sm"
      label={t("common.scenario")}
      value={useSlice(study).scenario ?? EXPECTED}
      options={[{ value: EXPECTED, label: t("plan.slice.allScenarios") }, ...scenarios]}
      onChange={(scenario) => setUrlState({ scenario: scenario || null })}
      className="max-w-44"
    />
  );
}

/** Its first stop is the whole horizon. */
export function PeriodSlider({ study }: { study: Study }): ReactElement {
  const t = useTranslations();
  const vocabulary = useVocabulary();
  const { period } = useSlice(study);
  const text = period === undefined ? t("plan.slice.allPeriods") : vocabulary.period(period, study);
  return (
    <div className="flex min-w-36 flex-1 items-center gap-2">
      <input
        type="range"
        aria-label={t("common.period")}
        aria-valuetext={text}
        min={0}
        max={study.periods}
        value={period ?? 0}
        onChange={({ target }) => setUrlState({ period: target.valueAsNumber || null })}
        className="h-5 w-2/5 max-w-44 min-w-16 shrink-0"
      />
      <span className="min-w-0 text-xs leading-tight font-medium">{text}</span>
    </div>
  );
}
