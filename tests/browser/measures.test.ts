import type { Locator, Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import { phaseTotals, walloniaAsGiven, walloniaWithMeasures } from "@/bench/solver/wallonia";
import type { Study } from "@/lib/study/schema";
import { seriousViolations } from "../support/axe";
import { useBrowser } from "../support/browser";
import { hasOutside } from "../support/cases";
import { applyImport, button, enter, field, startImport, storedStudy, textFile } from "../support/import-page";
import { measureStudy, TWO_PHASES } from "../support/measure-study";
import { storeStudy } from "../support/stored-study";

const browser = useBrowser();

async function open(study: Study, path: string) {
  const { id, solve } = await storeStudy(study);
  const page = await browser.newPage();
  await page.goto(`/studies/${id}/${path}`);
  const stored = <T>(read: (study: Study) => T) =>
    expect.poll(async () => read(await storedStudy(page, id)), { timeout: 60_000 });
  return { id, solve, page, stored };
}

const section = (page: Page, name: string) => page.getByRole("main").getByRole("link", { name }).click();
const input = (within: Page | Locator, name: string) => within.getByRole("textbox", { name, exact: true });

describe("measures", () => {
  it("are added from totals, for some hospitals, and edited in all and one by one", async () => {
    const { page, stored } = await open(measureStudy(), "data?section=measures");
    await button(page, "Add a measure").click();
    const form = page.getByRole("dialog");
    await form.getByText("At all existing hospitals (3), with 500 beds today").click();
    await field(form, "Hill").uncheck();
    await enter(form, "More beds", "40");
    expect(await input(form, "More beds that take: ICU").getAttribute("placeholder")).toBe("4");
    expect(await seriousViolations(page)).toEqual([]);
    await button(form, "Add").click();
    const name = "Postponed care, phase 1";
    const gains = ({ measures }: Study) =>
      Object.entries(measures?.[0].adds ?? {}).map(([id, { beds }]) => `${id} ${beds}`);
    await stored(gains).toEqual(["h1 30", "h2 10"]);
    expect(await input(page, `Running cost, ${name}`).getAttribute("title")).toBe("Assumed");

    await enter(page, `More beds, ${name}`, "80");
    await stored(gains).toEqual(["h1 60", "h2 20"]);
    await button(page, `Where, ${name}: 2 hospitals`).click();
    await enter(page, "More beds, Hill", "7");
    await field(page, "More beds, Hill").press("ArrowUp");
    expect(await page.locator(":focus").getAttribute("aria-label")).toBe("More beds, Riverside");
    await button(page, "Apply").click();
    await stored(gains).toEqual(["h1 60", "h2 20", "h3 7"]);

    const state = field(page, `On the first day, ${name}`);
    await state.selectOption("On order");
    await state.selectOption("In force");
    await stored(({ measures }) => [measures![0].openNow, measures![0].ordered]).toEqual([true, undefined]);
    expect(await seriousViolations(page)).toEqual([]);

    await startImport(page, textFile("more.csv", `name,beds,after\nTheatres,5,"${name}"`));
    await applyImport(page, "more.csv");
    await button(page, `Remove, ${name}`).click();
    await stored(({ measures }) => measures!.map(({ id, needs }) => [id, needs])).toEqual([["Theatres", undefined]]);

    await section(page, "Overview");
    await page.locator("[data-site=h3][data-raise=possible]").waitFor();
  });

  it("show the assumed value of a bed, and on a plan's map the hospitals that they enlarge in each period", async () => {
    const demand = { ward: { North: [0, 525], South: [0, 0] }, ICU: { North: [0, 0], South: [0, 0] } };
    const study = measureStudy({
      measures: TWO_PHASES.slice(0, 1),
      hospitals: measureStudy().hospitals.slice(0, 3),
      scenarios: [{ id: "s", probability: 1, demand }],
    });
    const { id, solve, page } = await open(study, "data?section=rules");
    const value = input(page, "Value of a bed for one patient");
    expect((await value.inputValue()) || (await value.getAttribute("placeholder"))).toBe("175");

    const { runId } = await solve({ settings: { bestValue: true } });
    await page.goto(`/studies/${id}/plan?run=${runId}&period=2`);
    const central = page.locator("[data-site=h1]");
    await page.getByText("Enlarged by a measure").waitFor();
    expect(await central.getAttribute("aria-label")).toContain("30 more beds by: Phase 1");
    await page.goto(`/studies/${id}/plan?run=${runId}&period=1`);
    await page.locator("[data-site=h1]:not([data-raise])").waitFor();
  });

  it("are named phase by phase, though the later one costs more", async () => {
    const demand = { ward: { North: [0, 900], South: [0, 0] }, ICU: { North: [0, 0], South: [0, 0] } };
    const { id, solve, page } = await open(
      measureStudy({
        measures: [{ ...TWO_PHASES[1], periodCost: 900, leadDays: 3 }, TWO_PHASES[0]],
        parameters: { valuePerPatient: 1000 },
        scenarios: [{ id: "s", probability: 1, demand }],
      }),
      "data",
    );
    await solve({ settings: { bestValue: true } });
    for (const path of ["", "/plan"]) {
      await page.goto(`/studies/${id}${path}`);
      await page.getByText("Phase 2").first().waitFor();
      expect((await page.getByRole("main").innerText()).match(/Phase \d/g)!.slice(0, 2), path).toEqual([
        "Phase 1",
        "Phase 2",
      ]);
    }
  });

  it.skipIf(!hasOutside)("replace Wallonia's ten made-up field hospitals in 15 actions", async () => {
    const given = walloniaAsGiven();
    const { page, stored } = await open(given, "data");
    const form = page.getByRole("dialog");
    const typing = (phase: number) => {
      const { beds, severe, periodCost } = phaseTotals(given, phase);
      const typed = { "More beds": beds, "More beds that take: Severe": severe, "Running cost": periodCost };
      return Object.entries(typed).map(
        ([label, value]) =>
          () =>
            input(form, label).fill(String(value)),
      );
    };
    const actions = [
      () => section(page, "Hospitals"),
      () => page.getByRole("radio", { name: /Field hospitals/ }).click(),
      () => page.getByRole("searchbox").fill("Postpone"),
      () => button(page, "Remove these 10").click(),
      () => section(page, "Measures"),
      () => button(page, "Add a measure").click(),
      () => field(form, "The plan decides on it").selectOption("For each district"),
      ...typing(1),
      () => button(form, "Add, then the next phase").click(),
      ...typing(2),
      () => button(form, "Add").click(),
    ];
    expect(actions).toHaveLength(15);
    for (const action of actions) await action();

    const content = ({ hospitals, measures = [] }: Study) => ({
      hospitals,
      measures: measures.map(({ id, needs, ...rest }) => ({
        ...rest,
        after: measures.findIndex((m) => m.id === needs),
      })),
    });
    await stored(content).toEqual(content(walloniaWithMeasures()));
  });
});
