import { readFileSync } from "node:fs";
import { sum, sumBy } from "es-toolkit";
import type { Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import type { Run, RunSummary } from "@/lib/api/schemas";
import { readStudy } from "@/lib/migrate/study";
import { quick } from "../forecast/support";
import { handStudy, twoSeverities } from "../support/hand-study";
import { useBrowser } from "../support/browser";
import { hasOutside, outsidePath } from "../support/cases";
import { button, enter, field, storedStudy, textFile } from "../support/import-page";
import { storeStudy } from "../support/stored-study";
import { advised, part, startUpdate } from "../support/week-page";

const browser = useBrowser();

it("mends a priority that is too low with one click", async () => {
  const { id, solve } = await storeStudy(handStudy(twoSeverities(100, 20, { priority: 2, stayDays: 42 })));
  await solve({});
  const page = await browser.newPage();
  await page.goto(`/studies/${id}/plan`);
  await button(page, "Set the priority to 3.1").click();
  await page.waitForURL(/run=/);
  await page.getByText(/^\d+ plans? in/).waitFor();
  expect((await storedStudy(page, id)).severities[1].priority).toBe(3.1);
  await expect.poll(() => page.getByText("can lose their beds").count(), { timeout: 60_000 }).toBe(0);
});

describe.skipIf(!hasOutside)("New York", () => {
  const BOROUGHS = { Bronx: "BX", Kings: "BK", "New York": "MN", Queens: "QN", Richmond: "SI" };

  /** The published file as it would have stood after `days` days. */
  function published(days: number) {
    const [header, ...rows] = readFileSync(outsidePath("admissions/nyc.csv"), "utf8").trim().split("\n");
    const columns = Object.values(BOROUGHS).map((code) => header.split(",").indexOf(`${code}_HOSPITALIZED_COUNT`));
    const lastWeek = sumBy(rows.slice(days - 7, days), (row) => sumBy(columns, (at) => Number(row.split(",")[at])));
    return { file: textFile(`nyc-${days}.csv`, [header, ...rows.slice(0, days)].join("\n")), lastWeek };
  }

  async function expectChanges(page: Page, date: string, came: number) {
    await advised(page, date);
    await page.getByText(`in 7 days, and ${came.toLocaleString("en")} came.`).waitFor();
    await part(page, "What changed").waitFor();
  }

  it("is updated twice, the second time in three actions", async () => {
    const whole = readStudy(JSON.parse(readFileSync(outsidePath("nyc/boroughs.study.json"), "utf8")));
    const { api, id, solve } = await storeStudy({ ...whole, policy: { fairness: "patients" }, budgets: { care: 9e7 } });
    await api.finished(
      (await api.json<Run>("POST", `/api/studies/${id}/forecasts`, { settings: quick({ clusters: 2 }) })).id,
    );
    await solve({ settings: { bestValue: true, gap: 0.05 } });
    const page = await browser.newPage();

    // The study came as a file, so its first update must be told the columns.
    const first = published(37);
    await page.goto(`/studies/${id}`);
    await startUpdate(page, first.file);
    const dialog = page.getByRole("dialog").last();
    await field(dialog, "The file counts").waitFor();
    expect(await page.getByText("The first day moves on").count()).toBe(0);
    await field(dialog, "The file counts").selectOption("Districts, a column for each");
    for (const [name, code] of Object.entries(BOROUGHS)) {
      await field(dialog, name).selectOption(`${code}_HOSPITALIZED_COUNT`);
    }
    await button(dialog, "Apply import").click();
    await page.getByText("The first day moves on by 7 days, to 6 Apr 2020.").waitFor();
    expect((await storedStudy(page, id)).admissions?.mapping).toBeUndefined();
    await enter(page, "Spent on care in these days", "1000000");
    await button(page, "Update and plan again").click();
    await expectChanges(page, "6 Apr 2020", first.lastWeek);
    expect((await storedStudy(page, id)).budgets?.care).toBe(8.9e7);

    const second = published(44);
    await startUpdate(page, second.file);
    await button(page, "Update and plan again").click();
    await expectChanges(page, "13 Apr 2020", second.lastWeek);

    const study = await storedStudy(page, id);
    expect(study.startDate).toBe("2020-04-13");
    expect(sumBy(study.hospitals, ({ occupied = {} }) => sum(Object.values(occupied)))).toBeGreaterThan(1000);
    const [third, before, oldest] = await api.json<RunSummary[]>("GET", `/api/studies/${id}/runs?kind=solve`);
    expect([third.from?.runId, before.from?.runId]).toEqual([before.id, oldest.id]);
  });
});
