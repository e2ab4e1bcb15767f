import { range } from "es-toolkit";
import type { Locator, Page, Route } from "playwright-core";
import { expect, it } from "vitest";
import type { RunSummary } from "@/lib/api/schemas";
import { readWorkbook } from "@/lib/files/formats/table/workbook";
import { addDays } from "@/lib/forecast/history";
import type { Study } from "@/lib/study/schema";
import { seriousViolations } from "../support/axe";
import { useBrowser, wholeBriefing } from "../support/browser";
import { button, enter, field, storedStudy, textFile } from "../support/import-page";
import { district } from "../support/hand-study";
import { storeStudy } from "../support/stored-study";
import { accept, advised, part, startUpdate, takeWeek } from "../support/week-page";
import { FROM, wave } from "../week/wave";

const browser = useBrowser();
const mapping = { series: [{ name: "mild", column: "admissions" }], shares: [] };
const PARTS = ["How full we are", "What to do today", "What to watch", "Where", "What holds us back"];

/** Seven days from the first of the week with this number, counted from 0. */
function weekFile(week: number, daily: number) {
  const days = range(7).map((day) => `${addDays(FROM, 7 * week + day)},${daily}`);
  return textFile(`week-${week}.csv`, ["date,admissions", ...days].join("\n"));
}

/** A rising wave that has no forecast yet, taken to its first advice with one button. */
async function firstWeek(changes: Partial<Study> = {}) {
  const study = wave([], changes, 1.4);
  const stored = await storeStudy({ ...study, admissions: { ...study.admissions!, mapping } });
  const page = await browser.newPage();
  await page.goto(`/studies/${stored.id}`);
  await button(page, "Get the advice").click();
  await advised(page, "12 Feb 2024");
  return { ...stored, page };
}

const formOf = async (page: Page) => {
  const form = part(page, "2. What really happened");
  await form.getByText("The first day moves on").waitFor();
  const values = await form.locator("input").evaluateAll((all) => all.map((it) => [it.value, it.checked]));
  return { text: await form.innerText(), values };
};

it("shows the five parts on one screen, in both languages and on a phone, and agrees with the briefing", async () => {
  const { id, page } = await firstWeek();
  const overflow = (on: Page) =>
    on.locator("main").evaluate((main) => [main.scrollWidth - main.clientWidth, main.scrollHeight - main.clientHeight]);
  const texts = await Promise.all(PARTS.map((name) => part(page, name).locator("p").first().innerText()));
  expect(await part(page, "How full we are").innerText()).toMatch(/of 700 beds today[^]*Up 40% in a week/);
  expect(await part(page, "What to do today").innerText()).toMatch(/Order\s+a\s[^]*patients.*chance of use/);
  expect(await overflow(page)).toEqual([0, 0]);
  expect(await seriousViolations(page)).toEqual([]);
  expect(await page.getByRole("navigation").getByRole("link").allInnerTexts()).toEqual(
    "This week,Plan,Forecast,Data,Evidence".split(","),
  );

  await page.getByRole("link", { name: "Briefing" }).click();
  await page.getByRole("article").waitFor();
  expect(await Promise.all(PARTS.map((name) => part(page, name).locator("p").first().innerText()))).toEqual(texts);

  const persian = await browser.newPage({ locale: "fa" });
  await persian.goto(`/studies/${id}`);
  await part(persian, "امروز چه کنیم").waitFor();
  expect(await overflow(persian)).toEqual([0, 0]);
  expect(await persian.locator("main").innerText()).not.toMatch(/\d/);
  expect(await seriousViolations(persian)).toEqual([]);

  await page.setViewportSize({ width: 375, height: 700 });
  for (const path of ["/report", ""]) {
    await page.goto(`/studies/${id}${path}`);
    await part(page, "What to do today").waitFor();
    if (path) await wholeBriefing(page);
    expect((await overflow(page))[0], path).toBe(0);
  }
});

