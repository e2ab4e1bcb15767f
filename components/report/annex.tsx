import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { RegionMap } from "@/components/map/region-map";
import { ParetoChart } from "@/components/pareto/pareto-chart";
import { plansOf } from "@/components/pareto/run-plans";
import type { ShownPlan } from "@/components/pareto/use-chosen-plan";
import { usePlanText } from "@/components/pareto/use-plan-text";
import { BindingList } from "@/components/plan/binding-list";
import { DecisionList } from "@/components/plan/decision-list";
import { DistrictTable, ScenarioTable } from "@/components/plan/patient-views";
import { PlanStats } from "@/components/plan/plan-figures";
import { RegionTable } from "@/components/plan/region-views";
import { RunOutList } from "@/components/plan/run-out-list";
import { ScheduleTable } from "@/components/plan/schedule-table";
import { budgetsOf, SpendingTable } from "@/components/plan/spending-views";
import { usePlanLayers } from "@/components/plan/use-plan-layers";
import { InTurn } from "@/components/ui";
import type { PlanHead, Run } from "@/lib/api/schemas";
import { listRegions } from "@/lib/summary/regions";
import { Assumptions } from "./assumptions";
import { Section, Subsection } from "./section";

/** A city's postal areas would fill pages. */
const DISTRICTS_LISTED = 25;
const FRONT = "run";

/** The plan in full, from a new sheet. */
export function Annex({ shown, run, head }: { shown: ShownPlan; run: Run<"solve">; head: PlanHead }): ReactElement {
  const { study } = shown;
  const t = useTranslations("report");
  const plan = useTranslations("plan");
  const planText = usePlanText();
  const { sites, shading } = usePlanLayers(shown, {}, "turnedAway");
  const budgets = budgetsOf(shown);
  const { trade, plans } = plansOf(run);
  return (
    <InTurn className="break-before-page space-y-5 pt-8 print:pt-0 [&_:is(td,th):not(.text-center)]:px-2">
      <Section title={t("annex")}>
        <div className="break-inside-avoid rounded-lg border bg-canvas px-4 py-2.5 sm:*:grid-cols-3">
          <PlanStats shown={shown} plans={plans} />
        </div>
        <p>{planText.proof(shown.plan, shown.digest)}</p>
      </Section>
      <Section title={t("decisions")}>
        <DecisionList {...shown} />
      </Section>
      {listRegions(study).length > 0 && (
        <Section title={plan("regions.title")}>
          <p className="text-muted">{plan("regions.help", { scenario: plan("slice.expected") })}</p>
          <RegionTable {...shown} />
        </Section>
      )}
      {plans.length > 1 && (
        <Section title={t("front")} whole>
          <ParetoChart
            fronts={[{ id: FRONT, name: t("front"), plans }]}
            trade={trade}
            currency={study.currency}
            selected={plans.includes(head) ? { front: FRONT, plan: head.id } : undefined}
            height={190}
          />
        </Section>
      )}
      <Section title={t("map.title")} whole>
        <RegionMap still study={study} label={t("map.label")} sites={sites} shading={shading} className="h-[130mm]" />
      </Section>
      <Section title={t("schedule")}>
        <ScheduleTable {...shown} plans={plans} forPaper />
      </Section>
      {budgets.length > 0 && (
        <Section title={t("spending")} whole>
          {budgets.map((budget) => (
            <SpendingTable key={budget} {...shown} budget={budget} />
          ))}
        </Section>
      )}
      <Section title={t("leftOut.title")}>
        <ScenarioTable {...shown} />
        <Subsection
          title={
            study.districts.length > DISTRICTS_LISTED
              ? t("leftOut.someDistricts", { count: DISTRICTS_LISTED, total: study.districts.length })
              : t("leftOut.districts")
          }
          whole={false}
        >
          <DistrictTable {...shown} most={DISTRICTS_LISTED} />
        </Subsection>
        <Subsection title={t("leftOut.runsOut")}>
          <RunOutList {...shown} />
        </Subsection>
        <Subsection title={t("leftOut.binds")}>
          <BindingList {...shown} />
        </Subsection>
      </Section>
      <Assumptions study={study} head={head} />
    </InTurn>
  );
}
