import { minBy } from "es-toolkit";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { usePlanText } from "@/components/pareto/use-plan-text";
import { PlanStats } from "@/components/plan/plan-figures";
import { budgetsOf } from "@/components/plan/spending-views";
import type { ShownPlan } from "@/components/pareto/use-chosen-plan";
import { useScenarioName } from "@/components/plan/use-slice";
import { useSummaryText } from "@/components/plan/use-summary-text";
import { useFormat } from "@/components/ui";
import { inWholePatients, mostSpent, patientsIn } from "@/lib/planning/summary/queries";
import { Bullets, Section } from "./section";

/** What to do, what it achieves and what it costs, in sentences. */
export function Recommendation(shown: ShownPlan): ReactElement {
  const { study, plan, summary } = shown;
  const t = useTranslations("report.recommendation");
  const format = useFormat();
  const planText = usePlanText();
  const text = useSummaryText();
  const scenarioName = useScenarioName(study);

  const { openings } = summary;
  const expected = inWholePatients(patientsIn(summary, {}));
  const admitted = expected.demand - expected.turnedAway;
  const turnedAwayIn = (scenario: string): number => Math.round(patientsIn(summary, { scenario }).turnedAway);
  const hardest = minBy(study.scenarios, ({ id }) => -turnedAwayIn(id)) ?? study.scenarios[0];

  const fieldHospitals = openings
    .filter(({ site }) => site.kind === "temporaryHospital")
    .map(({ site, periods }) => t("siteIn", { name: site.name, periods: text.periods(periods) }));
  const costs = budgetsOf(shown).map((budget) => {
    const limit = study.budgets?.[budget];
    const spent = format.money(mostSpent(summary, budget), study.currency);
    return limit === undefined
      ? t(`cost.${budget}`, { spent })
      : t(`costWithin.${budget}`, { spent, limit: format.money(limit, study.currency) });
  });

  return (
    <Section title={t("title")}>
      <p className="text-base font-medium">
        {openings.length > 0 ? t("open", { sites: text.openings(openings) }) : t("openNothing")}{" "}
        {t("admits", {
          admitted,
          demand: expected.demand,
          share: format.percent(expected.demand > 0 ? admitted / expected.demand : 1),
        })}
      </p>
      <Bullets
        items={[
          fieldHospitals.length > 0 && t("fieldHospitals", { list: format.list(fieldHospitals) }),
          [
            t("turnedAway", { count: expected.turnedAway }),
            expected.besideFreeBeds > 0 && t("besideFreeBeds", { count: expected.besideFreeBeds }),
            study.scenarios.length > 1 &&
              turnedAwayIn(hardest.id) > 0 &&
              t("hardest", {
                name: scenarioName(hardest.id),
                chance: format.percent(hardest.probability),
                count: turnedAwayIn(hardest.id),
              }),
          ]
            .filter(Boolean)
            .join(" "),
          costs.join(" "),
          planText.proof(plan),
        ]}
      />
      <div className="break-inside-avoid rounded-lg border bg-canvas px-4 py-2.5">
        <PlanStats {...shown} />
        <p className="mt-1.5 text-xs text-muted">{t("coverageNote")}</p>
      </div>
    </Section>
  );
}
