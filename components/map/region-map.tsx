"use client";

import { Map as MapIcon, Table2 } from "lucide-react";
import dynamic from "next/dynamic";
import { useLocale, useTranslations } from "next-intl";
import { useMemo, useState, type ReactElement } from "react";
import { cn, IconButton, LoadingState, useLocalNames, withLocalName } from "@/components/ui";
import { FlowLegend, ShadingLegend, SiteLegend } from "./map-legend";
import { MOST_SYMBOLS } from "./map-sites";
import { MapTables } from "./map-tables";
import { placeFlows } from "./placed-flows";
import { useTileSource } from "./tile-source";
import type { FlowKind, RegionMapProps } from "./types";

const MapCanvas = dynamic(() => import("./map-canvas").then((module) => module.MapCanvas), {
  ssr: false,
  loading: () => <LoadingState className="absolute inset-0" />,
});

/** A region's districts, sites and flows, with a legend, credits and the same content as tables. */
export function RegionMap({ toolbar, children, className, only, ...given }: RegionMapProps): ReactElement {
  const locale = useLocale();
  const whole = useLocalNames(given.study);
  const study = useMemo(
    () => (only ? { ...whole, districts: whole.districts.filter(({ id }) => only.has(id)) } : whole),
    [whole, only],
  );
  const sites = useMemo(
    () =>
      given.sites
        ?.filter(({ site }) => only?.has(site.id) ?? true)
        .map((mapSite) => ({ ...mapSite, site: withLocalName(mapSite.site, locale) })),
    [given.sites, locale, only],
  );
  const props = { ...given, study, sites, selectedDistrict: given.selectedSite ? undefined : given.selectedDistrict };
  const { shading, flows, still, onPlace } = props;
  const t = useTranslations("map");
  const tiles = useTileSource();
  const [wantsTable, setWantsTable] = useState(false);
  const [hidden, setHidden] = useState<FlowKind[]>([]);
  const placed = useMemo(
    () => placeFlows(whole, flows ?? []).filter(({ from, to }) => !only || only.has(from.id) || only.has(to.id)),
    [whole, flows, only],
  );
  const [wantsAll, setWantsAll] = useState(false);
  const selected = props.selectedSite ?? props.selectedDistrict;
  const offered = useMemo(
    () => placed.filter(({ from, to }) => wantsAll || from.id === selected || to.id === selected),
    [placed, wantsAll, selected],
  );
  const shownFlows = useMemo(() => offered.filter(({ kind }) => !hidden.includes(kind)), [offered, hidden]);
  const asTable = wantsTable && !onPlace;
  const credit = [study.attribution, tiles.url && tiles.attribution].filter(Boolean).join(" · ");

  const toggle = (kind: FlowKind): void =>
    setHidden(hidden.includes(kind) ? hidden.filter((other) => other !== kind) : [...hidden, kind]);
  const tableSwitch = !still && (
    <IconButton
      size="sm"
      icon={asTable ? MapIcon : Table2}
      label={t(asTable ? "showMap" : "showTable")}
      onClick={() => setWantsTable(!asTable)}
      className={toolbar ? "ms-auto" : "absolute end-1 top-1 z-10 bg-surface"}
    />
  );

  return (
    <div
      className={cn(
        "relative isolate flex min-w-0 flex-col overflow-hidden rounded-lg border bg-surface shadow-card print:shadow-none",
        className,
      )}
    >
      {toolbar ? (
        <div className="flex items-center gap-2 border-b py-1.5 ps-3 pe-1.5">
          {toolbar}
          {tableSwitch}
        </div>
      ) : (
        tableSwitch
      )}
      <div className="relative min-h-0 flex-1 bg-sunken/70">
        <div className={cn(asTable && "invisible")}>
          <MapCanvas {...props} shownFlows={shownFlows} hasPanel={Boolean(children)} />
          {credit && (
            <bdi className="pointer-events-none absolute end-1 bottom-1 rounded bg-surface px-1 text-[10px] text-muted">
              {credit}
            </bdi>
          )}
        </div>
        {asTable && <MapTables {...props} shownFlows={selected === undefined ? placed : shownFlows} />}
        {children && (
          <div className="pointer-events-none absolute inset-2 z-20 flex items-start justify-end *:pointer-events-auto">
            {children}
          </div>
        )}
      </div>
      {(shading || sites) && (
        <div className="flex flex-col gap-1 border-t px-3 py-1.5 text-[11px] text-muted">
          {shading && <ShadingLegend shading={shading} districts={study.districts} />}
          {sites && <SiteLegend sites={sites} />}
          {sites && sites.length > MOST_SYMBOLS && <p>{t(still ? "dotsOnPaper" : "dots")}</p>}
          {placed.length > 0 && (
            <FlowLegend flows={offered} hidden={hidden} onToggle={toggle}>
              <label className="flex items-center gap-1.5 font-medium text-ink">
                <input type="checkbox" checked={wantsAll} onChange={() => setWantsAll(!wantsAll)} />
                {t("allFlows")}
              </label>
              {offered.length === 0 && t(selected === undefined ? "flowsHint" : "noFlows")}
            </FlowLegend>
          )}
        </div>
      )}
    </div>
  );
}
