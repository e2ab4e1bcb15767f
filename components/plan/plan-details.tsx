"use client";

import { useTranslations } from "next-intl";
import { useRef, type ReactElement, type ReactNode } from "react";
import { Card, EmptyState, InTurn, Tabs, useUrlState } from "@/components/ui";
import { BedCharts } from "./bed-charts";
import { BindingList } from "./binding-list";
import { DecisionCards } from "./decision-cards";
import { DistrictTable, PatientChart, ScenarioTable } from "./patient-views";
import { chooseRegion, RegionSwitch, RegionTable } from "./region-views";
import { ScheduleTable } from "./schedule-table";
import { ScenarioSwitch } from "./slice-controls";
import { budgetsOf, SpendingChart, SpendingTable } from "./spending-views";
import { SupplyCharts } from "./supply-charts";
import type { PlanHead } from "@/lib/api/schemas";
import { hasWaste } from "@/lib/study/values";
import type { ShownPlan } from "@/components/pareto/use-chosen-plan";
import { useRegion } from "./use-region";
import { useScenarioName, useSlice } from "./use-slice";

export const DETAILS_ID = "plan-details";

const VIEWS = [
  "plans",
  "regions",
  "decisions",
  "beds",
  "schedule",
  "patients",
  "supplies",
  "spending",
  "binds",
  "compare",
] as const;
type View = (typeof VIEWS)[number];
const FOLLOW_SCENARIO: View[] = ["regions", "beds", "patients", "supplies"];

interface PlanDetailsProps extends ShownPlan {
  /** The plans of its run. */
  plans: PlanHead[];
  /** A table to choose among them. */
  table?: ReactNode;
  /** Of the saved what-ifs. */
  comparison?: ReactNode;
  /** Stands beside what binds. */
  insights?: ReactNode;
}

/** The views below the map, one at a time. */
export function PlanDetails({ plans, table, comparison, insights, ...shown }: PlanDetailsProps): ReactElement {
  const t = useTranslations("plan");
  const [params, setParams] = useUrlState();
  const { regions, region, only } = useRegion(shown.study);
  const lacking: Partial<Record<View, boolean>> = {
    plans: !table,
    regions: regions.length === 0,
    supplies: !hasWaste(shown.study) && shown.study.medicines.length === 0,
    compare: !comparison,
  };
  const offered = VIEWS.filter((each) => !lacking[each]);
  const view = offered.find((each) => each === params.view) ?? offered[0];
  const regionSwitch = regions.length > 0 && <RegionSwitch study={shown.study} />;
  const { scenario } = useSlice(shown.study);
  const scenarioName = useScenarioName(shown.study);

  const frame = useRef<HTMLDivElement>(null);

  // The tabs sit at the foot of the screen, where a change of view would go unseen.
  function show(value: View): void {
    setParams({ view: value });
    frame.current?.scrollIntoView({ block: "start" });
  }

  function showRegion(value: string | undefined): void {
    chooseRegion(value);
    frame.current?.closest("main")?.scrollTo({ top: 0 });
  }

  const views: Record<View, () => ReactNode> = {
    plans: () => table,
    compare: () => comparison,
    regions: () => (
      <Card flush title={t("regions.title")} description={t("regions.help", { scenario: scenarioName(scenario) })}>
        <RegionTable {...shown} scenario={scenario} selected={region} onSelect={showRegion} />
      </Card>
    ),
    decisions: () => <DecisionCards {...shown} only={only} actions={regionSwitch} />,
    beds: () => <BedCharts {...shown} scenario={scenario} />,
    schedule: () => (
      <Card flush title={t("schedule.title")} description={t("schedule.help")} actions={regionSwitch}>
        <ScheduleTable {...shown} plans={plans} only={only} />
      </Card>
    ),
    patients: () => (
      <InTurn className="grid gap-3 lg:grid-cols-2">
        <PatientChart {...shown} by="scenario" />
        <PatientChart {...shown} by="period" scenario={scenario} />
        <Card flush title={t("patients.scenarioTable")} className="col-span-full">
          <ScenarioTable {...shown} />
        </Card>
        <Card
          flush
          title={t("patients.districtTable")}
          description={scenarioName(scenario)}
          actions={regionSwitch}
          className="col-span-full"
          bodyClassName="flex max-h-80 flex-col"
        >
          <DistrictTable {...shown} scenario={scenario} only={only} />
        </Card>
      </InTurn>
    ),
    supplies: () => <SupplyCharts {...shown} scenario={scenario} />,
    spending: () => (
      <div className="grid gap-3 lg:grid-cols-2">
        {budgetsOf(shown).map((budget) => (
          <div key={budget} className="row-span-2 grid min-w-0 grid-rows-subgrid">
            <SpendingChart {...shown} budget={budget} />
            <Card flush>
              <SpendingTable {...shown} budget={budget} />
            </Card>
          </div>
        ))}
        {budgetsOf(shown).length === 0 && <EmptyState title={t("spending.none")} className="col-span-full" />}
      </div>
    ),
    binds: () => (
      <div className="grid items-start gap-3 lg:grid-cols-2">
        <Card title={t("binds.title")} description={t("binds.help")}>
          <BindingList {...shown} />
        </Card>
        {insights}
      </div>
    ),
  };

  return (
    <div ref={frame} id={DETAILS_ID} className="relative shrink-0">
      <Tabs
        label={t("view.label")}
        value={view}
        tabs={offered.map((value) => ({ value, label: t(`view.${value}`) }))}
        onChange={show}
        panelClassName="min-h-[calc(100dvh-6.25rem)]"
      >
        {views[view]()}
      </Tabs>
      {FOLLOW_SCENARIO.includes(view) && (
        <div className="absolute end-0 top-0.5 max-lg:hidden">
          <ScenarioSwitch study={shown.study} />
        </div>
      )}
    </div>
  );
}
