import { range, sum } from "es-toolkit";
import { describe, expect, it } from "vitest";
import { historyUntil } from "@/lib/forecast/history";
import { expectedCounts, type Mended, mendReports } from "@/lib/forecast/reports/mend";
import { learntCompleteness, succeeding } from "@/lib/forecast/reports/vintages";
import { runBacktest, runForecast } from "@/lib/forecast/run";
import type { Forecast } from "@/lib/forecast/schema";
import { admissionsSchema } from "@/lib/study/schema";
import { admissionsOf, byWeeks, quick, sharedThreads, waves } from "./support";

const context = sharedThreads();
const DELAYS = [0.09, 0.33, 0.58, 0.7, 0.77, 0.81, 0.85];
const asReported = (daily: number[], shares = DELAYS) =>
  daily.map((count, day) => Math.round(count * (shares[daily.length - 1 - day] ?? 1)));
const mend = (all: number[], overrule = {}) => mendReports(admissionsOf({ all }), overrule).all;
const codesOf = ({ notices }: Pick<Forecast, "notices">) => notices.map(({ code }) => code);
const taken = (mended: Mended) => lastWeek(expectedCounts(mended));
const lastWeek = (daily: number[]) => sum(daily.slice(-7));

describe("unfinished last days", () => {
  it.each([150, 175, 200])(
    "are allowed for on day %i of a wave, with a wider range and the same start",
    async (days) => {
      const [complete, late] = await Promise.all(
        [waves(days), asReported(waves(days))].map((all) => runForecast(admissionsOf({ all }), quick(), context)),
      );
      const [median, low, high] = (["0.5", "0.025", "0.975"] as const).map(
        (level) => late.series.all.quantiles[level][0] / complete.series.all.quantiles[level][0],
      );
      expect([codesOf(complete), codesOf(late)]).toEqual([[], ["forecast.lateByShape"]]);
      expect(late.start).toBe(complete.start);
      expect(Math.abs(Math.log(median))).toBeLessThan(0.3);
      expect(high).toBeGreaterThan(1.2 * low);
    },
  );

  it("are not seen in a steady fall, in quiet weekends, or in weekly counts", () => {
    const weekends = waves(140).map((count, day) => (day % 7 >= 5 ? 0 : count));
    for (const daily of [range(43).map((day) => 1e5 * 0.88 ** day), weekends, byWeeks(waves(210, 1000))]) {
      expect([expectedCounts(mend(daily)), mend(daily).notices]).toEqual([daily, []]);
    }
    expect(range(100, 240, 3).filter((days) => mend(waves(days)).late?.chance > 0.5)).toEqual([]);
  });

  it("are a risk in the upper range where they are unlikely, with no count raised and no question", async () => {
    const all = asReported(waves(182), [0.86, 0.86, 0.86, 0.86]);
    expect(mend(all).late.chance).toSatisfy((chance) => chance > 0.05 && chance < 0.2);
    const [complete, open] = await Promise.all(
      [0, undefined].map((unfinishedDays) =>
        runForecast(admissionsOf({ all }), quick({ unfinishedDays, periodDays: 7 }), context),
      ),
    );
    expect([open.notices, open.series.all.completed]).toEqual([[], undefined]);
    expect(open.series.all.quantiles["0.975"][0]).toBeGreaterThan(complete.series.all.quantiles["0.975"][0]);
  });

  it("are seen where some hospitals have sent nothing for days", () => {
    const mended = mend(asReported(waves(140), [0.5, 0.5, 0.5, 0.5]));
    expect(mended.late.chance).toBeGreaterThan(0.5);
    expect(lastWeek(mended.late.daily) / lastWeek(waves(140))).toSatisfy((share) => Math.abs(share - 1) < 0.15);
  });

  it("keep both futures, each with its weight, where the drop may be a wave that turns", async () => {
    const history = admissionsOf({ all: asReported(waves(168), [0.65, 0.8, 0.9]) });
    const { late, notices } = mendReports(history, {}).all;
    expect(late.chance).toSatisfy((chance) => chance > 0.2 && chance < 0.8);
    expect(notices).toMatchObject([{ code: "forecast.lateByShape", values: { share: Math.round(100 * late.chance) } }]);
    const [complete, open, unfinished] = await Promise.all(
      [0, undefined, 3].map(async (unfinishedDays) => {
        const { series } = await runForecast(history, quick({ unfinishedDays, periodDays: 7 }), context);
        return series.all.quantiles["0.5"][0];
      }),
    );
    expect([complete < open, open < unfinished]).toEqual([true, true]);
  });

  it("are not looked for in admissions that were derived from beds in use", () => {
    const all = asReported(waves(140));
    expect(mendReports({ ...admissionsOf({ all }), derived: ["all"] }, {}).all).toEqual({ reported: all, notices: [] });
  });

  it("are found in a small severity by the large one beside it", () => {
    const icu = asReported(waves(140, 3, 2));
    expect(mendReports(admissionsOf({ ward: asReported(waves(140)), icu }), {}).icu.late.days).toBeGreaterThan(2);
  });

  it("are as the planner says, where the planner says", () => {
    const late = asReported(waves(140));
    const complete = mend(late, { unfinishedDays: 0 });
    expect([expectedCounts(complete), codesOf(complete)]).toEqual([late, ["forecast.lateOverruled"]]);

    const marked = mend(asReported(waves(140), [0.7, 0.7, 0.7]), { unfinishedDays: 3 });
    expect(marked.notices).toMatchObject([{ code: "forecast.lateByPlanner", values: { days: 3 } }]);
    expect(taken(marked) / lastWeek(waves(140))).toBeCloseTo(1, 1);
  });

  it("only get a warning from the published method, which refuses to be told of them", async () => {
    const history = admissionsOf({ all: asReported(waves(160)) });
    expect(codesOf(await runForecast(history, quick({ method: "published" }), context))).toEqual([
      "forecast.lateReports",
    ]);
    await expect(runForecast(history, quick({ method: "published", unfinishedDays: 2 }), context)).rejects.toThrow(
      "unfinishedDays: Only the calibrated method",
    );
  });

  it("are not scored in a backtest", async () => {
    const originsOf = async (all: number[]) => (await runBacktest(admissionsOf({ all }), quick(), context)).origins;
    expect(await originsOf(waves(84))).toHaveLength(2);
    expect((await originsOf(asReported(waves(84)))).at(-1)! < "2021-03-12").toBe(true);
  });
});

