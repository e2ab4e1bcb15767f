import { useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import { useFormat, useVocabulary } from "@/components/ui";
import type { District } from "@/lib/study/schema";
import { SITE_KINDS } from "@/lib/study/sites";
import { isDisrupted, isForced, MARKED_DISRUPTION } from "./map-sites";
import { colourScale, FLOW_KINDS, FLOW_STYLES, NO_VALUE, SHADING_OPACITY } from "./palette";
import { largestFlows, type PlacedFlow } from "./placed-flows";
import { SiteGlyph, type SiteGlyphProps } from "./site-glyph";
import type { FlowKind, MapSite, Shading } from "./types";
import { useMapText } from "./use-map-text";

const ROW = "flex flex-wrap items-center gap-x-3 gap-y-0.5";

export function ShadingLegend({ shading, districts }: { shading: Shading; districts: District[] }): ReactElement {
  const t = useTranslations("map");
  const { colours, low, high } = colourScale(shading);
  return (
    <div className={ROW}>
      <span className="font-medium text-ink">{shading.title}</span>
      <div className="flex items-center gap-1.5 tabular-nums">
        {shading.format(low)}
        <div className="flex h-2 w-24" style={{ opacity: SHADING_OPACITY }}>
          {colours.map((colour) => (
            <span key={colour} className="flex-1" style={{ background: colour }} />
          ))}
        </div>
        {shading.format(high)}
      </div>
      {districts.some(({ id }) => !shading.values.has(id)) && (
        <div className="flex items-center gap-1.5">
          <span className="h-2 w-4" style={{ background: NO_VALUE, opacity: SHADING_OPACITY }} />
          {shading.unshaded ?? t("unshaded")}
        </div>
      )}
    </div>
  );
}

const STATES: Record<string, { shown(mapSite: MapSite): boolean; glyph: Omit<SiteGlyphProps, "kind"> }> = {
  candidate: { shown: ({ state }) => state === "candidate", glyph: { state: "candidate" } },
  unused: { shown: ({ state }) => state === "unused", glyph: { state: "unused" } },
  forced: { shown: ({ site }) => isForced(site), glyph: { forced: true } },
  closed: { shown: ({ state }) => state === "closed", glyph: { state: "closed" } },
  disrupted: { shown: isDisrupted, glyph: { disrupted: true } },
  raised: { shown: ({ raise }) => raise?.state === "open", glyph: { raised: "open" } },
  raisable: { shown: ({ raise }) => raise?.state === "possible", glyph: { raised: "possible" } },
  unraised: { shown: ({ raise }) => raise?.state === "dropped", glyph: { raised: "dropped" } },
  gained: { shown: ({ change }) => change === "gained", glyph: { change: "gained" } },
  lost: { shown: ({ change }) => change === "lost", glyph: { state: "unused", change: "lost" } },
};

/** Explains only the kinds and states that are on the map. */
export function SiteLegend({ sites }: { sites: MapSite[] }): ReactElement {
  const t = useTranslations("map.state");
  const share = useFormat().percent(MARKED_DISRUPTION, 0);
  const vocabulary = useVocabulary();
  const entries: [string, SiteGlyphProps][] = SITE_KINDS.filter((kind) =>
    sites.some(({ site }) => site.kind === kind),
  ).map((kind) => [vocabulary.siteKind(kind), { kind }]);
  for (const [name, { shown, glyph }] of Object.entries(STATES)) {
    const example = sites.find(shown);
    if (example) entries.push([t(name, { share }), { kind: example.site.kind, ...glyph }]);
  }
  return (
    <ul className={ROW}>
      {entries.map(([label, glyph]) => (
        <li key={label} className="flex items-center gap-1">
          <SiteGlyph {...glyph} size={16} />
          {label}
        </li>
      ))}
    </ul>
  );
}

interface FlowLegendProps {
  flows: PlacedFlow[];
  hidden: FlowKind[];
  onToggle(kind: FlowKind): void;
  /** Comes first in the row. */
  children: ReactNode;
}

/** Each sample is as wide as the widest line of its kind, and says how much that is. */
export function FlowLegend({ flows, hidden, onToggle, children }: FlowLegendProps): ReactElement {
  const t = useTranslations();
  const text = useMapText();
  const largest = largestFlows(flows);
  return (
    <div className={ROW}>
      {children}
      {FLOW_KINDS.filter((kind) => largest[kind] > 0).map((kind) => {
        const { color, widest, dashArray } = FLOW_STYLES[kind];
        return (
          <label key={kind} className="flex items-center gap-1.5">
            <input type="checkbox" checked={!hidden.includes(kind)} onChange={() => onToggle(kind)} />
            <span className="font-medium text-ink">{t(`common.flow.${kind}`)}</span>
            <svg width={22} height={8} aria-hidden>
              <path d="M0 4h22" stroke={color} strokeWidth={widest} strokeDasharray={dashArray} opacity={0.8} />
            </svg>
            {t("map.widest", { amount: text.flowAmount({ kind, amount: largest[kind] }) })}
          </label>
        );
      })}
    </div>
  );
}
