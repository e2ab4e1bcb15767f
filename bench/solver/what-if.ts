/** A what-if on the example, in Chromium: from the key that ends an edit until the page shows the answer. */
import { readFileSync } from "node:fs";
import { type Browser, chromium } from "playwright-core";
import { isFinished, type Run, type RunSummary, type StudyRecord } from "@/lib/api/schemas";
import { DEFAULT_SETTINGS, planIn } from "@/lib/model/result";
import { parseStudy } from "@/lib/study/parse";
import { caller } from "@/scripts/support/http";
import { launchApp } from "@/scripts/support/launch";
import { inRoot } from "@/scripts/support/paths";
import { buildPages } from "@/scripts/support/steps";
import { findChromium } from "@/tests/support/chromium";

const ANSWER = '[aria-label="The answer"]';
const WAITING = { polling: 10, timeout: 300_000 };

interface TypedEdit {
  name: string;
  /** Whose panel holds the field. */
  site?: string;
  field: string;
  value: number;
}

/** Seconds until the page shows a checked plan, and until that is proved and has no better neighbour. */
interface Times {
  shown: number;
  settled: number;
}

const study = parseStudy(JSON.parse(readFileSync(inRoot("examples/tehran.json"), "utf8")));

function editsOf(open: string[]): TypedEdit[] {
  const [largest] = study.hospitals.filter(({ temporary }) => !temporary).sort((a, b) => b.beds - a.beds);
  const opened = study.hospitals.find(({ id }) => open.includes(id))!;
  const care = study.budgets!.care!;
  return [
    { name: "two more beds at the largest hospital", site: largest.id, field: "Beds", value: largest.beds + 2 },
    { name: "half the beds at the largest hospital", site: largest.id, field: "Beds", value: largest.beds / 2 },
    { name: "half the beds at an open field hospital", site: opened.id, field: "Beds", value: opened.beds / 2 },
    { name: "care budget × 1.25", field: "Care budget", value: 1.25 * care },
    { name: "care budget × 0.8", field: "Care budget", value: 0.8 * care },
    { name: "demand × 0.8", field: "Demand", value: 80 },
  ];
}

/** Each edit starts from the unedited study in a new tab, and with no other run going on. */
async function measure(browser: Browser, url: string, id: string, edit: TypedEdit): Promise<Times> {
  const api = caller(url);
  const page = await browser.newPage({ baseURL: url, locale: "en", viewport: { width: 1366, height: 768 } });
  await page.goto(`/studies/${id}/plan${edit.site ? `?site=${edit.site}` : ""}`);
  await page.getByRole("region", { name: "Options" }).waitFor(WAITING);
  await page.locator("[data-site]").first().waitFor();
  const field = page.getByRole("textbox", { name: edit.field, exact: true });
  await field.fill(String(Math.round(edit.value)));

  const started = performance.now();
  async function secondsUntil(heading: string): Promise<number> {
    const compares = (selector: string): boolean =>
      /with no bed/.test(document.querySelector(selector)?.textContent ?? "");
    await page.waitForFunction(compares, heading, WAITING);
    return (performance.now() - started) / 1000;
  }
  await page.keyboard.press("Enter");
  const shown = await secondsUntil(`${ANSWER} h2`);
  const settled = await secondsUntil(`${ANSWER}[aria-busy=false] h2`);
  await page.close();

  const runs = await api.json<RunSummary[]>("GET", `/api/studies/${id}/runs`);
  for (const run of runs.filter((each) => !isFinished(each))) {
    await api.json("POST", `/api/runs/${run.id}/cancel`);
    await api.finished(run.id);
  }
  const { output } = await api.finished<"solve">(runs.find(({ interactive }) => interactive)!.id);
  if (output?.status !== "complete") throw new Error(`The what-if with ${edit.name} did not settle.`);
  console.error(`  ${edit.name}: ${shown.toFixed(1)} s, ${settled.toFixed(1)} s, solving ${output.effort.seconds} s`);
  return { shown, settled };
}

export async function timeWhatIfs(): Promise<Times[]> {
  buildPages();
  const app = await launchApp({ env: { SURGEPLAN_EXAMPLE: "none" } });
  let browser: Browser | undefined;
  try {
    const api = caller(app.url);
    const { id } = await api.json<StudyRecord>("POST", "/api/studies", study);
    await api.finished((await api.json<Run>("POST", `/api/studies/${id}/forecasts`, {})).id);
    const unedited = await api.json<Run>("POST", `/api/studies/${id}/solves`, { settings: DEFAULT_SETTINGS });
    const advice = planIn((await api.finished<"solve">(unedited.id)).output!)!;
    const open = Object.entries(advice.open).flatMap(([site, periods]) => (periods.length > 0 ? site : []));
    browser = await chromium.launch(await findChromium());
    const times = [];
    for (const edit of editsOf(open)) times.push(await measure(browser, app.url, id, edit));
    return times;
  } finally {
    await browser?.close();
    await app.stop();
  }
}
