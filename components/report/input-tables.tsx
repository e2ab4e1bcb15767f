/** The study's figures, with those that nobody gave marked. */
import { sumBy } from "es-toolkit";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { FigureTable } from "@/components/charts/figure-table";
import { useFields, useFormat, useVocabulary } from "@/components/ui";
import { listPlaceFields, listRules, POSITION, type Rule } from "@/lib/summary/assumptions";
import { periodsOf } from "@/lib/summary/slice";
import { fieldNamed, isNumberField, NUMBER_FIELDS, type NumberFieldName } from "@/lib/study/fields";
import type { Scenario, Study } from "@/lib/study/schema";
import { topicsOf } from "@/lib/study/topics";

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
  const ownerName = { severities: vocabulary.severity, medicines: vocabulary.medicine, resources: vocabulary.resource };

  const topics = topicsOf(study);
  function isOfStudy({ path }: Rule): boolean {
    const about = fieldNamed(path)?.about;
    return !about || topics.includes(about);
  }

  function valueText({ path, value }: Rule): string {
    if (typeof value === "boolean") return t(value ? "common.yes" : "common.no");
    if (typeof value === "string") return fields.option(path, value);
    if (value === Infinity) return t("common.noLimit");
    const field = (isNumberField(path) ? path : path.split(".")[0]) as NumberFieldName;
    const { percent } = NUMBER_FIELDS[field];
    const amounts = [value].flat().map((each) => (percent ? format.percent(each) : format.exact(each)));
    return [amounts.join(" / "), percent ? "" : fields.unit(field, Math.max(...[value].flat()))].join(" ").trim();
  }

  return (
    <FigureTable
      caption={t("report.assumptions.rules")}
      pageSize={Infinity}
      textColumns={3}
      columns={[t("report.assumptions.rule"), t("report.assumptions.value"), t("report.assumptions.source")]}
      rows={listRules(study)
        .filter(isOfStudy)
        .map((rule) => [
          [rule.owner && ownerName[rule.owner.list](rule.owner.name), fields.label(rule.path)]
            .filter(Boolean)
            .join(" · "),
          valueText(rule),
          t(
            rule.estimated
              ? "common.mark.estimated"
              : rule.assumed
                ? "common.mark.assumed"
                : "report.assumptions.given",
          ),
        ])}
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
          span
            ? [span, isNumberField(field) && fields.unit(field, ends.length === 1 ? range?.[0] : undefined)]
                .filter(Boolean)
                .join(" ")
            : "–",
          t("report.assumptions.countOf", { count: assumed, total: places }),
        ];
      })}
    />
  );
}
