import type { Page } from "playwright-core";
import { beforeAll, expect, it } from "vitest";
import type { RunSummary, StudyRecord, WhatIf } from "@/lib/api/schemas";
import { field, handStudy, hospital } from "../support/hand-study";
import { seriousViolations } from "../support/axe";
import { useBrowser, wholeBriefing } from "../support/browser";
import { storeStudy } from "../support/stored-study";

const browser = useBrowser();

/** 100 patients and 60 beds. The tent takes 10 more at 10 each, the hall 20 at 30 each, and the dome 10 at 90 each. */
const study = handStudy({
  startDate: "2021-11-09",
  currency: "USD",
  hospitals: [
    hospital("h", 60),
    field("hall", 20, { name: "Hall", nameFa: "تالار", periodCost: 600 }),
    field("tent", 10, { name: "Tent", periodCost: 100, exposure: 5 }),
    field("dome", 10, { name: "Dome", periodCost: 900 }),
  ],
  parameters: { valuePerPatient: 50 },
  assumed: { parameters: ["valuePerPatient"] },
});

let page: Page;
let stored: Awaited<ReturnType<typeof storeStudy>>;

const button = (name: string) => page.getByRole("button", { name, exact: true });
const region = (name: string) => page.getByRole("region", { name, exact: true });
const words = async (name: string) => (await region(name).innerText()).replace(/[\u2068\u2069]/g, "");
const solves = () => stored.api.json<RunSummary<"solve">[]>("GET", `/api/studies/${stored.id}/runs?kind=solve`);

beforeAll(async () => {
  stored = await storeStudy(study);
  await stored.solve({ settings: { trade: "flows", grid: 1 } });
  page = await browser.newPage();
  await page.goto(`/studies/${stored.id}/plan`);
});

it("goes on from a stored front to options", async () => {
  await region("The chosen plan").getByRole("heading", { name: "Plan 1" }).waitFor();
  await stored.solve({ settings: {} });
  await page.reload();
  await region("Options").waitFor();
  await page.getByText(/^\d+ plans in/).waitFor();
});

const option = (name: RegExp) => region("Options").getByRole("button", { name });
const answer = () => page.locator('[aria-label="The answer"][aria-busy="false"]');
async function enter(name: string, value: number) {
  await page.getByRole("textbox", { name, exact: true }).fill(String(value));
  await page.keyboard.press("Enter");
}

it("leads with the chance of running short, the advice and its value, and each option's step", async () => {
  expect(await words("Beds short")).toMatch(/running short by 22 Nov is 100%\.\s+If so, you then lack about 40 beds/);
  const options = await words("Options");
  expect(options).toContain("Open Hall and Tent from 9 Nov.");
  expect(options).toContain("Against carrying on as now, 30 more patients get a bed, at 23.3 USD each.");
  expect(options).toContain("20 more than in option 3 get a bed, at 30 USD each.");
  expect(options).toMatch(/worth 50 USD for each patient\.\s+Assumed\s+.*stays the advice from 30 USD to 90 USD/);
  expect(options).toContain("10 more than in option 1 get a bed, at 90 USD each.");
  expect(options).toMatch(
    /Tent from 9 Nov\s+10 more than in option 4 get a bed, at 10 USD each\.\s+30 have no bed.*risk index 100/,
  );
  expect(await page.locator('[data-label="hall"]').innerText()).toBe("Hall");
  expect(await seriousViolations(page)).toEqual([]);

  await option(/Carry on as now/).click();
  await page.locator('[data-site="hall"][data-state="unused"]').waitFor();
  expect(await words("The chosen plan")).toMatch(/Patients with a bed\s+60%\s+Patients with no bed\s+40/);
});

it.each(["Beds", "Patients"])("dates the periods of the charts under %s", async (name) => {
  await page.getByRole("tab", { name, exact: true }).click();
  const chart = page.getByRole("tabpanel", { name }).locator(".recharts-wrapper", { hasText: "Period starting" });
  await chart.first().waitFor();
  expect(await chart.first().textContent()).toContain("9 Nov");
});

it("tells the same story in the briefing, with Persian names on the Persian page", async () => {
  const persian = await browser.newPage({ locale: "fa" });
  await persian.goto(`/studies/${stored.id}/report`);
  await persian.locator('[data-label="hall"]').getByText("تالار").waitFor();
  await persian.getByText(/۳۰ بیمار بیشتر/).waitFor();
  await wholeBriefing(persian);
  const text = await persian.getByRole("article").innerText();
  expect(text).toContain("حدود ۴۰ تخت کم است.");
  expect(text).not.toContain("Hall");
  await persian.close();
});

it("starts a what-if from the advice in place, and stands a hall down when it no longer pays", async () => {
  await page.goto(`/studies/${stored.id}/plan?site=h`);
  const [{ id: runId }] = await solves();
  await enter("Beds", 58);
  await answer().getByRole("heading", { name: "Worse on the whole. Patients with no bed rise by 2, to 12." }).waitFor();
  await page.getByText("The same sites and measures open, on the same dates.").waitFor();
  const asked = (await solves()).find(({ interactive }) => interactive);
  expect(asked).toMatchObject({ from: { runId, planId: "advice" }, settings: { bestValue: true } });

  await enter("Beds", 79);
  await answer()
    .getByText("Better on the whole. Patients with no bed rise by 1, to 11. Sites cost 600 USD less.")
    .waitFor();
  await page.locator('[data-site="hall"][data-state="unused"]').waitFor();
  expect(await answer().getByRole("img", { name: "Worse" }).count()).toBe(0);
  await button("Discard changes").click();
  await region("Options").waitFor();
});

