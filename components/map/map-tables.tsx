import { useTranslations } from "next-intl";
import { useState, type ReactElement, type ReactNode } from "react";
import { FigureTable } from "@/components/charts/figure-table";
import { DataTable, Tabs, useFormat, useVocabulary, type Column } from "@/components/ui";
import type { District } from "@/lib/study/schema";
import type { PlacedFlow } from "./placed-flows";
import { SiteName } from "./site-name";
import type { MapSite, RegionMapProps } from "./types";
import { useMapText } from "./use-map-text";

function SiteTable({ sites = [], selectedSite, onSelectSite }: RegionMapProps): ReactElement {
  const t = useTranslations();
  const text = useMapText();
  const vocabulary = useVocabulary();
  const kindOf = ({ site }: MapSite): string => vocabulary.siteKind(site.kind);
  return (
    <DataTable
      caption={t("map.table.sites")}
      rows={sites}
      rowKey={({ site }) => site.id}
      onSelect={onSelectSite && (({ site }) => onSelectSite(site.id))}
      isSelected={({ site }) => site.id === selectedSite}
      columns={[
        {
          key: "name",
          header: t("common.site"),
          cell: (row) => <SiteName {...row} />,
          sortBy: ({ site }) => site.name,
        },
        { key: "kind", header: t("map.table.kind"), cell: kindOf, sortBy: kindOf },
        { key: "state", header: t("map.table.state"), cell: text.siteState, sortBy: text.siteState },
      ]}
    />
  );
}

function DistrictTable({ study, shading, selectedDistrict, onSelectDistrict }: RegionMapProps): ReactElement {
  const t = useTranslations();
  const format = useFormat();
  const columns: Column<District>[] = [
    { key: "name", header: t("common.district"), cell: ({ name }) => <bdi>{name}</bdi>, sortBy: ({ name }) => name },
    {
      key: "population",
      header: t("map.table.population"),
      numeric: true,
      cell: ({ population }) => format.whole(population),
      sortBy: ({ population }) => population,
    },
  ];
  if (shading) {
    const cell = ({ id }: District): ReactNode => {
      const value = shading.values.get(id);
      return value === undefined ? "–" : shading.format(value);
    };
    columns.push({
      key: "value",
      header: shading.title,
      numeric: true,
      cell,
      sortBy: ({ id }) => shading.values.get(id) ?? 0,
    });
  }
  return (
    <DataTable
      caption={t("map.table.districts")}
      columns={columns}
      rows={study.districts}
      rowKey={({ id }) => id}
      onSelect={onSelectDistrict && (({ id }) => onSelectDistrict(id === selectedDistrict ? undefined : id))}
      isSelected={({ id }) => id === selectedDistrict}
    />
  );
}

/** All that the map shows, as tables. */
export function MapTables({ shownFlows, ...props }: RegionMapProps & { shownFlows: PlacedFlow[] }): ReactElement {
  const t = useTranslations("map.table");
  const text = useMapText();
  const [chosen, setChosen] = useState(props.sites ? "sites" : "districts");
  const tables = [
    { value: "sites", table: props.sites && <SiteTable {...props} /> },
    { value: "districts", table: <DistrictTable {...props} /> },
    {
      value: "flows",
      table: props.flows && (
        <FigureTable
          caption={t("flows")}
          columns={[t("from"), t("to"), t("amount")]}
          textColumns={2}
          rows={shownFlows.map((flow) => [flow.from.name, flow.to.name, text.flowAmount(flow)])}
        />
      ),
    },
  ].filter(({ table }) => table);
  return (
    <Tabs
      label={props.label}
      value={chosen}
      tabs={tables.map(({ value }) => ({ value, label: t(value) }))}
      onChange={setChosen}
      className="absolute inset-0 bg-surface"
      panelClassName="flex flex-col pt-0"
    >
      {(tables.find(({ value }) => value === chosen) ?? tables[0]).table}
    </Tabs>
  );
}
