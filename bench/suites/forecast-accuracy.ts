/** The default forecast ten weeks ahead, on real admissions. The figures do not depend on the machine. */
import { median } from "d3-array";
import { round } from "es-toolkit";
import { succeeding } from "@/lib/forecast/reports/vintages";
import { withThreads } from "@/lib/threads/pool";
import type { TaskRunner } from "@/lib/threads/task";
import { type Case, hubCases, isRising, ownCases } from "../forecast/cases";
import { forecastCases, gainOf, held95, relativeWis, type Scored } from "../forecast/scoring";
import { hasOutside } from "../outside";
import { printTable } from "../table";

const HELD = { low: 0.85, high: 0.99 };
const LEAST_GAIN = 0.08;

/** For all the cases, then for the tuned half and the held-out half. */
function inHalves(cases: Scored[], measure: (cases: Scored[]) => string): string {
  const halves = [true, false].map((tuned) => cases.filter((one) => one.tuned === tuned));
  return halves.every(({ length }) => length > 0)
    ? `${measure(cases)} (${halves.map(measure).join(" / ")})`
    : measure(cases);
}

function rowOf(name: string, cases: Scored[], target?: number): Record<string, string | number> {
  const missed = [
    round(relativeWis(cases, "calibrated"), 2) > (target ?? Infinity) && "WIS",
    (held95(cases) < HELD.low || held95(cases) > HELD.high) && "95% held",
    gainOf(cases) < LEAST_GAIN && "gain",
  ];
  return {
    cases: name,
    count: cases.length,
    target: target?.toFixed(2) ?? "",
    "relative WIS": inHalves(cases, (some) => relativeWis(some, "calibrated").toFixed(2)),
    "gain from the networks": inHalves(cases, (some) => `${Math.round(100 * gainOf(some))}%`),
    "95% held": inHalves(cases, (some) => held95(some).toFixed(2)),
    missed: missed.filter(Boolean).join(", "),
  };
}

/** As if each file had been uploaded over the one before. */
function withUploads(cases: Case[]): Case[] {
  let earlier: Case["admissions"] | undefined;
  return cases.map((one) => ({ ...one, admissions: (earlier = succeeding(earlier, one.admissions)) }));
}

async function printAccuracy(runner: TaskRunner): Promise<void> {
  const run = (cases: Case[]): Promise<Scored[]> => forecastCases(cases, runner);
  const own = await ownCases();
  const whole = await run(own.whole);
  const late = await run(hubCases("nyc-as-published"));
  const uploads = await run(withUploads(hubCases("nyc-as-published")));
  printTable("Forecast accuracy: all cases (tuned half / held-out half)", [
    rowOf("five 14-day periods", whole, 0.73),
    rowOf("the same, rising waves", whole.filter(isRising), 0.85),
    rowOf("rising, with 4 to 6 weeks of history", await run(own.short), 1.2),
    rowOf("nyc-as-published", late),
    rowOf("the same, with earlier uploads", uploads),
  ]);
  const ratio = (cases: Scored[]): string => median(cases, (one) => one.calibrated[0][3] / one.truth[0])!.toFixed(2);
  console.log(
    `\nnyc-as-published, the first period's median over the truth: ${inHalves(late, ratio)}; with earlier uploads ${inHalves(uploads, ratio)}.`,
  );
}

if (hasOutside) await withThreads(2, printAccuracy);
else console.log("\nForecast accuracy: skipped, as the outside data sets are absent (see SURGEPLAN_OUTSIDE_DIR).");
