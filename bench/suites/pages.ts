/**
 * How long each page keeps Chromium's main thread busy at a stretch, at a country's size. It reads a trace, whose CPU
 * times hold on a busy machine too. With SURGEPLAN_TEST_URL it uses that server, and a solved copy of the study if it has one.
 */
import { type Browser, chromium, type Page } from "playwright-core";
import type { Run, RunSummary, StudyRecord, StudySummary } from "@/lib/api/schemas";
import { caller } from "@/scripts/support/http";
import { launchApp } from "@/scripts/support/launch";
import { buildPages } from "@/scripts/support/steps";
import { loadCase } from "@/tests/support/cases";
import { findChromium } from "@/tests/support/chromium";
import { printTable } from "../table";

const MAP = ".leaflet-container :is(path, canvas)";
const SETTINGS = { bestValue: true, gap: 0.02 };

interface Visit {
  path: string;
  /** Is there once the page has all its data. */
  ready: string;
  /** Done afterwards, and measured with the load. */
  then?(page: Page): Promise<void>;
}

async function eachTab(page: Page): Promise<void> {
  for (const tab of await page.getByRole("main").getByRole("tab").all()) await tab.click();
}

const VISITS: Record<string, Visit> = {
  "This week": { path: "", ready: MAP },
  Plan: { path: "/plan", ready: "[role=tabpanel]" },
  "Plan, and each of its tabs": { path: "/plan", ready: "[role=tabpanel]", then: eachTab },
  Forecast: { path: "/forecast", ready: MAP },
  Data: { path: "/data", ready: MAP },
  "Data: hospitals": { path: "/data?section=hospitals", ready: "tbody input" },
  "Data: travel times": { path: "/data?section=routes", ready: "tbody input" },
  Evidence: { path: "/evidence?part=analyses", ready: "[role=tabpanel]" },
  Briefing: { path: "/report", ready: MAP },
};

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** In microseconds: on the clock, and of the thread's CPU. */
  dur?: number;
  tdur?: number;
  args?: { name?: string };
}

async function measure(browser: Browser, url: string, { path, ready, then }: Visit): Promise<Record<string, number>> {
  const page = await browser.newPage({ locale: "en", viewport: { width: 1366, height: 768 } });
  page.setDefaultTimeout(60_000);
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  await page.goto(url + path);
  await page.locator(ready).first().waitFor();
  await then?.(page);
  await page.waitForLoadState("networkidle");
  await page.evaluate("new Promise(requestIdleCallback)");
  const events: TraceEvent[] = JSON.parse((await browser.stopTracing()).toString()).traceEvents;
  await page.close();
  const mains = events.filter(({ args }) => args?.name === "CrRendererMain");
  const tasks = events.filter(
    ({ name, pid, tid }) => name === "RunTask" && mains.some((main) => main.pid === pid && main.tid === tid),
  );
  const longest = (time: "dur" | "tdur"): number =>
    Math.round(tasks.reduce((most, task) => Math.max(most, task[time] ?? 0), 0) / 1000);
  return {
    "longest task, ms of CPU": longest("tdur"),
    "ms on the clock": longest("dur"),
    "tasks over 200 ms of CPU": tasks.filter(({ tdur = 0 }) => tdur > 200_000).length,
  };
}

async function solvedCountry(url: string): Promise<string> {
  const api = caller(url);
  const study = loadCase("country");
  const stored = (await api.json<StudySummary[]>("GET", "/api/studies")).find(({ name }) => name === study.name);
  const { id } = stored ?? (await api.json<StudyRecord>("POST", "/api/studies", study));
  const [earlier] = await api.json<RunSummary[]>("GET", `/api/studies/${id}/runs?kind=solve`);
  await api.finished(
    (earlier ?? (await api.json<Run>("POST", `/api/studies/${id}/solves`, { settings: SETTINGS }))).id,
  );
  return id;
}

const given = process.env.SURGEPLAN_TEST_URL;
if (!given) buildPages();
const app = given ? undefined : await launchApp({ env: { SURGEPLAN_EXAMPLE: "none" } });
const browser = await chromium.launch(await findChromium());
try {
  const url = given ?? app!.url;
  const id = await solvedCountry(url);
  const rows = [];
  for (const [page, visit] of Object.entries(VISITS)) {
    rows.push({ page, ...(await measure(browser, `${url}/studies/${id}`, visit)) });
  }
  printTable("The pages at a country's size", rows);
} finally {
  await browser.close();
  await app?.stop();
}
