import type { Page, Route } from "playwright-core";
import { describe, expect, it } from "vitest";
import type { StudyRecord } from "@/lib/api/schemas";
import type { Study } from "@/lib/study/schema";
import { admissionsOf, waves } from "../forecast/support";
import { seriousViolations } from "../support/axe";
import { useBrowser } from "../support/browser";
import { loadCase } from "../support/cases";
import { storeStudy } from "../support/stored-study";

const browser = useBrowser();
const SOON = { timeout: 60_000 };

const withHistory = (days: number): Study => ({
  ...loadCase("tiny"),
  scenarios: [],
  admissions: { ...admissionsOf({ mild: waves(days), severe: waves(days, 20) }), synthetic: true },
});

async function open(study: Study) {
  const { api, id } = await storeStudy(study);
  const page = await browser.newPage();
  await page.goto(`/studies/${id}/forecast`);
  const load = () => api.json<StudyRecord>("GET", `/api/studies/${id}`);
  const stored = <T>(read: (study: Study) => T) => expect.poll(async () => read((await load()).study), SOON);
  return { api, id, page, load, stored };
}

const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).last().click();
const see = (page: Page, text: string | RegExp) => page.getByText(text).first().waitFor();

async function enter(page: Page, name: string, text: string) {
  await page.getByRole("textbox", { name, exact: true }).fill(text);
  await page.keyboard.press("Enter");
}

describe("the Forecast page", () => {
  it("forecasts, takes a planner's edits, backtests, exports, and goes out of date", async () => {
    const { api, id, page, load, stored } = await open(withHistory(98));
    await see(page, "There is no forecast yet");
    await see(page, "Synthetic");
    // A quick forecast is over by the time the page first asks for it.
    const onceOver = async (route: Route) => {
      await api.finished(route.request().url().split("/").at(-1)!);
      await route.continue();
    };
    await page.route(/\/api\/runs\/[^/]+$/, onceOver, { times: 1 });
    await press(page, "Run forecast");
    await see(page, 'Short history: "Mild" has 98 days');
    await see(page, /The heaviest scenario, High, covers \d+%/);

    await page.getByRole("combobox", { name: "Number of scenarios" }).selectOption("2");
    await press(page, "Add a surge scenario");
    await enter(page, "Probability: Surge", "20");
    await enter(page, "Disruption of Hospitals: Low", "35");
    await stored(({ scenarios }) => [
      scenarios.map(({ name }) => name),
      scenarios[2]?.probability,
      scenarios[0].disruption?.h1,
    ]).toEqual([["Low", "High", "Surge"], 0.2, 0.35]);

    await press(page, "Run backtest");
    await see(page, /Over the first 14 days, the forecast has \d+% of the error/);
    await page.getByRole("radio", { name: "Severe" }).click();
    await page.waitForURL(/severity=severe/);
    await page.reload();
    await see(page, "Demand by district: Severe");
    await page.getByRole("table", { name: "Backtest scores" }).waitFor();
    expect(await seriousViolations(page)).toEqual([]);

    await press(page, "Export");
    const link = await page.getByRole("menuitem", { name: /hubverse/ }).getAttribute("href");
    expect(await (await page.request.get(link!)).text()).toContain("2021-04-08,14 day inc hosp severe,1,");

    const { revision, study } = await load();
    await api.json("PUT", `/api/studies/${id}`, {
      revision,
      study: { ...study, admissions: withHistory(112).admissions },
    });
    await page.reload();
    await see(page, "have changed since this forecast was made");
    expect(await page.getByRole("combobox", { name: "Number of scenarios" }).count()).toBe(0);
  });

  it("shows the progress of the published method, and cancels it with the scenarios untouched", async () => {
    const { scenarios } = loadCase("tiny");
    const { page, stored } = await open({ ...withHistory(200), scenarios });
    await press(page, "Settings");
    await page.getByRole("combobox", { name: "Method" }).selectOption("published");
    await enter(page, "Networks", "500");
    await press(page, "Run forecast");
    await see(page, /\d+ of 1,000/);
    await press(page, "Cancel");
    await see(page, "The last forecast was cancelled");
    await stored((study) => study.scenarios).toEqual(scenarios);
  });

  it("says why a study cannot be forecast", async () => {
    const { page } = await open(withHistory(20));
    await press(page, "Run forecast");
    await see(page, "A forecast needs at least 28 days of admissions, and there are 20.");

    const { id } = await storeStudy(loadCase("tiny"));
    await page.goto(`/studies/${id}/forecast`);
    await see(page, "Plans use the study's own scenarios");
    expect(await page.getByRole("button", { name: "Run forecast" }).count()).toBe(0);
  });
});
