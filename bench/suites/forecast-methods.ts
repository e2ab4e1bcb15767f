/** The product's own backtest of both methods on real admissions. The figures do not depend on the machine's speed. */
import { resultOf } from "@/lib/forecast/backtest/findings";
import { runBacktest } from "@/lib/forecast/run";
import { forecastSettingsSchema } from "@/lib/forecast/schema";
import { withThreads } from "@/lib/threads/pool";
import { readSource, SOURCES } from "../forecast/cases";
import { hasOutside } from "../outside";
import { printTable } from "../table";

if (hasOutside) {
  const rows = [];
  for (const source of SOURCES) {
    const admissions = await readSource(source);
    const backtest = await withThreads(2, (runner) =>
      runBacktest(admissions, forecastSettingsSchema.parse({}), { runner }),
    );
    const scores = (["calibrated", "simple", "published"] as const).map((method) => {
      const { relativeWis, coverage95 } = resultOf(backtest, method)!.overall;
      return [method, `${relativeWis?.toFixed(2)} (${coverage95.toFixed(2)})`];
    });
    rows.push({ series: source.place, origins: backtest.origins.length, ...Object.fromEntries(scores) });
  }
  printTable("Backtest of five 14-day periods: relative WIS (share held by the 95% range)", rows);
} else {
  console.log("\nForecast methods: skipped, as the outside data sets are absent (see SURGEPLAN_OUTSIDE_DIR).");
}