describe("earlier uploads", () => {
  const uploads = (report: (days: number) => number[]) =>
    [112, 119, 126, 133, 140]
      .map((days) => admissionsOf({ all: report(days) }))
      .reduce((earlier, next) => succeeding(earlier, next));

  it("teach delays that are too gentle to see", () => {
    const shares = [0.75, 0.8, 0.82, 0.85, 0.87, 0.9, 0.92, 0.94, 0.96];
    const latest = admissionsSchema.parse(uploads((days) => asReported(waves(days), shares)));
    expect(learntCompleteness(latest)!.slice(0, 9)).toEqual(shares.map((share) => expect.closeTo(share, 1)));
    const { all } = mendReports(latest, {});
    expect(codesOf(all)).toEqual(["forecast.lateByUploads"]);
    expect(taken(all) / lastWeek(waves(140))).toBeCloseTo(1, 1);
    expect(historyUntil(latest, "2021-04-30").vintages).toBeUndefined();
  });

  it("name no more days as having grown than did", () => {
    const latest = uploads((days) => asReported(waves(days), days < 140 ? [0.6, 0.9] : DELAYS));
    expect(mendReports(latest, {}).all.notices).toMatchObject([
      { code: "forecast.lateByUploads", values: { days: 2 } },
    ]);
  });

  it.each([100, 1])("that never grew leave the sharpest drop as it is, at %i patients a day", (size) => {
    const latest = uploads((days) => (days < 140 ? waves(days, size) : asReported(waves(days, size), [0, 0.1, 0.3])));
    expect(mendReports(latest, {}).all.late).toBeUndefined();
    if (size > 1) expect(codesOf(mendReports(latest, {}).all)).toEqual(["forecast.neverLate"]);
  });

  it("that never grew still count for a history that is cut short", () => {
    expect(historyUntil(uploads(waves), "2021-05-01").vintages.map(({ end }) => end)).toEqual([
      "2021-04-22",
      "2021-04-29",
    ]);
    const [earlier, next] = [126, 133].map((days) => admissionsOf({ all: waves(days) }));
    expect(succeeding(earlier, next, true).vintages).toHaveLength(1);
    expect(succeeding(admissionsOf({ all: asReported(waves(126)) }), next, true).vintages).toBeUndefined();
  });

  it("teach them for weekly counts too", () => {
    const fifthMissing = range(7).map(() => 0.8);
    const latest = uploads((days) => byWeeks(asReported(waves(days), fifthMissing)));
    expect(taken(mendReports(latest, {}).all) / lastWeek(waves(140))).toBeCloseTo(1, 1);
  });

  it("teach nothing when they count something else, are complete, or are uploaded again", () => {
    const latest = admissionsOf({ all: waves(140) });
    expect(learntCompleteness(succeeding(admissionsOf({ all: waves(126, 30) }), latest))).toBeUndefined();
    expect(mendReports(uploads(waves), {}).all.notices).toEqual([]);
    expect(succeeding(uploads(waves), latest)).toEqual(uploads(waves));
  });
});

describe("a batch day", () => {
  const batched = waves(140, 20).with(136, 400);

  it("is named, and taken as a usual day unless the planner keeps it", () => {
    expect(mend(batched).notices).toMatchObject([
      { code: "forecast.batchDay", values: { date: "2021-05-17", count: 400 } },
    ]);
    expect(mend(batched).reported[136]).toBeLessThan(25);
    expect(mend(batched, { keepBatches: true, unfinishedDays: 0 }).reported).toEqual(batched);
  });

  it("is not a regular Monday, nor the start of an outbreak", () => {
    const mondays = range(70).map((day) => (day % 7 === 6 ? 200 : 10));
    for (const daily of [mondays, [...range(30).map(() => 0), 40]]) expect(mend(daily).reported).toEqual(daily);
  });
});
