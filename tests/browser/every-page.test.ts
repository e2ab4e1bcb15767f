/** Opens every page of a study that has real results, and markup wherever a planner can write. */
import type { Page } from "playwright-core";
import { beforeAll, describe, expect, it } from "vitest";
import { SECTIONS } from "@/components/data/sections";
import type { Run, WhatIf } from "@/lib/api/schemas";
import { addDays } from "@/lib/forecast/history";
import { LOCALES } from "@/lib/i18n/locales";
import { parseStudy } from "@/lib/study/parse";
import { pages } from "../access/entry-points";
import { admissionsOf, quick, waves } from "../forecast/support";
import { sharedApp } from "../support/app";
import { useBrowser, WHOLE_BRIEFING } from "../support/browser";
import { loadCase } from "../support/cases";
import { storeStudy } from "../support/stored-study";
import { auditor, MARKUP } from "./audit";

const browser = useBrowser();

const CHART = ".recharts-surface";
const SITE = "[data-site]";
/** Each page, and what it shows only once its results are there. */
const RESULTS: Record<string, string[]> = {
  "/": ["main a[href^='/studies/'] :text('<img')"],
  "/studies/new": ["main input"],
  "/studies/{id}": [CHART, ".leaflet-container", "table"],
  "/studies/{id}/data": [SITE],
  "/studies/{id}/forecast": [CHART, ".leaflet-container", "table"],
  "/studies/{id}/plan": [CHART, SITE],
  "/studies/{id}/report": [CHART, SITE, WHOLE_BRIEFING],
  "/studies/{id}/evidence": [CHART, "table"],
  "/studies/{id}/evidence?part=analyses": [CHART],
  "/studies/{id}/evidence?part=backtest": [CHART, "table"],
  "/studies/{id}/data?section=history": ["ol ul"],
};
/** These need accounts, and accounts.test.ts audits them. */
const ELSEWHERE = ["/sign-in", "/account", "/admin", "/admin/storage", "/no-access"];

let studyId: string;
let query: URLSearchParams;

function studyWithMarkup() {
  const tiny = loadCase("tiny");
  const admissions = {
    ...admissionsOf({ mild: waves(98, 12), severe: waves(98, 3) }),
    source: MARKUP,
    notes: [MARKUP],
  };
  const severities = tiny.severities.map((severity) => ({ ...severity, minCoverage: 0 }));
  const text = JSON.stringify({
    ...tiny,
    admissions,
    severities,
    description: MARKUP,
    attribution: MARKUP,
    currency: MARKUP,
  });
  const inJson = JSON.stringify(MARKUP).slice(1, -1);
  // Every name, and the ids of a severity, a medicine, a district and two sites.
  return parseStudy(
    JSON.parse(text.replaceAll('"name":"', `$&${inJson}`).replace(/"(severe|naproxen|d1|h1|t1)"/g, `"${inJson}$1"`)),
  );
}

beforeAll(async () => {
  const study = studyWithMarkup();
  const { api, id, solve } = await storeStudy(study);
  const complete = async (kind: string, body: object) => {
    const run = await api.finished((await api.json<Run>("POST", `/api/studies/${id}/${kind}`, body)).id);
    expect(run.error ?? run.status).toBe("done");
  };
  await complete("forecasts", { settings: quick({ clusters: 2 }) });
  await complete("backtests", { settings: quick() });
  await complete("replays", { settings: { from: addDays(study.admissions!.start, 84), periods: 1 } });
  const { runId, plans } = await solve({ settings: { grid: 2 } });
  for (const settings of [{ kind: "insights" }, { kind: "stress", paths: 5, gap: 0.05 }]) {
    await complete("analyses", { settings, plan: { runId, planId: plans[0].id } });
  }
  const edits = [{ type: "site", id: study.hospitals[0].id, set: { beds: 40 } }];
  const whatIf = await api.json<WhatIf>("POST", `/api/studies/${id}/what-ifs`, { name: MARKUP, edits });
  await solve({ settings: { grid: 2 }, whatIfId: whatIf.id });
  studyId = id;
  query = new URLSearchParams({ run: runId, plan: plans[0].id, whatIf: whatIf.id });
});

async function open(path: string, locale = "en") {
  const page = await browser.newPage({ locale });
  const audit = await auditor(page, (await sharedApp()).url);
  await page.goto(
    path.includes("{id}") && !path.endsWith("forecast")
      ? `${path.replace("{id}", studyId)}${path.includes("?") ? "&" : "?"}${query}`
      : path.replace("{id}", studyId),
  );
  for (const selector of RESULTS[path]) await page.locator(selector).first().waitFor();
  return { page, audit };
}

it("leaves no page out", () => {
  expect([...Object.keys(RESULTS).filter((path) => !path.includes("?")), ...ELSEWHERE].sort()).toEqual(
    pages.map(({ path }) => path).sort(),
  );
});

describe.each(LOCALES)("in %s", (locale) => {
  it.each(Object.keys(RESULTS))("%s is accessible, shows names as text and asks no other host", async (path) => {
    const { page, audit } = await open(path, locale);
    expect(await page.locator("html").getAttribute("lang")).toBe(locale);
    await audit(path);
    await page.close();
  });
});

describe("names stay text", () => {
  async function expectTooltips(page: Page, selector: string) {
    const shapes = await page.locator(selector).all();
    expect(shapes.length, selector).toBeGreaterThan(0);
    for (const shape of shapes.slice(0, 3)) {
      // Shapes overlap, so a real pointer could not be sure of reaching this one.
      await shape.dispatchEvent("mouseover");
      await page.locator(".leaflet-tooltip").filter({ hasText: MARKUP }).first().waitFor();
      expect(await page.locator(".leaflet-tooltip img").count()).toBe(0);
      await shape.dispatchEvent("mouseout");
      await page.locator(".leaflet-tooltip").first().waitFor({ state: "detached" });
    }
  }

  it("in the map's tooltips, a site's panel and a plan's tables", async () => {
    const { page, audit } = await open("/studies/{id}/plan");
    await expectTooltips(page, ".leaflet-marker-icon:has([data-site])");
    await page.getByRole("checkbox", { name: "All flows" }).check();
    await expectTooltips(page, "path.leaflet-interactive[fill='none']");
    await expectTooltips(page, "path.leaflet-interactive:not([fill='none'])");
    await page.locator(SITE).first().press("Enter");
    await page.getByRole("heading").filter({ hasText: MARKUP }).first().waitFor();
    await audit("a site's panel");
    for (const tab of await page.getByRole("tab").all()) {
      await tab.click();
      await audit(await tab.innerText(), { axe: false });
    }
  });

  it("in every section of the data", async () => {
    const { page, audit } = await open("/studies/{id}/data");
    for (const section of SECTIONS) {
      await page.locator(`main nav a[href*='section=${section}']`).click();
      await page.locator(`main nav a[href*='section=${section}'][aria-current]`).waitFor();
      await audit(section, { axe: false });
    }
  });
});
