import type { Backtest, Method, Score } from "../schema";
import { findings } from "./findings";

const HEADER = ["method", "period", "relative WIS", "50% held", "95% held", "RMSE", "MSE", "MAE", "MAPE"];

const percent = (fraction: number | null): string => (fraction === null ? "-" : `${Math.round(fraction * 100)}%`);

function cells({ relativeWis, coverage50, coverage95, rmse, mse, mae, mape }: Score): string[] {
  const errors = [rmse, mse, mae].map((error) => error.toFixed(1));
  return [relativeWis?.toFixed(2) ?? "-", percent(coverage50), percent(coverage95), ...errors, percent(mape)];
}

/** The scores as a table for a terminal, then the findings on `method`. */
export function describeBacktest(backtest: Backtest, method: Method): string {
  const rows = backtest.results.flatMap((result) => [
    ...result.horizons.map((score, period) => [result.method, String(period + 1), ...cells(score)]),
    [result.method, "all", ...cells(result.overall)],
  ]);
  const widths = HEADER.map((title, column) => Math.max(title.length, ...rows.map((row) => row[column].length)));
  const lines = [HEADER, ...rows].map((row) => row.map((cell, column) => cell.padStart(widths[column])).join("  "));
  return [
    `Backtest from ${backtest.origins.length} origins, with the networks trained afresh at every ${backtest.refitEvery}:`,
    ...lines,
    ...findings(backtest, method).map(({ message }) => message),
  ].join("\n");
}
