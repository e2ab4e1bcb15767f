import type { Locator, Page, Route } from "playwright-core";
import { describe, expect, it, onTestFinished } from "vitest";
import type { Run, RunSummary, StudyRecord, WhatIf } from "@/lib/api/schemas";
import { formatsFor } from "@/lib/i18n/format";
import type { Result } from "@/lib/model/result";
import { seriousViolations } from "../support/axe";
import { useBrowser, wholeBriefing } from "../support/browser";
import { loadCase } from "../support/cases";
import { surgeplan } from "../support/cli";
import { handStudy, hospital as handHospital } from "../support/hand-study";
import { storeStudy } from "../support/stored-study";

const browser = useBrowser();
const format = formatsFor("en");
const study = loadCase("tiny");
const [hospital] = study.hospitals;

const param = (page: Page, name: string) => new URL(page.url()).searchParams.get(name);
const button = (scope: Page | Locator, name: string) => scope.getByRole("button", { name, exact: true });
const field = (page: Page, name: string) => page.getByRole("textbox", { name, exact: true });
const marker = (page: Page, id: string) => page.locator(`[data-site="${id}"]`);
const editCount = (page: Page, text: string) => page.getByRole("heading", { name: text, exact: true }).waitFor();
const answer = (page: Page) => page.locator('[aria-label="The answer"][aria-busy="false"]');
const compared = (page: Page) => answer(page).getByRole("heading", { name: /with no bed/ });

async function enter(page: Page, name: string, value: number | string) {
  await field(page, name).fill(String(value));
  await field(page, name).press("Enter");
}

async function saveAs(page: Page, name: string) {
  await button(page, "Save").click();
  const seen = await page.evaluateHandle(() => {
    const seen = { noEdits: false };
    const look = () => (seen.noEdits ||= document.querySelector("main")!.textContent.includes("Other options"));
    new MutationObserver(look).observe(document.body, { subtree: true, childList: true, characterData: true });
    return seen;
  });
  await enter(page, "Name", name);
  await button(page, "More for this what-if").waitFor();
  expect(await seen.jsonValue()).toEqual({ noEdits: false });
}

async function openWorkbench() {
  const stored = await storeStudy(study);
  const unedited = await stored.solve({ settings: { grid: 2 } });
  const page = await browser.newPage();
  await page.goto(`/studies/${stored.id}/plan`);
  await page.getByRole("region", { name: "Options" }).waitFor();
  const whatIfs = () => stored.api.json<WhatIf[]>("GET", `/api/studies/${stored.id}/what-ifs`);
  return { ...stored, unedited, page, whatIfs };
}

