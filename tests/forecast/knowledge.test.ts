import { range } from "es-toolkit";
import { describe, expect, it } from "vitest";
import { readHubverse } from "@/lib/files/hubverse";
import { addDays } from "@/lib/forecast/history";
import { hubverseTable } from "@/lib/forecast/hubverse";
import { runForecast } from "@/lib/forecast/run";
import { QUANTILES } from "@/lib/forecast/schema";
import { loadOf } from "@/lib/forecast/statistics";
import { admissionsOf, hubRows, quick, sharedThreads, waves } from "./support";

const context = sharedThreads();
const read = (lines: string[], choice = {}) =>
  readHubverse(new TextEncoder().encode(lines.join("\n")), "hub.csv", choice);
// The last day is 2021-05-20.
const history = admissionsOf({ ward: waves(140, 90), icu: waves(140, 10, 2) });

describe("a leading series", () => {
  const flat = admissionsOf({ all: range(140).map((day) => 100 + ((day * 37) % 23)) });
  const withCases = (growth: number, days = 140) => {
    const counts = range(days).map((day) => (2000 + ((day * 53) % 211)) * growth ** Math.max(0, day - 128));
    return runForecast({ ...flat, leading: { name: "cases", start: flat.start, counts } }, quick(), context);
  };

  it("raises the forecast when it climbs, and is never read past the admissions", async () => {
    const [steady, climbing] = [await withCases(1), await withCases(1.06)];
    expect(climbing.series.all.quantiles["0.5"][0]).toBeGreaterThan(1.05 * steady.series.all.quantiles["0.5"][0]);
    expect(await withCases(1.06, 170)).toEqual(climbing);
  });

  it("is left out, with a word, when it ends too early", async () => {
    const forecast = await withCases(1.06, 139);
    expect(forecast.notices).toMatchObject([{ code: "forecast.leadingUnused", values: { to: "2021-05-20" } }]);
    expect(forecast.series).toEqual((await runForecast(flat, quick(), context)).series);
  });
});

describe("a hubverse table", () => {
  const rows = hubRows("2021-05-27");

  it("becomes scenarios with its quantiles, shared over the severities and carried on past its end", async () => {
    const outside = await read(rows);
    const forecast = await runForecast(history, quick({ outside, periods: 6, periodDays: 7, clusters: 3 }), context);
    const { ward, icu } = forecast.series;
    for (const [level, factor] of [
      ["0.025", 0.5],
      ["0.5", 1],
      ["0.975", 2],
    ] as const) {
      for (const week of range(4)) {
        expect((ward.quantiles[level][week] + icu.quantiles[level][week]) / (factor * 2000 * (week + 1))).toBeCloseTo(
          1,
          1,
        );
      }
    }
    expect(icu.quantiles["0.5"][0] / 2000).toBeCloseTo(0.1, 1);
    expect(ward.quantiles["0.5"][4] / ward.quantiles["0.5"][3]).toBeCloseTo(1, 0);
    expect(loadOf(forecast.scenarios[2].totals)).toBeGreaterThan(2 * loadOf(forecast.scenarios[0].totals));
    expect(forecast.notices).toMatchObject([{ code: "forecast.outsidePart", values: { to: "2021-06-17" } }]);
  });

  it("counts the days of its first week that are already known", async () => {
    const outside = await read(hubRows("2021-05-25"));
    const { series } = await runForecast(
      admissionsOf({ all: waves(140) }),
      quick({ outside, periods: 1, periodDays: 5 }),
      context,
    );
    expect(series.all.quantiles["0.5"][0]).toBeCloseTo(2000 - waves(140)[138] - waves(140)[139], -1);
  });

  it("gives back what Surgeplan exported, severity by severity", async () => {
    const first = await runForecast(history, quick(), context);
    const outside = await read([hubverseTable(first, "North")]);
    const level = admissionsOf({ ward: waves(140, 20), icu: waves(140, 20) });
    const again = await runForecast(level, quick({ outside }), context);
    for (const quantile of QUANTILES) {
      expect(again.series.icu.quantiles[quantile][3] / first.series.icu.quantiles[quantile][3]).toBeCloseTo(1, 1);
    }
  });

  it("is read for one location and target, from its latest forecast, in the old layout too", async () => {
    const others = [
      ...hubRows("2021-05-27", "36").slice(1),
      ...hubRows("2021-05-20").slice(1),
      ...rows.slice(1).map((row) => row.replace("wk inc flu hosp", "wk inc flu prop ed visits")),
      "2021-05-27,wk flu hosp rate change,0,06,2021-05-27,pmf,increase,0.3",
    ];
    const expected = await read(rows);
    expect(await read([...rows, ...others], { location: "06" })).toEqual(expected);
    await expect(read([...rows, ...others])).rejects.toThrow("hub.csv: Choose one of the table's locations: 06, 36.");
    const old = rows.slice(1).map((row) => row.replace(/wk inc flu hosp,(\d)/, "$1 wk ahead inc hosp,$1"));
    expect(await read(["forecast_date,target,h,location,target_end_date,type,quantile,value", ...old])).toEqual(
      expected,
    );
  });

  it.each([
    [rows.map((row) => row.replace("target_end_date", "day")), 'needs the column "target_end_date"'],
    [[...rows, rows[1]], "row 14: Row 2 has this quantile too"],
    [rows.with(2, rows[2].replace(/\d+$/, "7")), "row 3: This quantile has fewer patients"],
    [rows.with(2, rows[2].replace(/\d+$/, "many")), 'row 3: "many" is not a number of patients'],
    [rows.with(2, rows[2].replace("0.5", "50")), 'row 3: "50" is not a quantile level'],
    [rows.map((row) => row.replace("flu hosp", "case")), "Choose the target that counts new admissions: wk inc case."],
  ])("is refused with its fault named (%#)", async (lines, message) => {
    await expect(read(lines)).rejects.toThrow(message);
  });

  it("is read after a spreadsheet has put the day first in its dates", async () => {
    const iso = hubRows("2022-03-05").join("\n");
    const [plain, local] = await Promise.all(
      [iso, iso.replaceAll(/(\d{4})-(\d\d)-(\d\d)/g, "$3/$2/$1")].map((text) =>
        readHubverse(new TextEncoder().encode(text), "hub.csv"),
      ),
    );
    expect(local).toEqual(plain);
  });

  it("is refused when it is about other days", async () => {
    const outside = await read(hubRows(addDays("2021-05-27", -70)));
    await expect(runForecast(history, quick({ outside }), context)).rejects.toThrow("none of the days from 2021-05-21");
  });
});
