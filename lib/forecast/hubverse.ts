/** The forecast as a hubverse model-output table of quantiles, which forecast hubs and their scoring tools read. */
import { writeCsv } from "@/lib/csv";
import { addDays } from "./history";
import { type Forecast, QUANTILES } from "./schema";

const COLUMNS = [
  "origin_date",
  "target",
  "horizon",
  "location",
  "target_end_date",
  "output_type",
  "output_type_id",
  "value",
];

/** The origin is the last day of data, and each severity is a target. */
export function hubverseTable({ start, periodDays, series }: Forecast, location: string): string {
  const origin = addDays(start, -1);
  const rows = Object.entries(series).flatMap(([severity, { quantiles }]) =>
    quantiles["0.5"].flatMap((_, period) => {
      const horizon = period + 1;
      const task = [
        origin,
        `${periodDays} day inc hosp ${severity}`,
        horizon,
        location,
        addDays(origin, horizon * periodDays),
      ];
      return QUANTILES.map((level) => [...task, "quantile", level, quantiles[level][period]]);
    }),
  );
  return writeCsv([COLUMNS, ...rows]);
}
