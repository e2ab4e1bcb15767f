import { clamp } from "es-toolkit";
import { useReducer, type ReactElement, type ReactNode } from "react";
import { useMapEvents } from "react-leaflet";
import { cn, INK_COLORS, useDirection, useFormat } from "@/components/ui";
import type { District, Position } from "@/lib/study/schema";
import { type Label, layOutLabels, LINE_HEIGHT, type PlacedLabel, type Spot } from "./labels";
import { isChosen } from "./map-sites";
import { PortalMarker } from "./portal-marker";
import { shortNames } from "./short-names";
import type { MapSite, Shading } from "./types";

/** A numbered district is written in the reader's digits. */
const SMALL_NUMBER = /^[1-9]\d{0,2}$/;
const HALO = "0 0 2px white, 0 0 2px white, 0 0 3px white";
/** With more districts in view, only the few with the darkest shading are named. */
const DISTRICTS_NAMED = { all: 40, few: 5 };
/** With more chosen sites in view, only field hospitals are named; and with more of those, none. */
const SITES_NAMED = 30;
/** A name further than this from its site gets a line to it. */
const NEARBY_PIXELS = 15;
/** At the top, on the start side. */
const ZOOM_BUTTONS = { width: 44, height: 104 };

const STYLES = {
  major: { font: "600 11px", padding: 8, className: "rounded-sm bg-surface/90 text-[11px] font-semibold text-ink" },
  minor: { font: "400 10px", padding: 4, className: "rounded-sm bg-surface/70 text-[10px] text-ink" },
  district: { font: "600 11px", padding: 0, className: "text-[11px] font-semibold text-ink/70" },
};

function LabelText({ id, x, y, box, lines, style }: PlacedLabel): ReactElement {
  const edge = {
    x: clamp(x, box.x - box.width / 2, box.x + box.width / 2),
    y: clamp(y, box.y - box.height / 2, box.y + box.height / 2),
  };
  const leads = style !== "district" && Math.hypot(edge.x - x, edge.y - y) > NEARBY_PIXELS;
  return (
    <div aria-hidden className="relative">
      {leads && (
        <svg className="absolute overflow-visible" width={1} height={1}>
          <path d={`M${x - box.x} ${y - box.y}L${edge.x - box.x} ${edge.y - box.y}`} stroke={INK_COLORS.muted} />
        </svg>
      )}
      <bdi
        data-label={id}
        className={cn("absolute -translate-1/2 text-center whitespace-pre", STYLES[style].className)}
        style={{ width: box.width, lineHeight: `${LINE_HEIGHT}px`, textShadow: HALO }}
      >
        {lines.join("\n")}
      </bdi>
    </div>
  );
}

interface LabelLayerProps {
  districts: District[];
  sites: MapSite[];
  shading: Shading | undefined;
  /** The width that a site's symbol takes. */
  sizeOf(site: MapSite): number;
}

/** Names the sites that a plan opens, and then the districts. */
export function LabelLayer({ districts, sites, shading, sizeOf }: LabelLayerProps): ReactNode {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const map = useMapEvents({ moveend: redraw, resize: redraw });
  const format = useFormat();
  const mirrored = useDirection() === "rtl";

  const { x: width, y: height } = map.getSize();
  const spotOf = ({ id, lat, lon }: Position & { id: string }): Spot => ({
    id,
    ...map.latLngToContainerPoint([lat, lon]),
  });
  const inView = ({ x, y }: Spot): boolean => x >= 0 && x <= width && y >= 0 && y <= height;

  const chosen = sites
    .filter(isChosen)
    .map(({ site }): Label => ({
      ...spotOf(site),
      text: site.name,
      style: site.kind === "temporaryHospital" ? "major" : "minor",
    }))
    .filter(inView);
  const namedSites =
    [chosen, chosen.filter(({ style }) => style === "major")].find(({ length }) => length <= SITES_NAMED) ?? [];
  const areas = shortNames(districts.map(({ name }) => name))
    .map((name, index): Label => ({
      ...spotOf(districts[index]),
      text: SMALL_NUMBER.test(name) ? format.whole(Number(name)) : name,
      style: "district",
    }))
    .filter(inView);
  const shadeOf = ({ id }: Label): number => shading?.values.get(id) ?? 0;
  const darkest = areas.filter((area) => shadeOf(area) >= 1).sort((a, b) => shadeOf(b) - shadeOf(a));
  const named = areas.length > DISTRICTS_NAMED.all ? darkest.slice(0, DISTRICTS_NAMED.few) : areas;

  const obstacles = [
    ...sites.map((each) => ({ ...spotOf(each.site), width: 0.85 * sizeOf(each), height: 0.85 * sizeOf(each) })),
    {
      ...ZOOM_BUTTONS,
      x: mirrored ? width - ZOOM_BUTTONS.width / 2 : ZOOM_BUTTONS.width / 2,
      y: ZOOM_BUTTONS.height / 2,
    },
  ];
  const ruler = document.createElement("canvas").getContext("2d")!;
  const { fontFamily } = getComputedStyle(document.body);
  const placed = layOutLabels([...namedSites, ...named], obstacles, { x: 0, y: 0, width, height }, (line, style) => {
    ruler.font = `${STYLES[style].font} ${fontFamily}`;
    return Math.ceil(ruler.measureText(line).width) + STYLES[style].padding;
  });

  return placed.map((label) => (
    <PortalMarker
      key={label.id}
      position={map.containerPointToLatLng([label.box.x, label.box.y])}
      size={0}
      interactive={false}
      pane="shadowPane"
      content={<LabelText {...label} />}
    />
  ));
}
