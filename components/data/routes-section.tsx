"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useMemo, useState } from "react";
import { ImportButton } from "@/components/import/import-button";
import { RoadTimesButton } from "@/components/import/road-times-button";
import { CheckboxCell, NumberCell, PlainCell } from "@/components/tables/cells";
import { type EditableColumn, EditableTable } from "@/components/tables/editable-table";
import { Segmented, Select, useFields, useFormat, useLocalNames } from "@/components/ui";
import { appliesTo, FLOW_KINDS, isOptional, labelledFields, NUMBER_FIELDS } from "@/lib/study/fields";
import { ROUTE } from "@/lib/study/fields/places";
import { type Link, listLinks, networkOf, routeFinder } from "@/lib/study/network";
import type { Route, Study } from "@/lib/study/schema";
import { listSites } from "@/lib/study/sites";
import { setRouteFields, setRouteMinutes } from "@/lib/study/tables/cells";
import { valueOf } from "@/lib/study/values";
import { useEditor } from "./editor";
import { SectionFrame, TableCard, useFinder } from "./section-frame";
import { nameOf } from "./use-columns";
import { type Fallback, useFieldColumns } from "./use-field-columns";
import { useShown } from "./use-shown";

const SOURCES = ["given", "osrm", "estimated"] as const;

interface RouteRow extends Link {
  names: { from: string; to: string };
  route?: Route;
  source: (typeof SOURCES)[number];
}

function listRoutes(study: Study): RouteRow[] {
  const names = new Map([...study.districts, ...listSites(study)].map((place) => [place.id, nameOf(place)]));
  const routeBetween = routeFinder(study);
  return listLinks(study).map(({ kind, from, to }) => {
    const route = routeBetween(from, to);
    const source = route ? (route.source ?? "given") : "estimated";
    return { kind, from, to, route, source, names: { from: names.get(from)!, to: names.get(to)! } };
  });
}

/** Estimates are worked out only for the rows on screen: a large region has tens of thousands of routes. */
function useRouteColumns(kind: Link["kind"]): EditableColumn<RouteRow>[] {
  const t = useTranslations("data.routes");
  const { study, edit } = useEditor();
  const fields = useFields();
  const format = useFormat();
  const columnsOf = useFieldColumns<RouteRow>();
  const network = useMemo(() => networkOf(study), [study]);
  const setMinutes = (row: RouteRow, minutes: number | null | undefined): boolean =>
    edit((now) => setRouteMinutes(now, row, minutes));

  const ends = (["from", "to"] as const).map((end): EditableColumn<RouteRow> => ({
    key: end,
    header: fields.label(end),
    cell: ({ names }) => <PlainCell>{names[end]}</PlainCell>,
  }));
  const minutes: EditableColumn<RouteRow> = {
    key: "minutes",
    header: fields.label("minutes"),
    unit: fields.unit("minutes"),
    help: fields.help("minutes"),
    numeric: true,
    cell: (row) => (
      <NumberCell
        rules={{ ...NUMBER_FIELDS.minutes, optional: true }}
        value={row.route?.minutes ?? undefined}
        digits={2}
        origin={row.route ? undefined : "estimated"}
        placeholder={row.route ? t("blocked") : format.number(network.minutes(row.from, row.to).value ?? 0, 1)}
        onChange={(typed) => setMinutes(row, typed)}
      />
    ),
  };
  const fallbacks: Record<string, ((row: RouteRow) => Fallback) | undefined> = {
    risk: ({ from, to }) => ({ value: network.risk(from, to), origin: "estimated" }),
  };
  /** A route whose minutes are estimated is not in the study, so it can hold nothing else. */
  function fixedCell(row: RouteRow, name: string): ReactElement {
    const blank = fallbacks[name]?.(row);
    return <PlainCell origin={blank?.origin}>{blank ? format.number(blank.value) : "–"}</PlainCell>;
  }
  const others = labelledFields(ROUTE)
    .filter(([, field]) => isOptional(field) && appliesTo(field, kind))
    .flatMap(([name, field]) =>
      columnsOf(name, field, {
        read: ({ route }) => valueOf(route, name),
        write: (row, value) => edit((now) => setRouteFields(now, row, { [name]: value })),
        fallback: fallbacks[name],
      }).map((column) => ({
        ...column,
        cell: (row: RouteRow, index: number) => (row.route ? column.cell(row, index) : fixedCell(row, name)),
      })),
    );
  return [
    ...ends,
    minutes,
    ...others,
    { key: "source", header: t("source"), cell: ({ source }) => <PlainCell muted>{t(`sources.${source}`)}</PlainCell> },
    {
      key: "blocked",
      header: t("blocked"),
      help: t("blockedHelp"),
      cell: (row) => (
        <CheckboxCell
          checked={row.route?.minutes === null}
          onChange={(blocked) => setMinutes(row, blocked ? null : undefined)}
        />
      ),
    },
  ];
}

export function RoutesSection(): ReactElement {
  const t = useTranslations();
  const { studyId, study, canEdit } = useEditor();
  const [kind, setKind] = useState<Link["kind"]>("patients");
  const [source, setSource] = useState<RouteRow["source"] | "all">("all");
  const finder = useFinder();
  const { topics } = useShown();
  const columns = useRouteColumns(kind);
  const named = useLocalNames(study);
  const routes = useMemo(() => listRoutes(named), [named]);
  const ofKind = routes.filter((row) => row.kind === kind);
  const counted = (label: string, rows: RouteRow[]): string => t("data.counted", { label, count: rows.length });

  const kinds = FLOW_KINDS.filter(
    (value) => value === "patients" || topics.includes(value === "waste" ? value : "medicines"),
  ).map((value) => ({
    value,
    label: counted(
      t(`common.flow.${value}`),
      routes.filter((row) => row.kind === value),
    ),
  }));
  const sources = [
    { value: "all" as const, label: t("data.routes.anySource") },
    ...SOURCES.map((value) => ({
      value,
      label: counted(
        t(`data.routes.sources.${value}`),
        ofKind.filter((row) => row.source === value),
      ),
    })),
  ];

  return (
    <SectionFrame
      section="routes"
      fill
      actions={
        <>
          <RoadTimesButton studyId={studyId} />
          <ImportButton studyId={studyId} table="routes" />
        </>
      }
    >
      <TableCard
        toolbar={
          <>
            {kinds.length > 1 && (
              <Segmented label={t("data.routes.kind")} value={kind} options={kinds} onChange={setKind} />
            )}
            <Select
              hideLabel
              size="sm"
              label={t("data.routes.source")}
              value={source}
              options={sources}
              onChange={setSource}
            />
            {finder.box}
          </>
        }
      >
        <EditableTable
          key={`${kind} ${source}`}
          caption={t("data.sections.routes.title")}
          columns={columns}
          rows={ofKind.filter(
            (row) => (source === "all" || row.source === source) && finder.matches(row.names.from, row.names.to),
          )}
          rowKey={({ from, to }) => `${from}\0${to}`}
          rowName={({ names }) => t("data.routes.name", names)}
          readOnly={!canEdit}
          empty={finder.noMatch}
        />
      </TableCard>
    </SectionFrame>
  );
}
