/** The study's figures, with those that nobody gave marked. */
import { sumBy } from "es-toolkit";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { FigureTable } from "@/components/charts/figure-table";
import { useFields, useFormat, useVocabulary } from "@/components/ui";
import { isMarked, listPlaceFields, listRules, POSITION } from "@/lib/planning/summary/assumptions";
import { periodsOf } from "@/lib/planning/summary/slice";
import { isNumberField, type NumberFieldName } from "@/lib/study/fields";
import type { Scenario, Study } from "@/lib/study/schema";
import { rulesOf } from "@/lib/study/values";

export function DemandTable({ study }: { study: Study }): ReactElement {
  const t = useTranslations();
  const format = useFormat();
  const vocabulary = useVocabulary();
  const row = (label: string, cell: (scenario: Scenario) => string): string[] => [label, ...study.scenarios.map(cell)];
  const demandIn = ({ demand }: Scenario, period: number): number =>
    sumBy(Object.values(demand), (districts) => sumBy(Object.values(districts), (series) => series[period - 1]));
  return (
    <FigureTable
      caption={t("report.assumptions.demand")}
      pageSize={Infinity}
      columns={row(t("common.scenario"), vocabulary.scenario)}
      rows={[
        row(t("plan.patients.chance"), ({ probability }) => format.percent(probability)),
        ...periodsOf(study).map((period) =>
          row(vocabulary.period(period, study), (scenario) => format.whole(demandIn(scenario, period))),
        ),
        row(t("report.assumptions.disruption"), ({ disruption = {} }) =>
          format.percent(Math.max(0, ...Object.values(disruption)), 0),
        ),
      ]}
    />
  );
}

export function RuleTable({ study }: { study: Study }): ReactElement {
  const t = useTranslations();
  const format = useFormat();
  const vocabulary = useVocabulary();
  const fields = useFields(study.currency);
  const rules = rulesOf(study);

  const amount = (field: NumberFieldName, value: number): string =>
    value === Infinity ? t("common.noLimit") : [format.exact(value), fields.unit(field)].join(" ").trim();
  const row = (label: string, value: string, assumed: boolean): string[] => [
    label,
    value,
    assumed ? t("common.mark.assumed") : t("report.assumptions.given"),
  ];
  const policy = (field: "fairness" | "overflow" | "collectBacklog", value: string): string[] =>
    row(fields.label(field), value, study.policy?.[field] === undefined || isMarked(study, "policy", field));

  const severities = study.severities.flatMap(({ id, minCoverage, priority, medicines }) => {
    const of = (path: string, value: string, given = true): string[] =>
      row(`${vocabulary.severity(id)} · ${fields.label(path)}`, value, !given || isMarked(study, id, path));
    return [
      of("minCoverage", format.percent(minCoverage)),
      of("priority", amount("priority", priority ?? 1), priority !== undefined),
      ...Object.entries(medicines ?? {}).map(([medicine, need]) =>
        of(`medicines.${medicine}`, amount("medicines", need)),
      ),
    ];
  });
  return (
    <FigureTable
      caption={t("report.assumptions.rules")}
      pageSize={Infinity}
      textColumns={3}
      columns={[t("report.assumptions.rule"), t("report.assumptions.value"), t("report.assumptions.source")]}
      rows={[
        ...severities,
        ...study.medicines.map(({ id, price }) =>
          row(
            `${vocabulary.medicine(id)} · ${fields.label("price")}`,
            amount("price", price),
            isMarked(study, id, "price"),
          ),
        ),
        ...listRules(study).map(({ field, value, assumed }) => row(fields.label(field), amount(field, value), assumed)),
        policy("fairness", t(`fields.fairness.options.${rules.fairness}`)),
        policy("overflow", t(`fields.overflow.options.${rules.overflow}`)),
        policy("collectBacklog", t(rules.collectBacklog ? "common.yes" : "common.no")),
      ]}
    />
  );
}

export function PlaceTable({ study }: { study: Study }): ReactElement {
  const t = useTranslations();
  const format = useFormat();
  const vocabulary = useVocabulary();
  const fields = useFields(study.currency);
  return (
    <FigureTable
      caption={t("report.assumptions.places")}
      pageSize={Infinity}
      textColumns={3}
      columns={["kind", "field", "range", "assumedFor"].map((column) => t(`report.assumptions.${column}`))}
      rows={listPlaceFields(study).map(({ kind, path, range, places, assumed }) => {
        const [field] = path.split(".");
        const ends = [...new Set(range?.map((end) => format.number(end)))];
        const span = ends.length > 1 ? t("report.assumptions.between", { low: ends[0], high: ends[1] }) : ends[0];
        return [
          kind === "district" ? t("map.table.districts") : vocabulary.siteKinds(kind),
          path === POSITION ? t("report.assumptions.position") : fields.label(path),
          span ? [span, isNumberField(field) && fields.unit(field)].filter(Boolean).join(" ") : "–",
          t("report.assumptions.countOf", { count: assumed, total: places }),
        ];
      })}
    />
  );
}
