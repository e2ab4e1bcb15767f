import { range, sumBy } from "es-toolkit";
import { beforeAll, describe, expect, it } from "vitest";
import { previewFile } from "@/lib/files/import";
import { disruptionOfKind, setDisruptionOfKind } from "@/lib/forecast/disruption";
import { runForecast } from "@/lib/forecast/run";
import {
  clustersInUse,
  heaviestScenario,
  tailCover,
  withAssumedDisruption,
  withoutSurge,
  withSurge,
} from "@/lib/forecast/scenario-edits";
import { forecastInput, pathScenario, regionTotals, withScenarios } from "@/lib/forecast/scenarios";
import type { Forecast } from "@/lib/forecast/schema";
import { loadOf } from "@/lib/forecast/statistics";
import { applyEdits } from "@/lib/study/apply-edits";
import { districtShares, sharesOverTime } from "@/lib/study/district-shares";
import { parseStudy } from "@/lib/study/parse";
import type { Study } from "@/lib/study/schema";
import { SITE_KINDS } from "@/lib/study/sites";
import { removeScenario, setDemand, setProbability } from "@/lib/study/tables/scenarios";
import { loadCase } from "../support/cases";
import { admissionsOf, quick, sharedThreads, waves } from "./support";

const context = sharedThreads();
const bare: Study = {
  ...loadCase("small"),
  scenarios: [],
  admissions: admissionsOf({ mild: waves(100), severe: waves(100, 20) }),
};
const probabilities = ({ scenarios }: Study) => scenarios.map(({ probability }) => probability);
let forecast: Forecast;
let study: Study;

beforeAll(async () => {
  const { admissions, settings } = forecastInput(bare, quick({ clusters: 3, periods: 99 }));
  forecast = await runForecast(admissions, settings, context);
  study = parseStudy(withScenarios(bare, forecast, { clusters: 3, disruption: true }));
});

describe("a study's scenarios", () => {
  it("split each total over the districts by population", () => {
    const people = sumBy(study.districts, ({ population }) => population);
    expect(study.startDate).toBe(forecast.start);
    study.scenarios.forEach(({ demand, probability }, index) => {
      expect(probability).toBe(forecast.scenarios[index].probability);
      for (const { id, population } of study.districts) {
        expect(demand.severe[id][1]).toBeCloseTo((forecast.scenarios[index].totals.severe[1] * population) / people, 1);
      }
    });
  });

  it("follow the districts' recent admissions, and keep the population share of a district with none recorded", () => {
    const districts = ["a", "b", "constructor"].map((id) => ({ ...bare.districts[0], id, population: 1000 }));
    const counts = (early: number, late: number) => range(100).map((day) => (day < 44 ? early : late));
    const admissions = { ...bare.admissions!, byDistrict: { mild: { a: counts(0, 300), b: counts(900, 100) } } };
    const shares = (severity: string) => districtShares({ ...bare, districts, admissions }, severity);
    [1 / 2, 1 / 6, 1 / 3].forEach((share, index) => expect(shares("mild")[index]).toBeCloseTo(share, 3));
    expect(shares("severe")).toEqual([1 / 3, 1 / 3, 1 / 3]);
  });

  it("give more to a district that is gaining, the more so in a heavy future, and less as time goes on", () => {
    const districts = ["a", "b"].map((id) => ({ ...bare.districts[0], id }));
    const [a, b] = [range(100).map((day) => (day < 86 ? 50 : 100)), range(100).map(() => 50)];
    const admissions = { ...admissionsOf({ mild: a.map((count) => count + 50) }), byDistrict: { mild: { a, b } } };
    const gaining = { ...bare, periodDays: 14, districts, admissions };
    const [light, heavy] = [500, 6000].map((count) => sharesOverTime(gaining, "mild", [count, count, count]));
    const shares = [districtShares(gaining, "mild"), light[2], light[0], heavy[0]].map(([share]) => share);
    expect(shares).toEqual([...new Set(shares)].sort());
    expect(heavy[0][0] + heavy[0][1]).toBeCloseTo(1, 12);
  });

  it("are more disrupted the heavier they are, for every kind of site", () => {
    for (const kind of SITE_KINDS) {
      const [low, , high] = study.scenarios.map((scenario) => disruptionOfKind(study, scenario, kind));
      expect(high, kind).toBeGreaterThan(low);
      expect(high, kind).toBeLessThan(0.2);
    }
  });

  it("come in any number, with the same expected demand", () => {
    const expected = ({ scenarios }: Study) => sumBy(scenarios, (one) => one.probability * loadOf(regionTotals(one)));
    for (const clusters of [1, 5, 8]) {
      const other = parseStudy(withScenarios(bare, forecast, { clusters }));
      expect(other.scenarios).toHaveLength(clusters);
      expect(expected(other)).toBeCloseTo(expected(study), 0);
    }
  });

  it("are refused, by name, for a severity with no admissions", () => {
    expect(() => forecastInput({ ...bare, admissions: admissionsOf({ mild: waves(100) }) })).toThrow(
      "admissions.series.severe",
    );
    expect(() => forecastInput({ ...bare, admissions: undefined })).toThrow("no admissions");
    expect(() => forecastInput({ ...bare, periodDays: 3.5 })).toThrow("periodDays: must be a whole number of days");
  });
});

