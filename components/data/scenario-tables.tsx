"use client";

import { range } from "es-toolkit";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { NumberCell, PlainCell } from "@/components/tables/cells";
import { type EditableColumn, EditableTable } from "@/components/tables/editable-table";
import { useFields, useFormat, useLocalNames, useVocabulary } from "@/components/ui";
import { own } from "@/lib/own";
import { NUMBER_FIELDS } from "@/lib/study/fields";
import type { District, Scenario } from "@/lib/study/schema";
import { listSites, type Site } from "@/lib/study/sites";
import { setDemand, setDisruption } from "@/lib/study/tables/scenarios";
import { demandOf } from "@/lib/study/values";
import { useEditor } from "./editor";
import { idOf, nameOf } from "./use-columns";

export function DemandTable({ scenario, severity }: { scenario: Scenario; severity: string }): ReactElement {
  const t = useTranslations("common");
  const { study, canEdit, edit } = useEditor();
  const fields = useFields();
  const vocabulary = useVocabulary();
  const { districts } = useLocalNames(study);
  const periods = range(study.periods).map((period): EditableColumn<District> => ({
    key: String(period),
    header: vocabulary.period(period + 1, study),
    unit: t("units.patients"),
    help: fields.help("demand"),
    numeric: true,
    className: "min-w-28",
    cell: ({ id: district }) => (
      <NumberCell
        rules={NUMBER_FIELDS.demand}
        digits={0}
        value={demandOf(scenario, severity, district, period)}
        onChange={(patients = 0) =>
          edit((now) => setDemand(now, { scenario: scenario.id, severity, district, period }, patients))
        }
      />
    ),
  }));
  return (
    <EditableTable
      caption={fields.label("demand")}
      columns={[
        { key: "name", header: t("district"), cell: (district) => <PlainCell>{nameOf(district)}</PlainCell> },
        ...periods,
      ]}
      rows={districts}
      rowKey={idOf}
      rowName={nameOf}
      readOnly={!canEdit}
    />
  );
}

export function DisruptionTable(): ReactElement {
  const t = useTranslations();
  const { study, canEdit, edit } = useEditor();
  const fields = useFields();
  const format = useFormat();
  const vocabulary = useVocabulary();
  const named = useLocalNames(study);
  const scenarios = study.scenarios.map((scenario): EditableColumn<Site> => ({
    key: `scenario ${scenario.id}`,
    header: vocabulary.scenario(scenario),
    unit: t("data.scenarios.lost"),
    help: fields.help("disruption"),
    numeric: true,
    cell: ({ id }) => (
      <NumberCell
        rules={NUMBER_FIELDS.disruption}
        digits={3}
        placeholder={format.whole(0)}
        value={own(scenario.disruption, id)}
        onChange={(share) => edit((now) => setDisruption(now, scenario.id, id, share))}
      />
    ),
  }));
  return (
    <EditableTable
      caption={fields.label("disruption")}
      columns={[
        { key: "name", header: t("common.site"), cell: (site) => <PlainCell>{nameOf(site)}</PlainCell> },
        {
          key: "kind",
          header: t("data.sites.kind"),
          cell: ({ kind }) => <PlainCell muted>{vocabulary.siteKind(kind)}</PlainCell>,
        },
        ...scenarios,
      ]}
      rows={listSites(named)}
      rowKey={idOf}
      rowName={nameOf}
      readOnly={!canEdit}
    />
  );
}