describe("a what-if on the Plan tab", () => {
  it("goes from edits on the map to a printed briefing, and agrees with the command line", async () => {
    const { page, api, id, unedited, whatIfs } = await openWorkbench();
    const maxExposure = Math.round(0.9 * unedited.plans[0].objectives.exposure);
    await button(page, "More").click();
    await enter(page, "Site risk under", maxExposure);

    await marker(page, hospital.id).click();
    await enter(page, "Beds", hospital.beds / 2);
    await button(page, "Add").click();
    await page.getByRole("menuitem", { name: "Field hospital" }).click();
    await page.locator(".leaflet-container").click({ position: { x: 300, y: 120 } });
    await field(page, "Beds").and(page.locator("dialog input")).fill("45");
    await button(page.getByRole("dialog"), "Add").click();
    const panel = page.getByRole("region", { name: "Field hospital 3 (new)" });
    await panel.getByText("Estimated").waitFor();
    await button(panel, "Close").click();
    await enter(page, "Care budget", 2 * study.budgets!.care!);
    await editCount(page, "3 edits");

    await page.reload();
    await editCount(page, "3 edits");
    await compared(page).waitFor();
    expect.soft(await seriousViolations(page)).toEqual([]);
    await saveAs(page, "Fewer beds, more money");
    const [{ edits }] = await whatIfs();
    expect(edits).toMatchObject([
      { type: "site", id: hospital.id, set: { beds: hospital.beds / 2 } },
      { type: "addHospital", site: { temporary: true, beds: 45 } },
      { type: "budget", budget: "care", amount: 2 * study.budgets!.care! },
    ]);
    expect(await api.json<StudyRecord>("GET", `/api/studies/${id}`)).toMatchObject({ revision: 1, study });

    await button(page, "More for this what-if").click();
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("menuitem").first().click()]);
    const solved = await surgeplan([
      "solve",
      await download.path(),
      "--best-value",
      "--max-exposure",
      String(maxExposure),
      "--threads",
      "1",
    ]);
    const [expected] = (JSON.parse(solved.stdout) as Result).plans;

    await page.getByRole("tab", { name: "Compare what-ifs" }).click();
    await page.waitForURL(/compare/);
    await page.reload();
    const differences = page.locator('[aria-label="Differences"][aria-busy="false"]');
    await differences.waitFor();
    const row = await differences
      .getByRole("row", { name: /^Coverage/ })
      .getByRole("cell")
      .allInnerTexts();
    await page
      .getByRole("tabpanel")
      .getByRole("option", { name: /^Fewer beds, more money.+Option 2/ })
      .waitFor();
    expect.soft(await seriousViolations(page)).toEqual([]);

    await page.getByRole("main").getByRole("link", { name: "Briefing" }).click();
    await page.waitForURL(/report/);
    const run = await api.json<Run<"solve">>("GET", `/api/runs/${param(page, "run")}`);
    const [{ objectives, gap, limits }] = run.output!.plans;
    expect(limits).toEqual({ exposure: maxExposure });
    expect(row[1]).toBe(format.percent(objectives.coverage));
    const margin = Math.max(gap * objectives.loss, expected.gap * expected.objectives.loss);
    expect(Math.abs(objectives.loss - expected.objectives.loss)).toBeLessThanOrEqual(margin + 1e-6);

    const briefing = page.getByRole("article");
    await briefing.getByRole("heading", { name: /Fewer beds, more money/ }).waitFor();
    await wholeBriefing(page);
    expect(await briefing.innerText()).toContain(format.percent(objectives.coverage));
    expect((await page.pdf()).subarray(0, 4).toString()).toBe("%PDF");
    await page.evaluate(`addEventListener("beforeprint", () => (document.body.dataset.printed = "yes"))`);
    await button(page, "Print or save as PDF").click();
    await page.locator('body[data-printed="yes"]').waitFor();
    await page.close();
  });

  it("can be edited by keyboard alone", async () => {
    const { page, whatIfs } = await openWorkbench();
    const { keyboard } = page;
    const focused = (target: Locator) => target.and(page.locator(":focus"));

    async function tabTo(target: Locator, key = "Tab") {
      await target.waitFor();
      for (let presses = 0; presses < 90 && (await focused(target).count()) === 0; presses++) await keyboard.press(key);
      expect(await focused(target).count()).toBe(1);
    }
    async function type(name: string, text: string) {
      await tabTo(field(page, name));
      await keyboard.press("ControlOrMeta+a");
      await keyboard.type(`${text}\n`);
    }

    await type("Demand", "90");
    await tabTo(marker(page, "t1"));
    await keyboard.press("ArrowUp");
    await editCount(page, "2 edits");
    await keyboard.press("Enter");
    await tabTo(page.getByRole("radio", { name: "Plan decides" }));
    await keyboard.press("ArrowRight");
    await type("Capacity lost to disruption", "40");
    await keyboard.press("Escape");
    await focused(marker(page, "t1")).waitFor();
    await editCount(page, "4 edits");
    await keyboard.press("ControlOrMeta+z");
    await editCount(page, "3 edits");
    await keyboard.press("ControlOrMeta+Shift+z");

    await tabTo(button(page, "Add"), "Shift+Tab");
    await keyboard.press("Enter");
    await focused(page.getByRole("menuitem", { name: "Field hospital" })).waitFor();
    await keyboard.press("Enter");
    await focused(page.locator(".leaflet-container")).waitFor();
    await keyboard.press("Enter");
    await page.getByRole("dialog", { name: "Add a field hospital" }).waitFor();
    await tabTo(field(page, "Beds"));
    await keyboard.press("ControlOrMeta+a");
    await keyboard.type("77");
    await tabTo(button(page.getByRole("dialog"), "Add"));
    await keyboard.press("Enter");
    await page.getByRole("dialog").waitFor({ state: "detached" });

    await tabTo(button(page, "Save"), "Shift+Tab");
    await keyboard.press("Enter");
    await focused(page.getByRole("dialog").getByRole("textbox")).waitFor();
    await keyboard.type("By keyboard\n");
    await button(page, "More for this what-if").waitFor();
    const [{ name, edits }] = await whatIfs();
    expect(name).toBe("By keyboard");
    expect(edits).toMatchObject([
      { type: "demand", factor: 0.9 },
      { type: "move", id: "t1" },
      { type: "site", id: "t1", set: { status: "open" } },
      { type: "disrupt", id: "t1", level: 0.4 },
      { type: "addHospital", site: { beds: 77 } },
    ]);
    await page.close();
  });

  it("never shows the answer to an older edit, and mends one that cannot be met", async () => {
    const { page, api, id } = await openWorkbench();
    const held: Route[] = [];
    await page.route("**/solves", (route) => held.push(route), { times: 1 });
    await enter(page, "Demand", 50);
    await expect.poll(() => held.length, { timeout: 60_000 }).toBe(1);
    await enter(page, "Demand", 400);
    await held[0].continue();

    await button(answer(page), "Apply").first().waitFor();
    const runs = await api.json<RunSummary[]>("GET", `/api/studies/${id}/runs?kind=solve`);
    expect(runs.map(({ edits }) => edits)).toMatchObject([[{ factor: 4 }], [{ factor: 0.5 }], []]);
    expect(["cancelled", "done"]).toContain(runs[1].status);

    await button(answer(page), "Apply").first().click();
    await compared(page).waitFor();
    expect(await page.getByRole("list", { name: "Edits" }).getByRole("listitem").count()).toBeGreaterThan(1);
    await page.close();
  });

  it("renames a what-if, keeps unsaved work from a colleague's save, and undoes a deletion", async () => {
    const { page, api, whatIfs } = await openWorkbench();
    await enter(page, "Demand", 90);
    await saveAs(page, "First");
    await button(page, "More for this what-if").click();
    await page.getByRole("menuitem", { name: "Rename" }).click();
    await enter(page, "Name", "Second");
    await page.getByRole("dialog").waitFor({ state: "detached" });

    await enter(page, "Demand", 80);
    const [{ id, revision, name }] = await whatIfs();
    const theirs = [{ type: "demand", factor: 0.7 }];
    await api.json("PUT", `/api/what-ifs/${id}`, { name, revision, edits: theirs });
    await page.reload();
    await page.getByText("Someone else has saved this what-if").waitFor();
    expect(await field(page, "Demand").inputValue()).toBe("80");
    await button(page, "Discard changes").click();
    await page.getByText("30% less").waitFor();

    await button(page, "More for this what-if").click();
    await page.getByRole("menuitem", { name: "Delete" }).click();
    const toast = page.getByRole("listitem").filter({ hasText: "“Second” was deleted." });
    await toast.waitFor();
    expect(await whatIfs()).toEqual([]);
    await button(toast, "Undo").click();
    await expect.poll(whatIfs, { timeout: 60_000 }).toMatchObject([{ name: "Second", edits: theirs }]);
    await page.getByText("30% less").waitFor();
    await page.close();
  });

  it("saves a budget that is still being typed, at the first click", async () => {
    const { page, whatIfs } = await openWorkbench();
    await field(page, "Care budget").fill("123456");
    await button(page, "Save").click();
    await enter(page, "Name", "Typed");
    await button(page, "More for this what-if").waitFor();
    await field(page, "Care budget").fill("234567");
    await button(page, "Save").click();
    await expect.poll(whatIfs, { timeout: 60_000 }).toMatchObject([{ edits: [{ amount: 234567 }] }]);
    await page.close();
  });

  it("keeps the edits when a colleague deletes the what-if", async () => {
    const { page, api, whatIfs } = await openWorkbench();
    await enter(page, "Demand", 90);
    await saveAs(page, "Doomed");
    await enter(page, "Demand", 80);
    await api.send("DELETE", `/api/what-ifs/${(await whatIfs())[0].id}`);
    await saveAs(page, "Rescued");
    await expect.poll(whatIfs, { timeout: 60_000 }).toMatchObject([{ name: "Rescued", edits: [{ factor: 0.8 }] }]);
    await page.close();
  });

  it("edits, forces, closes and adds measures, and changes the value of a bed", async () => {
    const { id, solve } = await storeStudy(
      handStudy({
        currency: "USD",
        hospitals: [handHospital("h", 60)],
        measures: [{ id: "pause", name: "Pause", periodCost: 400, postpones: 50, adds: { h: { beds: 20 } } }],
        parameters: { valuePerPatient: 30 },
      }),
    );
    await solve({ settings: {} });
    const page = await browser.newPage();
    await page.goto(`/studies/${id}/plan`);
    const says = (text: string) => answer(page).getByRole("heading", { name: text }).waitFor();
    const change = (name: string) => answer(page).getByRole("listitem").filter({ hasText: name });
    await button(page, "Edit").click();
    await page.getByRole("menuitem", { name: "Pause" }).click();
    await enter(page, "Beds", 30);
    await says("Better on the whole. Patients with no bed fall by 10, to 10.");
    await page.getByText("Beds: 20 → 30 beds").waitFor();
    await enter(page, "Value of a bed", 10);
    await says("rise by 20, to 40. Sites cost 400 USD less. 50 fewer planned admissions are put off.");
    await page.getByRole("radio", { name: "Forced open" }).check();
    await says("fall by 10, to 10.");
    await page.getByRole("radio", { name: "Closed" }).check();
    await says("rise by 20, to 40.");
    await change("Pause").getByText("Lost").waitFor();
    expect(await seriousViolations(page)).toEqual([]);

    await button(page, "Add").click();
    await page.getByRole("menuitem", { name: "Measure" }).click();
    const form = page.getByRole("dialog");
    await form.getByRole("textbox", { name: "Name" }).fill("Theatres");
    await form.getByRole("textbox", { name: /beds/i }).first().fill("40");
    await form.getByRole("textbox", { name: /^Running cost/ }).fill("100");
    await form.getByRole("textbox", { name: "Lead time" }).fill("0");
    await button(form, "Add").click();
    await says("fall by 20, to 0.");
    await change("Theatres").getByText("Gained").waitFor();
    await page.close();
  });

  it("comes back to the search that it was told to keep going with", async () => {
    const { api, id } = await storeStudy(loadCase("city-advice"));
    const runs = () => api.json<RunSummary[]>("GET", `/api/studies/${id}/runs?kind=solve`);
    const stop = (run: { id: string }) => api.send("POST", `/api/runs/${run.id}/cancel`);
    onTestFinished(async () => void (await Promise.all((await runs()).map(stop))));
    /** A gap of 0 is not soon proved at this size. */
    async function stopAtFirstPlan(isWanted: (run: RunSummary) => boolean) {
      const find = async () => (await runs()).find(isWanted);
      await expect.poll(find, { timeout: 60_000 }).toBeDefined();
      const run = (await find())!;
      const plans = async () => (await api.json<Run<"solve">>("GET", `/api/runs/${run.id}`)).output?.plans.length;
      await expect.poll(plans, { timeout: 120_000 }).toBe(1);
      await stop(run);
      return api.finished(run.id);
    }
    await api.json("POST", `/api/studies/${id}/solves`, { settings: { bestValue: true, gap: 0 } });
    await stopAtFirstPlan(() => true);
    const page = await browser.newPage();
    // The other options would only take the worker's time.
    await page.route("**/solves", (route) =>
      route.request().postDataJSON().interactive ? route.continue() : route.abort(),
    );
    await page.goto(`/studies/${id}/plan`);
    await enter(page, "Demand", 110);
    const first = await stopAtFirstPlan(({ interactive }) => interactive);
    await page.getByText("“What-if” was stopped").waitFor();
    await button(page.getByRole("region", { name: "The answer" }), "Keep going").click();
    await expect.poll(async () => (await runs())[0].from?.runId, { timeout: 60_000 }).toBe(first.id);

    const [next] = await runs();
    await page.goto("/");
    const followed = page.waitForRequest(`**/api/runs/${next.id}`);
    await page.goto(`/studies/${id}/plan`);
    await followed;
    expect(await runs()).toHaveLength(3);
    await page.close();
  });
});
