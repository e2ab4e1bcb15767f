import { afterAll, beforeAll, expect, it } from "vitest";
import type { Page } from "playwright-core";
import { type App, startApp } from "../support/app";
import { useBrowser } from "../support/browser";

const browser = useBrowser();
/** The solve is of the example's real size, on a machine that other tests keep busy. */
const SOLVED = { timeout: 480_000 };
let app: App;

beforeAll(async () => {
  app = await startApp({ example: "unsolved" });
});
afterAll(() => app?.stop());

const goTo = (page: Page, name: string) =>
  page.getByRole("navigation").getByRole("link", { name, exact: true }).click();
const openSites = (page: Page) =>
  page
    .locator('[data-site][data-state="open"]')
    .evaluateAll((sites) => sites.map((site) => site.getAttribute("data-site")).sort());
const scenarios = (page: Page) =>
  page
    .getByRole("table", { name: "Scenarios", exact: true })
    .filter({ has: page.getByRole("textbox") })
    .innerText();
const chosenPlan = (page: Page) => page.getByRole("region", { name: "The chosen plan" });

it("takes the example from admissions to plans on the map, and has it all after a restart", async () => {
  const page = await browser.newPage({ baseURL: app.url });
  await page.goto("/");
  await page
    .getByRole("link", { name: /Tehran/ })
    .first()
    .click();

  await goTo(page, "Forecast");
  await page.getByRole("button", { name: "Run forecast" }).last().click();
  const forecast = await scenarios(page);

  await goTo(page, "Plan");
  // The Forecast page has a Settings button too.
  await page.waitForURL(/\/plan/);
  await page.getByRole("button", { name: "Settings" }).click();
  await page.getByLabel("Levels to try").fill("2");
  await page.getByLabel("How close to the best").selectOption("0.05");
  await page.getByLabel("Stop after").fill(String(SOLVED.timeout / 1000));
  await page.getByRole("button", { name: "Solve with these settings" }).click();
  await page.getByText(/^\d+ plans in/).waitFor(SOLVED);
  await page.locator('[data-site][data-state="open"]').first().waitFor();
  const recommended = await openSites(page);

  const last = page.getByRole("region", { name: "Options" }).getByRole("button").last();
  await last.click();
  await last.and(page.locator("[aria-pressed=true]")).waitFor();
  await chosenPlan(page).and(page.locator("[aria-busy=false]")).waitFor();
  await expect.poll(() => new URL(page.url()).searchParams.get("plan"), { timeout: 60_000 }).not.toBeNull();
  await expect.poll(() => openSites(page), { timeout: 60_000 }).not.toEqual(recommended);
  const points = page.getByRole("listbox").getByRole("option");
  const count = await points.count();
  const [sites, figures] = [await openSites(page), await chosenPlan(page).innerText()];

  await app.restart();
  await page.reload();
  await expect.poll(() => openSites(page), { timeout: 60_000 }).toEqual(sites);
  expect(await chosenPlan(page).innerText()).toBe(figures);
  await expect.poll(() => points.count(), { timeout: 60_000 }).toBe(count);
  await goTo(page, "Forecast");
  expect(await scenarios(page)).toBe(forecast);
});
