/**
 * Remakes docs/images from the Tehran example on a running server with no accounts:
 * `npx tsx scripts/screenshots.ts http://127.0.0.1:3000 [NAME...]`. It saves two what-ifs there for as long as it runs.
 * The last pictures replay and update the example, so use a server with a scratch data folder.
 */
import { mkdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium, type Page } from "playwright-core";
import sharp from "sharp";
import { isFinished, type NewWhatIf, type RunSummary, type StudySummary, type WhatIf } from "@/lib/api/schemas";
import { findChromium } from "@/tests/support/chromium";
import { caller } from "./support/http";
import { inRoot } from "./support/paths";

const WAIT_MS = 900_000;
const POLL_MS = 2000;

const WHAT_IFS: NewWhatIf[] = [
  {
    name: "More money for care",
    edits: [
      { type: "budget", budget: "care", amount: 15_000_000 },
      { type: "budget", budget: "waste", amount: 850_000 },
      { type: "site", id: "field-4", set: { beds: 1000 } },
    ],
  },
  { name: "Milad out of action", edits: [{ type: "disrupt", id: "hospital-8", level: 1 }] },
];

const [url, ...names] = process.argv.slice(2);
if (!url) throw new Error("Give the address of a running server.");
const api = caller(url);

/** A run may start another, so the study must be idle twice running. */
async function idle(studyId: string): Promise<void> {
  for (let quiet = 0; quiet < 2; await sleep(POLL_MS)) {
    const runs = await api.json<RunSummary[]>("GET", `/api/studies/${studyId}/runs`);
    quiet = runs.every(isFinished) ? quiet + 1 : 0;
  }
}

async function capture(
  page: Page,
  studyId: string,
  name: string,
  path: string,
  ready: string,
  buttons: (string | RegExp)[] = [],
): Promise<void> {
  if (names.length > 0 && !names.includes(name)) return;
  await page.goto(`/studies/${studyId}/${path}`);
  for (const button of buttons) await page.getByRole("button", { name: button }).click();
  await page.locator(ready).first().waitFor();
  await idle(studyId);
  if (path.includes("view=")) await page.getByRole("tablist").evaluate((tabs) => tabs.scrollIntoView());
  await page.locator("main :is(.animate-spin, [role=progressbar])").first().waitFor({ state: "detached" });
  // The map lays out its names last.
  await sleep(POLL_MS);
  const picture = await page.screenshot({ style: "nextjs-portal { display: none }" });
  await sharp(picture)
    .png({ palette: true, dither: 0 })
    .toFile(inRoot("docs/images", `${name}.png`));
  console.log(`docs/images/${name}.png`);
}

const studies = await api.json<StudySummary[]>("GET", "/api/studies");
const example = studies.find(({ name }) => name === "Tehran example");
if (!example) throw new Error("That server has no study named Tehran example.");
await idle(example.id);
mkdirSync(inRoot("docs/images"), { recursive: true });

const browser = await chromium.launch(await findChromium());
const saved: WhatIf[] = [];
try {
  const page = await browser.newPage({
    baseURL: url,
    locale: "en",
    reducedMotion: "reduce",
    viewport: { width: 1366, height: 768 },
  });
  page.setDefaultTimeout(WAIT_MS);
  await capture(page, example.id, "week", "", ".leaflet-container path");
  await capture(page, example.id, "forecast", "forecast", ".recharts-surface");
  await capture(page, example.id, "plan", "plan", "[aria-label=Options]");
  await capture(page, example.id, "decisions", "plan", "[role=tabpanel] caption", [/to take today/]);
  await capture(page, example.id, "briefing", "report", "article .leaflet-container path");
  for (const whatIf of WHAT_IFS) saved.push(await api.json("POST", `/api/studies/${example.id}/what-ifs`, whatIf));
  const ids = saved.map(({ id }) => id);
  await capture(page, example.id, "what-if", `plan?whatIf=${ids[0]}`, '[aria-label="The answer"][aria-busy=false]');
  await capture(
    page,
    example.id,
    "compare",
    `plan?view=compare&whatIfs=${ids}`,
    "[aria-label=Differences][aria-busy=false]",
  );
  await capture(page, example.id, "replay", "evidence", ".recharts-surface", ["Run the replay"]);
  await capture(page, example.id, "update", "?dialog=update", "[role=radiogroup]", ["Try with them"]);
} finally {
  await browser.close();
  for (const { id } of saved) await api.json("DELETE", `/api/what-ifs/${id}`);
}
