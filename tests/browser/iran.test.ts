import { readFileSync } from "node:fs";
import path from "node:path";
import { sumBy } from "es-toolkit";
import { describe, expect, it } from "vitest";
import { parseStudy } from "@/lib/study/parse";
import { setPeriods } from "@/lib/study/tables/periods";
import { useBrowser } from "../support/browser";
import { hasOutside, outsidePath, ROOT } from "../support/cases";
import { applyImport, enter, field, forecastAndSolve, startImport, storedStudy } from "../support/import-page";
import { storeStudy } from "../support/stored-study";

describe.skipIf(!hasOutside)("Iran's national series", () => {
  const browser = useBrowser();

  it("goes as published, with a severe share and a region share, through forecast and solve to the map", async () => {
    const tehran = parseStudy(JSON.parse(readFileSync(path.join(ROOT, "examples/tehran.json"), "utf8")));
    const { id } = await storeStudy({ ...setPeriods(tehran, 1), name: "Tehran, from the national series" });
    const file = outsidePath("admissions/iran.csv");
    const page = await browser.newPage();
    await page.goto(`/studies/${id}/data?section=admissions`);

    const dialog = await startImport(page, file);
    expect(await field(dialog, "Column").inputValue()).toBe("Inpatients");
    await enter(dialog, "Severe share", "12");
    await enter(dialog, "The region’s share", "10");
    await dialog.getByText("scaled to the stated share for the region, 10%").waitFor();
    await applyImport(page, "iran.csv");

    const [names, ...rows] = readFileSync(file, "utf8")
      .trim()
      .split("\n")
      .map((line) => line.split(","));
    const national = sumBy(rows, (row) => Number(row[names.indexOf("Inpatients")]) || 0);
    const { admissions } = await storedStudy(page, id);
    expect(admissions).toMatchObject({ start: "2020-05-15", source: "iran.csv" });
    expect(admissions!.synthetic).toBeUndefined();
    expect(sumBy(admissions!.series.severe, (count) => count)).toBeCloseTo(national * 0.1 * 0.12, 2);
    expect(sumBy(admissions!.series.mild, (count) => count)).toBeCloseTo(national * 0.1 * 0.88, 2);

    await page.getByRole("link", { name: "Forecast", exact: true }).click();
    await page.waitForURL(/\/forecast/);
    const { output } = await forecastAndSolve(page);
    expect((await storedStudy(page, id)).startDate).toBe("2021-05-04");
    expect(output!.status).toBe("complete");
    const recommended = output!.plans.find((plan) => plan.id === output!.recommended)!;
    expect(recommended.objectives.coverage).toBeGreaterThan(0.5);
    const opened = Object.keys(recommended.open);
    expect(opened.length).toBeGreaterThan(0);
    for (const site of opened) await page.locator(`[data-site="${site}"][data-state="open"]`).waitFor();
  });
});