it("keeps to carrying on as now when a limit is added to it, also after a reload", async () => {
  await page.goto(`/studies/${stored.id}/plan`);
  await option(/Carry on as now/).click();
  await button("More").click();
  await enter("Site cost under", 5000);
  await page.waitForURL(/new=none/);
  await page.reload();
  await answer().getByText("40 patients have no bed.").waitFor();
  await button("Back to the advice").click();
  await region("Options").waitFor();
});

it("tries what would help on the option that was analysed, as one what-if however often it is pressed", async () => {
  for (const isFirst of [true, false]) {
    await page.goto(`/studies/${stored.id}/plan?view=binds`);
    await option(/Carry on as now/).click();
    await page.waitForURL(/plan=baseline/);
    await page.locator('[data-site="hall"][data-state="unused"]').waitFor();
    if (isFirst) await button("Run the analysis").click();
    const lever = page.getByRole("row", { name: /100 more beds/ });
    expect(await lever.innerText()).toContain("+40");
    await lever.getByRole("button", { name: "Try as a what-if" }).click();
    await answer()
      .getByRole("heading", { name: /Patients with no bed fall by 40, to 0/ })
      .waitFor();
  }
  expect(await stored.api.json<WhatIf[]>("GET", `/api/studies/${stored.id}/what-ifs`)).toHaveLength(1);
});

it("has the paper's front one click away", async () => {
  await page.goto(`/studies/${stored.id}/plan`);
  await page.getByRole("radio", { name: "The paper’s front" }).click();
  await page.getByRole("link", { name: "The paper’s published rules" }).waitFor();
  await page.getByRole("radio", { name: "Options" }).click();
  await region("Options").waitFor();
  expect((await solves()).filter(({ edits, interactive }) => edits.length === 0 && !interactive)).toHaveLength(2);
});

it("gives the advice within a limit on the risk from sites", async () => {
  await button("Settings").click();
  await page.getByLabel("Risk from sites at most").fill("1");
  await button("Solve with these settings").click();
  await page.getByRole("heading", { name: /^Open .?Hall.? from 9 Nov\.$/ }).waitFor();
  expect((await solves())[0].settings).toMatchObject({ bestValue: true, limits: { exposure: 1 } });
});

it("offers to make an option's value the study's, which makes it the advice", async () => {
  await page.getByRole("radio", { name: "Options" }).click();
  await option(/^3 .?Tent/).click();
  await button("Make that the study’s value").click();
  await option(/^1 Open .?Tent.? from 9 Nov/).waitFor();
  const { study: saved } = await stored.api.json<StudyRecord>("GET", `/api/studies/${stored.id}`);
  expect(saved.parameters.valuePerPatient).toBeLessThan(30);
  expect(await words("Options")).not.toContain("Assumed");
});

it("keeps Solve on a phone's screen", async () => {
  const phone = await browser.newPage({ viewport: { width: 360, height: 640 } });
  await phone.goto(`/studies/${stored.id}/plan`);
  await phone.getByRole("region", { name: "Options" }).waitFor();
  const { x, y, width, height } = (await phone.getByRole("button", { name: "Solve", exact: true }).boundingBox())!;
  expect([x >= 0, x + width <= 360, y + height <= 640]).toEqual([true, true, true]);
  expect(await phone.locator("main").evaluate((main) => main.scrollWidth - main.clientWidth)).toBe(0);
});

it("tells apart options that differ only in timing, and gives each order's chance of being used", async () => {
  const scenario = (id: string, probability: number, d: number[]) => ({ id, probability, demand: { mild: { d } } });
  const timed = await storeStudy(
    handStudy({
      startDate: "2021-11-09",
      periods: 4,
      policy: { closing: "any" },
      scenarios: [
        scenario("calm", 0.7, [60, 60, 60, 60]),
        scenario("surge", 0.3, [110, 110, 85, 75]),
        scenario("never", 0, [900, 900, 900, 900]),
      ],
      hospitals: [hospital("h", 60), field("hall", 40, { periodCost: 120 })],
      measures: [{ id: "pause", name: "Pause", periodCost: 20, postpones: 7, adds: { h: { beds: 10 } } }],
      parameters: { valuePerPatient: 25 },
      routes: [{ from: "h", to: "hall", minutes: 5 }],
    }),
  );
  await timed.solve({ settings: {} });
  await page.goto(`/studies/${timed.id}/plan`);
  const table = page.getByRole("table", { name: "All plans" });
  await table.waitFor();
  const names = await table.locator("tbody td:nth-child(2)").allInnerTexts();
  expect(new Set(names).size).toBe(names.length);
  expect(names.filter((name) => name.includes("("))).not.toEqual([]);
  expect(await words("Options")).toContain("28 planned admissions put off");
  expect(await page.getByRole("combobox", { name: "Scenario" }).innerText()).not.toContain("never");

  await page.getByRole("tab", { name: "Decisions" }).click();
  const decisions = await words("What to decide, and by when");
  expect(decisions).toMatch(/240 · about 24 patients · 30% chance of being used\s+Insurance/);
  expect(decisions).toContain("Beds that are ordered in time may go unused.");
});
