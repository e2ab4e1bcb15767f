import type { Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import type { StudyRecord } from "@/lib/api/schemas";
import { SECTIONS } from "@/components/data/sections";
import { newStudy } from "@/lib/study/defaults";
import type { Study } from "@/lib/study/schema";
import { caller } from "@/scripts/support/http";
import { sharedApp } from "../support/app";
import { seriousViolations } from "../support/axe";
import { useBrowser } from "../support/browser";
import { loadCase } from "../support/cases";

const browser = useBrowser();
const SOON = { timeout: 60_000 };

const base: Study = {
  ...loadCase("tiny-every-option"),
  name: "Data page",
  routes: [],
  admissions: {
    start: "2021-03-21",
    series: { mild: [5, 6], severe: [1, 2] },
    synthetic: true,
    notes: ["Filled a gap."],
  },
  assumed: { h1: ["beds"], h2: ["beds"] },
};

async function open(query: string, { study = base, locale = "en" } = {}) {
  const api = caller((await sharedApp()).url);
  const { id } = await api.json<StudyRecord>("POST", "/api/studies", study);
  const page = await browser.newPage({ locale });
  await page.goto(`/studies/${id}/data?${query}`);
  const load = () => api.json<StudyRecord>("GET", `/api/studies/${id}`);
  return {
    page,
    stored: <T>(read: (study: Study) => T) => expect.poll(async () => read((await load()).study), SOON),
    async saveAsColleague(change: (study: Study) => void) {
      const { revision, study } = await load();
      change(study);
      await api.json("PUT", `/api/studies/${id}`, { revision, study });
    },
  };
}

const field = (page: Page, name: string) => page.getByRole("textbox", { name, exact: true });
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const section = (page: Page, name: string) => page.getByRole("main").getByRole("link", { name }).click();

async function enter(page: Page, name: string, text: string) {
  await field(page, name).fill(text);
  await page.keyboard.press("Enter");
}

describe("the Data page", () => {
  it("is edited by keyboard alone, and tells 0 from blank and given from assumed", async () => {
    const { page, stored } = await open("section=hospitals");
    const { keyboard } = page;
    const beds = field(page, "Beds, Hospital 1");
    expect(await beds.getAttribute("title")).toBe("Assumed");

    await field(page, "Name, Hospital 1").focus();
    await keyboard.press("Tab");
    await keyboard.press("Tab");
    await keyboard.type("۱٬۲۵۰");
    await keyboard.press("Enter");
    await keyboard.type("-4");
    await keyboard.press("Enter");
    await page.getByText("Enter 0 or more.").waitFor();
    await keyboard.press("Escape");
    expect(await field(page, "Beds, Hospital 2").inputValue()).toBe("196");

    await keyboard.press("ArrowUp");
    await keyboard.press("Tab");
    await keyboard.press("Enter");
    await page.getByRole("dialog").waitFor();
    await keyboard.press("Space");
    await keyboard.press("Enter");
    await keyboard.press("Tab");
    await keyboard.type("0");
    await keyboard.press("Tab");
    await keyboard.press("Delete");
    await keyboard.press("Tab");

    await stored(({ hospitals: [{ beds, admits, bedLimits }], assumed }) => ({
      beds,
      admits,
      bedLimits,
      assumed,
    })).toEqual({
      beds: 1250,
      admits: ["severe"],
      bedLimits: { mild: 0 },
      assumed: { h2: ["beds"] },
    });
    await page.reload();
    expect([await beds.inputValue(), await beds.getAttribute("title")]).toEqual(["1,250", null]);
  });

  it("adds and removes rows, and undoes a removal without losing later edits", async () => {
    const { page, stored } = await open("section=hospitals&kind=temporaryHospital");
    const name = "<img src=x onerror=alert(1)>";
    await button(page, "Add a field hospital").click();
    await field(page, "Name").fill(name);
    await field(page, "Latitude").fill("35.7");
    await field(page, "Longitude").fill("51.4");
    await button(page, "Add").click();
    expect(await field(page, `Beds, ${name}`).getAttribute("title")).toBe("Assumed");
    expect(await field(page, `Exposure, ${name}`).getAttribute("title")).toBe("Estimated");

    await section(page, "Districts");
    await button(page, "Remove, District 2").click();
    await stored(({ scenarios }) => Object.keys(scenarios[0].demand.mild)).toEqual(["d1", "d3"]);
    await enter(page, "Population, District 1", "500");
    await button(page, "Undo").click();
    await stored(({ districts, scenarios, hospitals }) => ({
      people: districts.map(({ population }) => population),
      demand: scenarios[0].demand,
      added: hospitals.at(-1)?.name,
    })).toEqual({ people: [500, 485002, 369594], demand: base.scenarios[0].demand, added: name });
  });

  it("edits travel times, values by period, the horizon and the rules", async () => {
    const { page, stored } = await open("section=routes");
    await enter(page, "Travel time, District 1 to Hospital 1", "9.5");
    await page.getByRole("checkbox", { name: "No way through, District 2 to Hospital 1" }).check();
    await stored(({ routes }) => routes).toEqual([
      { from: "d1", to: "h1", minutes: 9.5 },
      { from: "d2", to: "h1", minutes: null },
    ]);

    await section(page, "Study details");
    await enter(page, "Number of periods", "3");
    await enter(page, "First day", "۱۴۰۰/۰۱/۰۱");
    await section(page, "Other sites");
    await button(page, "Period by period: Supply: Famotidine, Depot 1").click();
    await page.getByRole("textbox", { name: "Period 3" }).fill("10");
    await button(page, "Apply").click();

    await section(page, "Budgets and rules");
    await enter(page, "Care budget", "");
    await button(page, "Use the published rules").click();
    await button(page, "Apply").click();
    await stored((study) => [
      study.startDate,
      study.distributionCenters[0].supply.famotidine,
      study.budgets,
      study.policy?.overflow,
    ]).toEqual(["2021-03-21", [258, 258, 10], { waste: 31556 }, "strict"]);
    await section(page, "History");
    await page
      .getByText(/^258 units[^,]*, 258 units[^,]*,? and 10 units/)
      .first()
      .waitFor();
  });

  it("shows a clash with a colleague's edit, and loses nothing of either", async () => {
    const { page, stored, saveAsColleague } = await open("section=hospitals");
    await field(page, "Beds, Hospital 1").fill("111");
    let colleagueSaved = false;
    // The colleague saves while this edit is on its way.
    await page.route(
      (url) => /^\/api\/studies\/[^/]+$/.test(url.pathname),
      async (route) => {
        if (route.request().method() !== "PUT" || colleagueSaved) return route.continue();
        colleagueSaved = true;
        await saveAsColleague(({ hospitals }) => void ([hospitals[0].beds, hospitals[1].beds] = [22, 33]));
        await route.continue();
      },
    );
    await page.keyboard.press("Enter");
    await page.getByRole("dialog").getByRole("button", { name: "Keep mine" }).click();
    await stored(({ hospitals }) => [hospitals[0].beds, hospitals[1].beds]).toEqual([111, 33]);
  });

  it("marks any typed value as assumed, and shows it in the history with its value", async () => {
    const study = { ...base, assumed: undefined, resources: [{ id: "staff" }] };
    const { page, stored } = await open("section=hospitals", { study });
    await enter(page, "Has: Staff, Hospital 1", "40");
    await field(page, "Beds, Hospital 1").fill("77");
    await page.keyboard.press("Alt+a");
    await field(page, "Has: Staff, Hospital 1").click();
    await page.getByRole("button", { name: "Mark as assumed" }).click();
    expect(await field(page, "Beds, Hospital 1").getAttribute("title")).toBe("Assumed");
    await section(page, "Budgets and rules");
    await button(page, "Mark as assumed: Care budget").click();
    await stored(({ hospitals, assumed }) => [hospitals[0].beds, assumed]).toEqual([
      77,
      { h1: ["beds", "resources.staff"], budgets: ["care"] },
    ]);
    await section(page, "History");
    await page
      .getByRole("listitem")
      .filter({ hasText: /Staff.*became\s*40/ })
      .first()
      .waitFor();
  });

  it("shows nothing of waste, medicines or Persian names to a study with none, until it is asked for", async () => {
    const study = {
      ...newStudy("Beds alone"),
      districts: base.districts,
      hospitals: loadCase("tiny").hospitals.slice(0, 1),
    };
    const { page } = await open("section=hospitals", { study });
    for (const name of [
      "Hospitals",
      "Travel times",
      "Patients and their needs",
      "Budgets and rules",
      "Study details",
    ]) {
      await section(page, name);
      await page.getByRole("heading", { name, level: 1 }).waitFor();
      const words = await page.getByRole("main").locator("th, label, h2, nav a").allInnerTexts();
      expect
        .soft(words.filter((text) => /waste|medicine|reproduction|risk|Persian|Other sites/i.test(text)))
        .toEqual([]);
    }
    await section(page, "Overview");
    await button(page, "Plan waste too").click();
    await button(page, "Add a disposal center").waitFor();
  });

  it("lets a phone reach every column", async () => {
    const { page } = await open("section=hospitals");
    await page.setViewportSize({ width: 360, height: 740 });
    await field(page, "Latitude, Hospital 1").click();
    expect(await field(page, "Name, Hospital 1").evaluate((name) => name.getBoundingClientRect().left)).toBeLessThan(0);
  });

  it("leads an empty study to its next step", async () => {
    const { page } = await open("", { study: newStudy("Empty") });
    await page.getByRole("heading", { name: "Not ready to plan yet" }).waitFor();
    await button(page, "Add districts").click();
    await page.getByText("No districts yet.").waitFor();
    expect(new URL(page.url()).searchParams.get("section")).toBe("districts");
  });

  it.each(["en", "fa"])("passes axe and clips no value in any section, in %s", async (locale) => {
    const { page } = await open("", { locale });
    await page.locator(".leaflet-container").waitFor();
    for (const name of SECTIONS) {
      await page.locator(`a[href$="section=${name}"]`).click();
      await page.locator(`a[href$="section=${name}"][aria-current]`).waitFor();
      expect.soft(await seriousViolations(page), name).toEqual([]);
      const clipped = await page
        .locator("input")
        .evaluateAll((inputs) =>
          inputs.filter((input) => input.scrollWidth > input.clientWidth + 1).map(({ ariaLabel }) => ariaLabel),
        );
      expect.soft(clipped, name).toEqual([]);
    }
  });
});
