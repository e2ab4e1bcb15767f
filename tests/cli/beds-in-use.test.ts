/** Berlin's intensive care in autumn 2020, when only its beds in use were counted. The file is read in place. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { regionTotals } from "@/lib/forecast/scenarios";
import { hasOutside, outsidePath } from "../support/cases";
import { surgeplan } from "../support/cli";

const folder = mkdtempSync(path.join(tmpdir(), "surgeplan-beds-"));
afterAll(() => rmSync(folder, { recursive: true }));

function written(name: string, ...lines: string[]) {
  writeFileSync(path.join(folder, name), lines.join("\n"));
  return path.join(folder, name);
}

async function run(...args: string[]) {
  const out = path.join(folder, "out.json");
  const { code, stderr } = await surgeplan([...args, "--out", out]);
  expect(code, stderr).toBe(0);
  return { stderr, made: JSON.parse(readFileSync(out, "utf8")) };
}

const saved = (study: object) => written("study.json", JSON.stringify(study));
const imported = async (study: object, ...args: string[]) =>
  (await run("import", ...args, "--study", saved(study))).made;
const forecast = (study: object) => run("forecast", "--study", saved(study), "--networks", "2", "--threads", "1");
const solved = (study: object) => run("solve", saved(study), "--best-value", "--threads", "1");

describe.skipIf(!hasOutside)("a wave with no admissions", () => {
  let study;
  beforeAll(async () => {
    const districts = written("districts.csv", "name,lat,lon,population,area km2", "Berlin,52.52,13.4,3660000,890");
    const hospitals = written(
      "hospitals.csv",
      "name,lat,lon,beds,temporary,opening cost,period cost,lead days",
      "Central,52.55,13.35,250,no,,,",
      "Hall,52.5,13.27,80,yes,2000000,300000,14",
    );
    const beds = ["--series", "ICU=faelle_covid_aktuell", "--where", "bundesland_name=Berlin", "--until", "2020-11-01"];
    study = (await run("import", "districts", districts)).made;
    study = await imported(study, "occupancy", outsidePath("beds/germany-icu.csv"), ...beds);
    study = (await forecast(await imported(study, "hospitals", hospitals))).made;
  }, 240_000);

  it("is planned from the beds in use, once a field hospital admits its patients", async () => {
    expect(study.hospitals[0].occupied).toEqual({ ICU: 190 });
    expect((await solved(study)).stderr).toContain("No candidate field hospital admits the patients that are expected");

    const { stderr } = await solved({ ...study, hospitals: study.hospitals.map(({ admits, ...rest }) => rest) });
    expect(stderr).toContain("order Hall for 2020-11-16");
    expect(stderr).toContain("estimated from its beds in use");
    expect(stderr).not.toContain("No candidate field hospital");
  }, 120_000);

  it("is slowed from a date with no earlier day changed, as the planner's assumption", async () => {
    const growthChange = { from: "2020-11-06", delayDays: 10, weekly: -0.3 };
    const { made, stderr } = await forecast({ ...study, forecast: { ...study.forecast, growthChange } });
    const [before, after] = [study, made].map(({ scenarios }) => scenarios.map((one) => regionTotals(one).ICU));
    expect(after.map((weeks) => weeks.slice(0, 2))).toEqual(before.map((weeks) => weeks.slice(0, 2)));
    expect(after.filter((weeks, at) => weeks[2] >= before[at][2])).toEqual([]);
    expect(stderr).toContain("The planner assumes");
    expect((await solved(made)).made.warnings[0].code).toBe("forecast.growth.slower");
  }, 120_000);
});