it("gives Forecast's range and a number to watch, and speaks of nothing that the study lacks", async () => {
  const { id, page } = await firstWeek({ districts: [...wave().districts, { ...district("far"), lat: 1 }] });
  await part(page, "Where").getByText("No hospital").waitFor();
  expect(await part(page, "What to watch").innerText()).toMatch(
    /expects [\d,]+ admissions in the next 7 days, and its scenarios run from [\d,]+ to [\d,]+/,
  );
  expect(await part(page, "How full we are").innerText()).toMatch(/the chance is \d+% and you would lack about \d/);
  async function rangeOn(within: Locator, date: string) {
    await within.getByRole("button", { name: /table/i }).first().click();
    const heads = await within.getByRole("columnheader").allInnerTexts();
    const cells = within.getByRole("row").filter({ hasText: date }).first().locator("th, td");
    return (await cells.nth(heads.findIndex((head) => head.startsWith("80% range"))).innerText()).match(/[\d,]+/g);
  }
  const shown = await rangeOn(part(page, "How full we are"), "10 Mar");
  expect(shown).toHaveLength(2);
  await page.goto(`/studies/${id}/forecast`);
  expect(await rangeOn(page.locator("section").filter({ hasText: "Beds in use:" }).last(), "10 Mar")).toEqual(shown);

  // The study has no currency, no waste and no medicines.
  const pages = {
    "": "The money",
    "/plan": "Site cost",
    "/report": "Assumptions",
    "/evidence?part=analyses": "Care budget",
    "/data?section=rules": "Care budget",
  };
  for (const [path, ready] of Object.entries(pages)) {
    await page.goto(`/studies/${id}${path}`);
    await page.getByText(ready).or(page.getByLabel(ready)).first().waitFor();
    expect
      .soft((await page.getByRole("main").innerText()).match(/.*(\d[KM]? money|waste|medicine|depot).*/gi), path)
      .toBeNull();
  }
});

it("marks a slower growth as the planner's assumption, on the Plan tab and in its briefing", async () => {
  const { page } = await firstWeek();
  await page.getByRole("link", { name: "Plan", exact: true }).click();
  await page.getByRole("textbox", { name: "Change in weekly growth" }).fill("-30");
  await page.keyboard.press("Enter");
  await page.locator('[aria-label="The answer"][aria-busy="false"]').waitFor();
  const mark = /Growth, as the planner assumes[^]*30% slower a week, 10 days after 12 Feb/;
  expect(await page.getByRole("main").innerText()).toMatch(mark);
  await page.getByRole("link", { name: "Briefing" }).first().click();
  await expect.poll(() => page.getByRole("article").innerText()).toMatch(mark);
});

it("reads a census by the columns that the planner chooses", async () => {
  const { page } = await firstWeek();
  const dialog = await startUpdate(page, weekFile(0, 80), textFile("census.csv", "name,A,B\nh,530,12"));
  await dialog.getByRole("alert").waitFor();
  await button(page, "Choose the census columns").click();
  await field(page, "All patients in bed").selectOption("A");
  await button(page, "Apply").click();
  await page.getByText("The census counts 530 patients in bed").waitFor();
});

it("takes a week by keyboard, and says what changed", async () => {
  const { id, page } = await firstWeek();
  async function press(name: string) {
    const target = button(page, name).and(page.locator(":enabled"));
    await target.waitFor();
    for (let tabs = 0; !(await target.evaluate((it) => it === document.activeElement)); tabs++) {
      expect(tabs, name).toBeLessThan(60);
      await page.keyboard.press("Tab");
    }
    await page.keyboard.press("Enter");
  }
  await press("Accept the list");
  await page.getByText("Accepted", { exact: true }).waitFor();
  await press("Update with new counts");
  await page.getByLabel("Choose the new admissions file").setInputFiles(weekFile(0, 200));
  expect((await formOf(page)).text).toMatch(/you accepted for the week of 12 Feb 2024[^]*Was: Not ordered/);
  expect(await seriousViolations(page)).toEqual([]);
  await press("Update and plan again");
  await advised(page, "19 Feb 2024");
  await page.getByText(/in 7 days, and 1,400 came\. That is above every scenario\./).waitFor();
  await page.getByText(/It projected [\d,]+ in bed, and an estimated [\d,]+ are\./).waitFor();
  expect(await part(page, "What changed").innerText()).toMatch(/since the plan of 12 Feb 2024\s+.*more patients/);
  expect((await storedStudy(page, id)).hospitals[1]).toMatchObject({ ordered: true, leadDays: 7 });
});

it("starts from the followed plan after a look at an old run, and the same again after an undo", async () => {
  const { api, id, page } = await firstWeek();
  await accept(page);
  await takeWeek(page, "19 Feb 2024", weekFile(0, 80));
  await startUpdate(page, weekFile(1, 110));
  const form = await formOf(page);
  expect(form.text).toContain("the week of 19 Feb 2024");

  const runs = await api.json<RunSummary[]>("GET", `/api/studies/${id}/runs?kind=solve`);
  await page.goto(`/studies/${id}/plan?run=${runs.at(-1)!.id}`);
  await page.getByRole("link", { name: "This week" }).click();
  await startUpdate(page, weekFile(1, 110));
  expect(await formOf(page)).toEqual(form);
  await button(page, "Update and plan again").click();
  await advised(page, "26 Feb 2024");
  const { ledger } = await storedStudy(page, id);

  await button(page, "Undo the update").click();
  await button(page, "Go back a week").click();
  await advised(page, "19 Feb 2024");
  await startUpdate(page, weekFile(1, 110));
  expect(await formOf(page)).toEqual(form);
  await button(page, "Update and plan again").click();
  await advised(page, "26 Feb 2024");
  expect((await storedStudy(page, id)).ledger).toEqual(ledger);
});

