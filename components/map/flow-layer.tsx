import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Pane, Polyline } from "react-leaflet";
import { arcBetween } from "./geometry";
import { MapTooltip } from "./map-tooltip";
import { FLOW_STYLES } from "./palette";
import { largestFlows, type PlacedFlow } from "./placed-flows";
import { useMapText } from "./use-map-text";

const THINNEST = 0.75;
/** Above the districts, below their labels. */
const PANE_STYLE = { zIndex: 450 };

/** With a place selected, the flows that do not touch it fade. */
export function FlowLayer({ flows, selected }: { flows: PlacedFlow[]; selected?: string }): ReactElement {
  const t = useTranslations("map");
  const text = useMapText();
  const largest = largestFlows(flows);
  return (
    <Pane name="flows" style={PANE_STYLE}>
      {flows.map((flow) => {
        const { from, to, kind, amount } = flow;
        const { widest, ...style } = FLOW_STYLES[kind];
        const weight = Math.max(THINNEST, (widest * amount) / largest[kind]);
        const faded = selected !== undefined && from.id !== selected && to.id !== selected;
        return (
          <Polyline
            key={`${from.id}\0${to.id}`}
            positions={arcBetween(from, to)}
            smoothFactor={0}
            pathOptions={{ ...style, weight, opacity: faded ? 0.12 : 0.72, lineCap: "butt" }}
          >
            <MapTooltip sticky title={text.flowAmount(flow)} detail={t("route", { from: from.name, to: to.name })} />
          </Polyline>
        );
      })}
    </Pane>
  );
}
