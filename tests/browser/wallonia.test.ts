import { readFileSync } from "node:fs";
import { sumBy } from "es-toolkit";
import Papa from "papaparse";
import type { Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import { addDays, daysOf } from "@/lib/forecast/history";
import { useBrowser } from "../support/browser";
import { hasOutside, outsidePath } from "../support/cases";
import { button, enter, field, storedStudy, textFile } from "../support/import-page";
import { provincesFile } from "../support/wallonia";
import { accept, advised, part, takeWeek } from "../support/week-page";

const [HOSPITALS, ADMISSIONS] = ["beds/belgium-hospitals.csv", "admissions/belgium.csv"];
const rowsOf = (file: string) =>
  Papa.parse<Record<string, string>>(readFileSync(outsidePath(file), "utf8").trim(), { header: true }).data;
const isWalloon = (postcode: number) => (postcode >= 1300 && postcode < 1500) || (postcode >= 4000 && postcode < 8000);

describe.skipIf(!hasOutside)("Wallonia", () => {
  const browser = useBrowser();
  let page: Page;
  let id: string;

  it("is set up from Belgium's files in at most 25 actions", async () => {
    page = await browser.newPage();
    const dialog = page.getByRole("dialog");
    const step = (name: string) => page.getByRole("heading", { name, level: 1 }).waitFor();
    let actions = 0;
    /** One click, one choice from a list, one file or one typed field. */
    const act = async (action: Promise<unknown>) => {
      await action;
      actions++;
    };
    const give = (file: Parameters<typeof page.setInputFiles>[1]) =>
      page.getByLabel("Choose a file").setInputFiles(file);
    const apply = () => button(page, "Apply import").click();

    await page.goto("/studies/new", { waitUntil: "networkidle" });
    await act(field(page, "Name of the study").fill("Wallonia"));
    await act(field(page, "Currency").fill("EUR"));
    await act(button(page, "Start").click());

    await act(give(provincesFile));
    await act(apply());

    await act(enter(page, "What share of the listed beds can the epidemic have?", "10"));
    await act(enter(page, "What share of those can take an ICU patient?", "25"));
    await act(give(outsidePath(HOSPITALS)));
    await act(field(dialog, "Only rows where the number in").selectOption("postcode"));
    await act(enter(dialog, "Lies within", "1300-1499, 4000-7999"));
    await act(apply());

    await step("Admissions");
    await act(give(outsidePath(ADMISSIONS)));
    await act(dialog.getByRole("button", { name: "Use the ticked rows" }).click());
    await act(enter(dialog, "Last day to use", "2020-10-04"));
    await act(apply());

    await step("More beds");
    await act(button(page, "Add a measure").click());
    await act(button(dialog, "Add, then the next phase").click());
    await act(button(dialog, "Add").click());
    await act(button(page, "Add a field hospital").click());
    await act(dialog.locator(".leaflet-container").click());
    await act(enter(dialog, "Cost to build", "2400000"));
    await act(enter(dialog, "Running cost", "600000"));
    await act(button(dialog, "Add").click());
    id = new URL(page.url()).searchParams.get("study")!;
    await act(page.getByRole("link", { name: "Finish" }).click());
    await button(page, "Get the advice").waitFor();
    expect(actions).toBeLessThanOrEqual(25);

    await expect.poll(async () => (await storedStudy(page, id)).hospitals.at(-1)!.temporary).toBe(true);
    const { districts, hospitals, measures, admissions, severities } = await storedStudy(page, id);
    expect(districts).toHaveLength(5);
    expect(severities.map((severity) => severity.id)).toEqual(["ward", "ICU"]);
    const walloon = rowsOf(HOSPITALS).filter(({ postcode }) => isWalloon(Number(postcode)));
    expect(hospitals.slice(0, -1).map((hospital) => hospital.id)).toEqual(walloon.map((row) => row.id));
    expect(
      sumBy(hospitals.slice(0, -1), ({ beds }) => beds) / sumBy(walloon, (row) => Number(row.cap_beds)),
    ).toBeCloseTo(0.1, 2);
    const existing = hospitals.slice(0, -1);
    expect(sumBy(existing, ({ bedLimits }) => bedLimits!.ICU)).toBe(
      Math.round(sumBy(existing, ({ beds }) => beds) / 4),
    );
    expect(hospitals.at(-1)).toMatchObject({ beds: 200, buildCost: 2_400_000, periodCost: 600_000, leadDays: 14 });
    expect(measures!.map(({ needs }) => needs)).toEqual([undefined, measures![0].id]);
    expect(addDays(admissions!.start, daysOf(admissions!))).toBe("2020-10-05");
    const lastDay = rowsOf(ADMISSIONS).filter((row) => row.REGION === "Wallonia" && row.DATE === "2020-10-04");
    expect(sumBy(Object.values(admissions!.series), (days) => days.at(-1)!)).toBeCloseTo(
      sumBy(lastDay, (row) => Number(row.NEW_IN)),
    );
    expect(Object.keys(admissions!.byDistrict!.ward)).toHaveLength(5);
  });

  it("goes through two weeks on that week's file alone, at four actions each", async () => {
    const publishedBefore = (day: string) =>
      textFile("belgium.csv", Papa.unparse(rowsOf(ADMISSIONS).filter(({ DATE }) => DATE < day)));
    await button(page, "Get the advice").click();
    await advised(page, "5 Oct 2020");
    await accept(page);
    await takeWeek(page, "12 Oct 2020", publishedBefore("2020-10-12"));
    await takeWeek(page, "19 Oct 2020", publishedBefore("2020-10-19"));

    const { startDate, followed, hospitals } = await storedStudy(page, id);
    expect([startDate, followed!.startDate, followed!.accepted]).toEqual(["2020-10-19", "2020-10-19", true]);
    const counted = rowsOf(ADMISSIONS).filter((row) => row.REGION === "Wallonia" && row.DATE === "2020-10-18");
    expect(sumBy(hospitals, ({ occupied = {} }) => sumBy(Object.values(occupied), Number))).toBe(
      sumBy(counted, (row) => Number(row.TOTAL_IN)),
    );

    const list = await part(page, "What to do today").getByRole("listitem").allInnerTexts();
    await page.getByRole("link", { name: "Briefing" }).click();
    await page.getByRole("heading", { name: "Assumptions" }).waitFor();
    expect(await part(page, "What to do today").getByRole("listitem").allInnerTexts()).toEqual(list);

    await page.goto(`/studies/${id}/data?section=history`);
    await page.getByText(/^Spent .* of the care budget from 12 Oct 2020 to 18 Oct 2020\.$/).waitFor();
  });
});