describe("a planner's edits", () => {
  it("choose k, which can be told from the study until its demand is edited", () => {
    const five = parseStudy(withScenarios(withSurge(study, forecast), forecast, { clusters: 5 }));
    expect(five.scenarios.map(({ id }) => id)).toEqual(["s1", "s2", "s3", "s4", "s5", "surge"]);
    expect(clustersInUse(setProbability(five, "s1", 0.5), forecast)).toBe(5);
    const cell = { scenario: "s2", severity: "mild", district: study.districts[0].id, period: 0 };
    expect(clustersInUse(setDemand(five, cell, 1), forecast)).toBeUndefined();
    expect(clustersInUse({ ...study, scenarios: [] }, forecast)).toBeUndefined();
  });

  it("add a surge that covers more of the tail, and take it away again", () => {
    const surged = parseStudy(withSurge(withSurge(study, forecast), forecast));
    expect(surged.scenarios.map(({ id }) => id)).toEqual(["s1", "s2", "s3", "surge"]);
    expect(heaviestScenario(surged)).toMatchObject({ id: "surge", probability: 0.05 });
    expect(tailCover(study, forecast, surged.scenarios[3])).toBeGreaterThan(
      tailCover(study, forecast, study.scenarios[2]),
    );
    expect(probabilities(withoutSurge(surged))).toEqual(probabilities(study).map((share) => expect.closeTo(share, 9)));
  });

  it("carry their disruption over to the sample paths nearest in load", () => {
    const edited = setDisruptionOfKind(study, "s3", "hospital", 0.5);
    const [light, heavy] = [forecast.paths[0], forecast.paths.at(-1)!].map((path) =>
      pathScenario(edited, path, "path"),
    );
    expect(disruptionOfKind(study, heavy, "hospital")).toBe(0.5);
    expect(light.disruption).toEqual(study.scenarios[0].disruption);
    expect(loadOf(regionTotals(heavy))).toBeCloseTo(loadOf(forecast.paths.at(-1)!), 0);
    expect(parseStudy({ ...study, scenarios: [heavy] }).scenarios).toEqual([heavy]);
  });
});

describe("forecasting again", () => {
  const again = (before: Study, changes = {}) => parseStudy(withScenarios(before, forecast, changes));
  const lost = (each: Study, site = "h1") => each.scenarios.map(({ disruption }) => disruption?.[site]);

  it("assumes no disruption, unless the study or the published method asks for it", () => {
    expect(again(bare).scenarios.filter(({ disruption }) => disruption)).toEqual([]);
    expect(lost(again(study))).toEqual(lost(study));
    const published = { ...forecast, method: "published" } as const;
    expect(lost(withScenarios(bare, published, { clusters: 3 }))).toEqual(lost(study));
    expect(lost(withScenarios(bare, published, { clusters: 1, disruption: false }))).toEqual([undefined]);
  });

  it("keeps a figure that was given, by the scenario's rank, and works the assumed ones out afresh", () => {
    const edited = structuredClone(study);
    edited.scenarios[2].disruption!.h1 = 0.5;
    const five = again(edited, { clusters: 5 });
    const fresh = again(bare, { clusters: 5, disruption: true });
    expect(lost(five)).toEqual([...lost(fresh).slice(0, 3), 0.5, 0.5]);
    expect(lost(five, "h2")).toEqual(lost(fresh, "h2"));
    expect(lost(again(withAssumedDisruption(edited, forecast, false)))).toEqual([undefined, undefined, 0.5]);
  });

  it("keeps the number of scenarios and the surge, until the surge is removed", () => {
    const chosen = setProbability(withSurge(again(study, { clusters: 2 }), forecast), "surge", 0.1);
    expect(forecastInput(chosen).settings.clusters).toBe(2);
    expect(again(chosen).scenarios).toMatchObject([{ id: "s1" }, { id: "s2" }, { id: "surge", probability: 0.1 }]);
    expect(again(removeScenario(chosen, "surge")).scenarios).toHaveLength(2);
  });

  it("names the run that made the scenarios, until others take their place", async () => {
    const made = again(study, { run: "r1" });
    expect(withSurge(made, forecast).forecast?.run).toBe("r1");
    expect(again(made).forecast?.run).toBeUndefined();
    const rows = range(1, made.periods + 1).map((period) => `mine,${period},10,1`);
    const bytes = Buffer.from(["scenario,period,mild,severe", ...rows].join("\n"));
    const imported = await previewFile({ bytes, file: "own.csv", table: "scenarios", study: made });
    expect(imported.study?.forecast).toEqual({ ...made.forecast, run: undefined });
  });

  it("treats a site that was added or imported like the others of its kind", async () => {
    const [lat, lon] = [study.hospitals[0].lat + 0.01, study.hospitals[0].lon];
    const site = { id: "new", name: "New", lat, lon, temporary: false, beds: 10 };
    const bytes = Buffer.from(`id,name,lat,lon,beds\nnew,New,${lat},${lon},10`);
    const imported = await previewFile({ bytes, file: "new.csv", table: "hospitals", study });
    for (const grown of [applyEdits(study, [{ type: "addHospital", site }]), imported.study!]) {
      expect(lost(grown, "new")).toEqual(lost(study));
      const five = again(grown, { clusters: 5 });
      expect(lost(five, "new")).toEqual(lost(five));
    }
  });
});
