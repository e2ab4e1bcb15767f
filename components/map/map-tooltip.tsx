import type { ReactElement } from "react";
import { Tooltip, type TooltipProps } from "react-leaflet";
import { useDirection } from "@/components/ui";

interface MapTooltipProps extends Pick<TooltipProps, "sticky" | "offset"> {
  title: string;
  detail?: string;
}

/** React draws the content, so names stay text. */
export function MapTooltip({ title, detail, ...tooltip }: MapTooltipProps): ReactElement {
  return (
    <Tooltip {...tooltip} pane="tooltipPane" opacity={1}>
      <div dir={useDirection()} className="w-max max-w-64 px-1 whitespace-normal">
        <bdi className="font-semibold text-ink">{title}</bdi>
        {detail && <div className="text-muted">{detail}</div>}
      </div>
    </Tooltip>
  );
}
