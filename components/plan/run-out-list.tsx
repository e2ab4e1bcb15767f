import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import type { ShownPlan } from "@/components/pareto/use-chosen-plan";
import { Alert, useFormat, useVocabulary } from "@/components/ui";
import { spentBudgets } from "@/lib/summary/bindings";
import { patientsIn } from "@/lib/summary/queries";
import { listExcesses, listRunOuts, type RunOut } from "@/lib/summary/running-out";
import { useScenarioName } from "./use-slice";
import { useSummaryText } from "./use-summary-text";

const NAMES_SHOWN = 2;

/** In each scenario, what runs out first under this plan, where and when; and what is exceeded from the start. */
export function RunOutList({ study, summary }: ShownPlan): ReactElement {
  const t = useTranslations("plan.runsOut");
  const root = useTranslations("plan");
  const format = useFormat();
  const vocabulary = useVocabulary();
  const text = useSummaryText();
  const scenarioName = useScenarioName(study);

  const what = ({ kind, item }: Pick<RunOut, "kind" | "item">): string =>
    t(t.has(`what.${kind}`) ? `what.${kind}` : "what.resource", { item: text.item(study, kind, item) });
  const where = ({ sites }: Pick<RunOut, "sites">): string => text.places(study, sites, NAMES_SHOWN);
  const budgets = spentBudgets(study, summary.spending);
  const excesses = listExcesses(summary);
  const when = ({ period }: RunOut): string =>
    format.periodDates(study, period) ?? vocabulary.periodStart(period, study);

  return (
    <div className="flex flex-col gap-2">
      {excesses.length > 0 && (
        <Alert tone="warning" title={t("overfull")} className="py-1 text-xs">
          {excesses.map((excess) => (
            <p key={`${excess.kind} ${excess.item}`}>
              {t("excess", {
                what: what(excess),
                amount: Math.round(excess.amount),
                sites: where(excess),
                scenario: scenarioName(excess.scenario),
              })}
            </p>
          ))}
        </Alert>
      )}
      <ul className="flex flex-col gap-2">
        {study.scenarios.map(({ id, probability }) => {
          const [first, ...later] = listRunOuts(summary, id);
          const spent = budgets.flatMap(({ budget, scenarios }) => (scenarios.includes(id) ? budget : []));
          const isShort = Math.round(patientsIn(summary, { scenario: id }).turnedAway) > 0;
          return (
            <li key={id} className="break-inside-avoid border-s-2 border-line-strong ps-3">
              <p className="text-xs text-muted">
                {root("slice.scenario", { name: scenarioName(id), chance: format.percent(probability) })}
              </p>
              {first ? (
                <>
                  <p>
                    <span className="font-semibold">{t("first", { what: what(first), when: when(first) })}</span>{" "}
                    {t("where", { sites: where(first) })}
                  </p>
                  {later.map((next) => (
                    <p key={`${next.kind} ${next.item}`} className="text-xs">
                      {t(next.period === first.period ? "also" : "then", { what: what(next), when: when(next) })}{" "}
                      {t("where", { sites: where(next) })}
                    </p>
                  ))}
                </>
              ) : (
                <p>{t(isShort ? "other" : "nothing")}</p>
              )}
              {isShort &&
                spent.map((budget) => (
                  <p key={budget} className="text-xs">
                    {t(`spent.${budget}`)}
                  </p>
                ))}
            </li>
          );
        })}
      </ul>
    </div>
  );
}
