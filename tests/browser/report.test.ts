import { readFile } from "node:fs/promises";
import type { Page } from "playwright-core";
import { beforeAll, expect, it } from "vitest";
import type { StudyRecord, WhatIf } from "@/lib/api/schemas";
import { readWorkbook } from "@/lib/files/formats/table/workbook";
import { formatsFor } from "@/lib/i18n/format";
import type { Plan } from "@/lib/model/result";
import { inWholePatients, patientsIn } from "@/lib/summary/queries";
import { summarisePlan } from "@/lib/summary/summarise";
import { useBrowser, wholeBriefing } from "../support/browser";
import { loadCase } from "../support/cases";
import { handStudy, hospital } from "../support/hand-study";
import { storeStudy } from "../support/stored-study";

const browser = useBrowser();
const NOTE = "Two missing days were filled in.";
const admissions = { start: "2021-03-19", series: { mild: [1, 1], severe: [1, 1] }, notes: [NOTE] };
const study = {
  ...loadCase("tiny-tight"),
  admissions,
  illustrative: true,
  startDate: "2021-03-21",
  assumed: { h1: ["beds"] },
};
let stored: Awaited<ReturnType<typeof storeStudy>>;
let plan: Plan;

beforeAll(async () => {
  stored = await storeStudy(study);
  const { runId } = await stored.solve({ settings: { grid: 2 } });
  plan = await stored.api.json("GET", `/api/runs/${runId}/plans/advice`);
});

async function openBriefing(locale: string, query = "") {
  const page = await browser.newPage({ locale });
  await page.goto(`/studies/${stored.id}/report${query}`);
  await page.locator(".leaflet-container").first().waitFor();
  await wholeBriefing(page);
  return { page, text: await page.getByRole("article").innerText() };
}

it("gives the plan's figures, its cautions and its assumptions", async () => {
  const { page, text } = await openBriefing("en");
  const { demand, turnedAway } = inWholePatients(patientsIn(summarisePlan(study, plan), {}));
  const { whole } = formatsFor("en");
  expect(text).toContain(`${whole(turnedAway)} of the ${whole(demand)} patients expected`);
  expect(text).toContain("This study is illustrative");
  expect(text).toContain("The admissions were adjusted on import");
  expect(text).toContain(NOTE);
  expect(text).toMatch(/Hospitals\s+Beds\s+.*beds\s+1 of 2/);
  expect(await page.getByRole("article").getByRole("heading", { level: 2 }).allInnerTexts()).toEqual(
    expect.arrayContaining([
      "What to do today",
      "The money",
      "Opening schedule",
      "Who is left out",
      "The alternatives",
      "Assumptions",
    ]),
  );
});

const sheetsOf = async (page: Page) =>
  (await page.pdf({ preferCSSPageSize: true })).toString("latin1").match(/\/Type \/Page\b/g)?.length;

it.each([
  ["en", "21 Mar 2021", "The planner’s note", "With the annex"],
  ["fa", "۱ فروردین ۱۴۰۰", "یادداشت برنامه‌ریز", "همراه پیوست"],
])("prints in %s on two sheets with the note, and then the annex", async (locale, date, note, annex) => {
  const { page, text } = await openBriefing(locale);
  expect(text).toContain(date);
  expect(text).toContain(formatsFor(locale).percent(plan.objectives.coverage));
  await page.getByRole("textbox", { name: note }).fill("Seen by the minister. ".repeat(27));
  expect(await sheetsOf(page)).toBeGreaterThan(3);
  await page.getByLabel(annex).uncheck();
  await page.reload();
  await page.locator(".leaflet-container").waitFor();
  await page.emulateMedia({ media: "print" });
  expect(await page.getByRole("button").or(page.getByRole("navigation")).count()).toBe(0);
  expect(await page.getByRole("article").innerText()).toContain("Seen by the minister.");
  expect(await sheetsOf(page)).toBe(2);
});

it("keeps a what-if's name, edits and cautions in its briefing and its workbook, after the study is edited", async () => {
  const { api, id, solve } = await storeStudy(study);
  const edits = [{ type: "site" as const, id: "h2", set: { beds: 777 } }];
  const { runId } = await solve({ edits, settings: { bestValue: true } });
  const whatIf = await api.json<WhatIf>("POST", `/api/studies/${id}/what-ifs`, { name: "More beds", edits });
  const { revision } = await api.json<StudyRecord>("GET", `/api/studies/${id}`);
  const hospitals = study.hospitals.map((each) => (each.id === "h2" ? { ...each, beds: 555 } : each));
  await api.json("PUT", `/api/studies/${id}`, { revision, study: { ...study, hospitals } });

  const page = await browser.newPage();
  await page.goto(`/studies/${id}/report?run=${runId}&whatIf=${whatIf.id}`);
  await page.getByRole("heading", { name: "What if: More beds" }).waitFor();
  await page.getByText(`Beds: ${study.hospitals[1].beds} → 777`).waitFor();
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Workbook").click()]);
  expect(download.suggestedFilename()).toContain("what-if More beds");
  const [{ cells }] = await readWorkbook(await readFile(await download.path()), "plan.xlsx");
  expect(cells[1][1]).toContain("what-if More beds");
  expect(cells.filter(([name]) => name === "caution").map(([, text]) => text)).toContainEqual(
    expect.stringContaining("Out of date"),
  );
});

it("lists a stay that was fitted to the beds in use as estimated", async () => {
  const severities = handStudy().severities.map((each) => ({ ...each, stayDays: 9, fittedStay: 9 }));
  const { id, solve } = await storeStudy(handStudy({ severities }));
  await solve({ settings: { bestValue: true } });
  const page = await browser.newPage();
  await page.goto(`/studies/${id}/report`);
  expect(await page.getByRole("row").filter({ hasText: "Length of stay" }).innerText()).toMatch(/9 days\s+Estimated/);
});

it("says on its first sheet how many lose their beds in a what-if", async () => {
  const hospitals = [hospital("h", 720, { occupied: { mild: 589 } })];
  const { id, solve } = await storeStudy(handStudy({ hospitals }));
  const { runId } = await solve({ edits: [{ type: "site", id: "h", set: { beds: 360 } }] });
  const page = await browser.newPage();
  await page.goto(`/studies/${id}/report?run=${runId}&annex=no`);
  await page.getByRole("region", { name: "How full we are" }).getByText("229 patients").waitFor();
});

it("prints the whole annex, even before the page has drawn it", async () => {
  const page = await browser.newPage();
  await page.addInitScript(() =>
    new MutationObserver((_, observer) => {
      if (!document.querySelector("article > [aria-busy=true]")) return;
      observer.disconnect();
      setTimeout(() => {
        dispatchEvent(new Event("beforeprint"));
        document.body.dataset.undrawn = String(document.querySelectorAll("article [aria-busy=true]").length);
      });
    }).observe(document, { subtree: true, childList: true }),
  );
  await page.goto(`/studies/${stored.id}/report`);
  expect(await page.locator("body[data-undrawn]").getAttribute("data-undrawn")).toBe("0");
});