it("follows the planner's own list, and asks about spending that the budget does not cover", async () => {
  const { id, page } = await firstWeek();
  await button(page, "Change it").click();
  for (const name of ["a", "b"]) await page.getByLabel(`Order: ${name}`).uncheck();
  await page.getByLabel("Order: c").check();
  await button(page, "Accept this list").click();
  await page.getByText("Accepted with changes").waitFor();
  expect(await part(page, "What to do today").getByRole("listitem").allInnerTexts()).toEqual([
    expect.stringMatching(/^Order\s+c\s/),
  ]);

  const { run, plan } = (await storedStudy(page, id)).followed!;
  const workbook = await page.request.get(`/api/runs/${run}/plans/${plan}/export`);
  expect(workbook.headers()["content-disposition"]).not.toContain("what-if");
  const { cells } = (await readWorkbook(await workbook.body(), "plan.xlsx")).find(({ name }) => name === "decisions")!;
  const [last, effect] = ["last day to decide", "takes effect"].map((name) => cells[0].indexOf(name));
  const struck = cells.find(([site]) => site === "a")!;
  expect([struck[last], struck[effect]]).toEqual(["2024-02-19", "2024-03-04"]);
  await page.goto(`/studies/${id}/plan?run=${run}`);
  await page.getByText("This is the list that was accepted with changes").waitFor();
  await page.goto(`/studies/${id}`);

  const dialog = await startUpdate(page, weekFile(0, 80));
  await dialog.getByRole("button", { name: /^Show 2 more/ }).click();
  await dialog.getByRole("radiogroup", { name: "b", exact: true }).getByLabel("On order").check();
  await dialog.getByText("The plan had: Not ordered").waitFor();
  await dialog.getByText("Left: 46.3K").waitFor();
  await enter(dialog, "Spent on care in these days", "60000");
  await dialog.getByText("60,000 was spent from the care budget, which has 50,000.").waitFor();
  expect(await button(page, "Update and plan again").isDisabled()).toBe(true);
  await enter(dialog, "Raise the care budget by", "30000");
  await button(page, "Update and plan again").click();
  await advised(page, "19 Feb 2024");
  const { hospitals, budgets } = await storedStudy(page, id);
  expect(hospitals.filter(({ ordered }) => ordered).map((site) => site.id)).toEqual(["b", "c"]);
  expect(budgets).toEqual({ care: 20_000 });
});

async function withNewDays() {
  const week = await firstWeek();
  const { api, id } = week;
  const record = await api.json<{ study: Study; revision: number }>("GET", `/api/studies/${id}`);
  const admissions = { ...wave([80], {}, 1.4).admissions!, mapping };
  await api.json("PUT", `/api/studies/${id}`, { revision: record.revision, study: { ...record.study, admissions } });
  return week;
}

it("leads from new days on the Data page into the update", async () => {
  const { id, page } = await withNewDays();
  await page.goto(`/studies/${id}/data`);
  await page.getByRole("link", { name: "Update with these days" }).click();
  await page.getByText("The first day moves on by 7 days, to 19 Feb 2024.").waitFor();
  expect((await formOf(page)).text).toContain("which nobody accepted");
});

/** A forecast can end before its cancelling arrives. Then another study is tried. */
async function stoppedUpdate(): ReturnType<typeof withNewDays> {
  const week = await withNewDays();
  const { api, id } = week;
  const { forecastRunId } = await api.json<{ forecastRunId: string }>("POST", `/api/studies/${id}/updates`, {});
  await api.json("POST", `/api/runs/${forecastRunId}/cancel`);
  return (await api.finished(forecastRunId)).status === "cancelled" ? week : stoppedUpdate();
}

it("offers to finish a stopped update once it knows that it is stopped, and finishes it", async () => {
  const { api, id, page } = await stoppedUpdate();
  const [forecast] = await api.json<RunSummary[]>("GET", `/api/studies/${id}/runs?kind=forecast`);
  const held = new Promise<Route>((hold) => void page.route(`**/api/runs/${forecast.id}`, hold, { times: 1 }));
  await page.goto(`/studies/${id}`);
  const request = await held;
  await page.getByRole("progressbar").waitFor();
  expect(await button(page, "Finish the update").count()).toBe(0);
  await request.continue();

  await button(page, "Undo the update").waitFor();
  await button(page, "Finish the update").click();
  await advised(page, "19 Feb 2024");
  expect((await storedStudy(page, id)).followed?.startDate).toBe("2024-02-19");
});
