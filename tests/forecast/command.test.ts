import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { addDays } from "@/lib/forecast/history";
import { forecastSchema } from "@/lib/forecast/schema";
import { parseStudy } from "@/lib/study/parse";
import { solveBlockers } from "@/lib/study/readiness";
import { casePath, hasOutside, outsidePath } from "../support/cases";
import { surgeplan } from "../support/cli";
import { waves } from "./support";

const folder = mkdtempSync(path.join(tmpdir(), "surgeplan-forecast-"));
afterAll(() => rmSync(folder, { recursive: true }));

const file = path.join(folder, "north.csv");
writeFileSync(
  file,
  ["day,admitted", ...waves(84).map((count, day) => `${addDays("2021-01-01", day)},${count}`)].join("\n"),
);
const forecast = (...flags: string[]) => surgeplan(["forecast", file, "--series", "mild=admitted", ...flags]);

describe("surgeplan forecast", () => {
  it("writes the forecast file with its backtest, and says the rest on standard error", async () => {
    const { code, stdout, stderr } = await forecast("--periods", "3", "--period-days", "7", "--backtest");
    expect(code).toBe(0);
    const written = forecastSchema.parse(JSON.parse(stdout));
    expect(written).toMatchObject({ start: "2021-03-26", periodDays: 7, method: "calibrated" });
    expect(written.series.mild.quantiles["0.5"]).toHaveLength(3);
    expect(written.backtest?.origins).toHaveLength(4);
    expect(stderr).toMatch(/Short history.*relative WIS.*assuming no change/s);
  });

  it("writes a study that is ready to solve, over the study's own periods", async () => {
    const out = path.join(folder, "study.json");
    const flags = ["--share", "severe=0.1", "--study", casePath("tiny"), "--clusters", "2", "--surge", "--out", out];
    expect(await forecast(...flags)).toMatchObject({ code: 0, stdout: "" });
    const study = parseStudy(JSON.parse(readFileSync(out, "utf8")));
    expect(study.scenarios.map(({ name }) => name)).toEqual(["Low", "High", "Surge"]);
    expect(solveBlockers(study)).toEqual([]);

    const table = await surgeplan(["forecast", "--study", out, "--hubverse", "--location", "N1"]);
    expect(table.stdout.split("\n")[1]).toMatch(/^2021-03-25,14 day inc hosp mild,1,N1,2021-04-08,quantile,0.025,\d/);
  });

  it.each([
    [["--until", "2021-01-20"], "at least 28 days"],
    [["--study", casePath("tiny")], 'no admissions for the severity "severe"'],
    [["--networks", "0"], "from 1 to 500"],
  ])("refuses %j with exit code 2", async (flags, message) => {
    expect(await forecast(...flags)).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
  });

  it.skipIf(!hasOutside)("forecasts a region's share of Iran's published series", async () => {
    const reading = ["--series", "mild=Inpatients", "--share", "severe=0.12", "--scale", "0.1"];
    const effort = ["--networks", "2", "--threads", "1"];
    const { stdout } = await surgeplan(["forecast", outsidePath("admissions/iran.csv"), ...reading, ...effort]);
    const { start, series, notices } = forecastSchema.parse(JSON.parse(stdout));
    expect([start, notices]).toEqual(["2021-05-04", []]);
    expect(series.mild.quantiles["0.5"][0] / series.mild.history.at(-1)!).toBeCloseTo(1, 0);
  });
});
