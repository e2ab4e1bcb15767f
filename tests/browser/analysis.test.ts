import type { Page } from "playwright-core";
import { beforeAll, describe, expect, it } from "vitest";
import type { Study } from "@/lib/study/schema";
import { field, handStudy, hospital, minimum } from "../support/hand-study";
import { seriousViolations } from "../support/axe";
import { useBrowser } from "../support/browser";
import { storeStudy } from "../support/stored-study";

const browser = useBrowser();

/** 100 patients, of whom 80% must be admitted; 60 beds, and 30 more for all of the budget. */
const study = (changes: Partial<Study> = {}) =>
  handStudy({
    ...minimum(0.8),
    hospitals: [hospital("h", 60, { name: "<b>Central</b>" }), field("t", 30, { periodCost: 100 })],
    budgets: { care: 100 },
    ...changes,
  });

const topic = (page: Page, name: string) => page.getByRole("group").getByRole("button", { name });
const row = (page: Page, name: string) => page.getByRole("row").filter({ hasText: name }).innerText();

describe("the Analysis page", () => {
  let page: Page;
  let id: string;

  beforeAll(async () => {
    const stored = await storeStudy(study());
    await stored.solve({ settings: {} });
    id = stored.id;
    page = await browser.newPage();
    await page.goto(`/studies/${id}/evidence?part=analyses`);
    await page.getByRole("button", { name: "Run the analysis" }).waitFor();
  });

  it("varies demand in one click, marks the case with no plan, and keeps the result", async () => {
    await topic(page, "Demand").click();
    await page.getByText("No plan meets the requirements in one case").waitFor();
    await page.reload();
    await page.getByRole("figure", { name: "Patients with no bed" }).getByText("No plan").waitFor();
    expect(await row(page, "+10%")).toContain("81.8%");
    expect(await row(page, "+20%")).toContain("No plan");
    expect(await seriousViolations(page)).toEqual([]);
  });

  it("offers no waste budget to vary in a study with no waste", async () => {
    expect([await topic(page, "Care budget").count(), await topic(page, "Waste budget").count()]).toEqual([1, 0]);
  });

  it("says when there is nothing to vary", async () => {
    const stored = await storeStudy(study({ budgets: {} }));
    await stored.solve({ settings: {} });
    const unlimited = await browser.newPage();
    await unlimited.goto(`/studies/${stored.id}/evidence?part=analyses`);
    await topic(unlimited, "Care budget").click();
    expect(await unlimited.getByRole("heading", { name: /no care budget/ }).innerText()).toBe(
      "The study has no care budget to vary",
    );
  });

  it("stress-tests the plan, in either language", async () => {
    await topic(page, "Will it hold?").click();
    await page.getByText(/In \d+ of 100 futures/).waitFor();
    expect(await page.locator("main").innerText()).toContain("The scenarios do not come from a forecast");
    // The hall's 100, and 10 patients with no bed at the assumed value of 33.3.
    expect(await row(page, "All scenarios")).toContain("433");

    const persian = await browser.newPage({ locale: "fa" });
    await persian.goto(page.url());
    await persian.getByText(/آینده از ۱۰۰/).waitFor();
    expect(await seriousViolations(persian)).toEqual([]);
  });

  it("says what more beds would buy, and turns that into a what-if", async () => {
    await topic(page, "What would help?").click();
    expect(await row(page, "100 more beds at <b>Central</b>")).toMatch(/\+10\s+−100/);
    expect(await row(page, "10% more care budget")).toContain("No clear gain");
    await page.getByRole("button", { name: "Try as a what-if" }).first().click();
    await page.waitForURL(/plan\?.*whatIf=/);
  });
});

it("a study with no plan is explained on the Plan page, and mended in one click", async () => {
  const stored = await storeStudy(study({ budgets: { care: 50 } }));
  await stored.solve({ settings: { grid: 1 } });
  const page = await browser.newPage();
  await page.goto(`/studies/${stored.id}/plan`);
  await page.getByText("100 in care, and the care budget is 50").waitFor();
  expect(await seriousViolations(page)).toEqual([]);
  await page
    .getByRole("listitem")
    .filter({ hasText: "raise the care budget to 100" })
    .getByRole("button", { name: "Apply" })
    .click();
  await page.getByRole("region", { name: "The chosen plan" }).getByText("90%").first().waitFor();
});
