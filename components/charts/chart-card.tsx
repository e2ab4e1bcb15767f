"use client";

import { ChartColumn, Download, Table2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { useRef, useState, type ReactElement, type ReactNode } from "react";
import { Card, cn, IconButton, Menu, MenuItem, useToast } from "@/components/ui";
import { FigureTable, type Figures } from "./figure-table";
import { Legend, type LegendEntry } from "./legend";
import { IMAGE_FORMATS, saveChart, type ImageFormat } from "./save-chart";

export interface ChartCardProps {
  title: string;
  description?: ReactNode;
  legend?: LegendEntry[];
  /** The same values as the chart. */
  table: Figures;
  /** Of the plot, in pixels. It grows beyond this if the card is stretched. */
  height?: number;
  actions?: ReactNode;
  className?: string;
  /** One Recharts chart, with `CHART` spread on it. */
  children: ReactNode;
}

export function ChartCard(props: ChartCardProps): ReactElement {
  const { title, description, legend = [], table, height = 240, actions, className, children } = props;
  const t = useTranslations("charts");
  const toast = useToast();
  const plot = useRef<HTMLDivElement>(null);
  const [asTable, setAsTable] = useState(false);

  function save(format: ImageFormat): void {
    const chart = plot.current?.querySelector<SVGSVGElement>("svg.recharts-surface");
    if (chart) saveChart({ chart, title, legend }, format).catch(toast.error);
  }

  const controls = (
    <>
      {actions}
      <div className="-me-2 flex print:hidden">
        <IconButton
          size="sm"
          icon={asTable ? ChartColumn : Table2}
          label={t(asTable ? "showChart" : "showTable")}
          onClick={() => setAsTable(!asTable)}
        />
        <Menu iconOnly size="sm" icon={Download} label={t("save")} disabled={asTable}>
          {IMAGE_FORMATS.map((format) => (
            <MenuItem key={format} onSelect={() => save(format)}>
              {t("saveAs", { format: format.toUpperCase() })}
            </MenuItem>
          ))}
        </Menu>
      </div>
    </>
  );

  return (
    <Card
      title={title}
      description={description}
      actions={controls}
      className={cn("break-inside-avoid", className)}
      bodyClassName="flex flex-col gap-1 pb-3"
    >
      <div className="relative grow" style={{ minHeight: height }}>
        {asTable ? (
          <FigureTable caption={title} {...table} className="absolute inset-0" />
        ) : (
          <div ref={plot} role="figure" aria-label={title} dir="ltr" className="absolute inset-0">
            {children}
          </div>
        )}
      </div>
      {!asTable && legend.length > 0 && <Legend entries={legend} />}
    </Card>
  );
}
