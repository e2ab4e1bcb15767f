import { readFileSync } from "node:fs";
import { range, sumBy } from "es-toolkit";
import { expect, it } from "vitest";
import { walloniaWithMeasures } from "@/bench/solver/wallonia";
import type { Run } from "@/lib/api/schemas";
import { addDays, historyUntil } from "@/lib/forecast/history";
import { formatsFor } from "@/lib/i18n/format";
import { useBrowser } from "../support/browser";
import { hasOutside, outsidePath } from "../support/cases";
import { storedStudy, textFile } from "../support/import-page";
import { storeStudy } from "../support/stored-study";
import { accept, advised, takeWeek } from "../support/week-page";

const browser = useBrowser();
const [FIRST, BUDGET] = ["2020-10-05", 150e6];

it.skipIf(!hasOutside)("takes Wallonia through six weeks with no correction, and its ledger adds up", async () => {
  const whole = walloniaWithMeasures();
  const admissions = historyUntil(whole.admissions!, addDays(FIRST, -1));
  const { api, id, solve } = await storeStudy({ ...whole, admissions, scenarios: [], budgets: { care: BUDGET } });
  const [header, ...rows] = readFileSync(outsidePath("admissions/belgium.csv"), "utf8").trim().split("\n");
  const { date } = formatsFor("en");
  const page = await browser.newPage();
  page.setDefaultTimeout(600_000);
  // The other options and the triggers are most of a week's work, and the ledger depends on neither.
  const settings = { grid: 1, triggers: false };
  await page.route("**/updates", (route) =>
    route.continue({ postData: { ...route.request().postDataJSON(), settings } }),
  );
  await api.finished((await api.json<Run>("POST", `/api/studies/${id}/forecasts`, {})).id);
  await solve({ settings });
  await page.goto(`/studies/${id}`);
  await advised(page, date(FIRST));
  await accept(page);

  for (const week of range(1, 7)) {
    const monday = addDays(FIRST, 7 * week);
    const published = [header, ...rows.filter((row) => row.slice(0, 10) < monday)].join("\n");
    await takeWeek(page, date(monday), textFile(`${monday}.csv`, published));
  }
  const { ledger = [], budgets } = await storedStudy(page, id);
  expect(ledger.map(({ from }) => from)).toEqual(range(6).map((week) => addDays(FIRST, 7 * week)));
  expect(ledger.map(({ confirmed }) => confirmed)).toEqual(ledger.map(({ proposed }) => proposed));
  expect(budgets!.care).toBeLessThan(BUDGET);
  expect(sumBy(ledger, ({ confirmed }) => confirmed)).toBe(BUDGET - budgets!.care!);
});
