import { readFile } from "node:fs/promises";
import { range } from "es-toolkit";
import type { Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import { MAX_FILE_BYTES } from "@/lib/files/limits";
import { readStudyFile } from "@/lib/files/study-file";
import persian from "@/messages/fa/import.json";
import { seriousViolations } from "../support/axe";
import { useBrowser } from "../support/browser";
import { loadCase } from "../support/cases";
import { fixture, fixturePath } from "../support/files";
import { applyImport, button, enter, field, startImport, storedStudy, textFile } from "../support/import-page";
import { storeStudy } from "../support/stored-study";

const browser = useBrowser();
const tiny = loadCase("tiny");

async function openSection(section: string) {
  const { id } = await storeStudy(tiny);
  const page = await browser.newPage();
  await page.goto(`/studies/${id}/data?section=${section}`);
  return { id, page };
}

async function download(page: Page, click: () => Promise<void>) {
  const [file] = await Promise.all([page.waitForEvent("download"), click()]);
  return {
    name: file.suggestedFilename(),
    mimeType: "application/octet-stream",
    buffer: await readFile(await file.path()),
  };
}

it("draws a region across longitude 180 in one piece", async () => {
  const stored = await storeStudy(await readStudyFile(fixture("map-dateline.json"), "map-dateline.json"));
  await stored.solve({ settings: { limits: {} } });
  const page = await browser.newPage();
  await page.goto(`/studies/${stored.id}/plan`);
  // Until the plan has loaded, the page shows another map, of the study alone.
  await page.getByText("Add no beds.").waitFor();
  const map = page.locator(".leaflet-container");
  const [frame, district, hospital] = await Promise.all(
    [map, map.getByText("D", { exact: true }), map.locator('[data-site="h"]')].map(async (part) => {
      await part.waitFor();
      return (await part.boundingBox())!;
    }),
  );
  // The hospital is 0.1° east of the district, at longitude −179.95.
  expect(district.x).toBeGreaterThan(frame.x);
  expect(hospital.x - district.x).toBeGreaterThan(frame.width / 4);
  expect(hospital.x).toBeLessThan(frame.x + frame.width);
});

describe("the import dialog", () => {
  it("asks which rows are meant, and reads next week's file with that answer", async () => {
    const { id, page } = await openSection("admissions");
    const dialog = await startImport(page, fixturePath("namesakes-adm.csv"));
    await dialog.getByRole("checkbox", { name: /Ours.*36/ }).check();
    expect(await seriousViolations(page)).toEqual([]);
    await button(dialog, "Use the ticked rows: 36 in all").click();
    await dialog.getByText("no counts for District 2, District 3").waitFor();
    expect(await button(page, "Apply import").isDisabled()).toBe(true);
    await button(dialog, "That is right: go on").click();
    await dialog.getByText("36 patients in 3 days").waitFor();
    await applyImport(page, "namesakes-adm.csv");

    const rows = [
      "date,province,district,admissions",
      "2021-03-04,Ours,District 1,20",
      "2021-03-04,Other,District 1,99",
    ];
    await startImport(page, textFile("next.csv", rows.join("\n")));
    await dialog.getByText("choices saved from the last import").waitFor();
    await applyImport(page, "next.csv");
    expect((await storedStudy(page, id)).admissions!.series.severe).toEqual([1.8, 1.35, 2.25, 3]);
  });

  it("reads beds in use, and estimates the admissions from them", async () => {
    const { id, page } = await openSection("admissions");
    await button(page, "Import beds in use").click();
    const rows = range(10, 30).map((day) => `2021-03-${day},140,14`);
    await page
      .getByLabel("Choose a file")
      .setInputFiles(textFile("beds.csv", ["date,in hospital,in ICU", ...rows].join("\n")));
    await page.getByText("Beds in use on the 20 days").waitFor();
    expect(await seriousViolations(page)).toEqual([]);
    await applyImport(page, "beds.csv");
    await page.getByText("Admissions, estimated from beds in use").first().waitFor();
    expect((await storedStudy(page, id)).admissions!.inBed!.mild).toEqual(range(20).fill(126));
  });

  it("asks about a sum of seven days that is given daily", async () => {
    const { page } = await openSection("admissions");
    const rows = ["date,admissions last 7 days", "2021-03-04,70", "2021-03-05,140"];
    const dialog = await startImport(page, textFile("sums.csv", rows.join("\n")));
    await button(dialog, "Yes: count each patient once").click();
    await dialog.getByText("30 patients in 2 days").waitFor();
  });

  it("reads each kind of workbook and map in the browser", async () => {
    const { page } = await openSection("districts");
    for (const name of ["utm-1256.zip", "districts.kmz"]) {
      const dialog = await startImport(page, fixturePath(`written/${name}`));
      await dialog.getByText("شمال", { exact: true }).waitFor();
      await button(dialog, "Cancel").click();
    }
    const dialog = await startImport((await openSection("admissions")).page, fixturePath("written/book.ods"));
    // Its districts are not the study's.
    await button(dialog, "Use the ticked rows: 38 in all").click();
    await dialog.getByText("38 patients in 2 days").waitFor();
  });

  it("shows each row's outcome, and imports nothing while a row is rejected", async () => {
    const { id, page } = await openSection("hospitals");
    const rows = ["Beds;Name;Longitude;Latitude", "0;Hospital 1;;", "80;<b>North</b>;51,41;35,7", "90;South;35,6;51,4"];
    const dialog = await startImport(page, textFile("beds.csv", rows.join("\n")));
    const outcome = (row: number) =>
      dialog
        .getByRole("row")
        .filter({ has: page.getByRole("rowheader", { name: String(row) }) })
        .innerText();
    expect(await outcome(2)).toContain(`Beds from ${tiny.hospitals[0].beds} to 0`);
    expect(await outcome(3)).toContain("<b>North</b>");
    expect(await outcome(4)).toContain("look swapped");
    expect(await button(page, "Apply import").isDisabled()).toBe(true);
    expect(await seriousViolations(page)).toEqual([]);

    await dialog.getByLabel("Go on without the rejected row").check();
    await applyImport(page, "beds.csv");
    const { hospitals } = await storedStudy(page, id);
    expect(hospitals).toHaveLength(tiny.hospitals.length + 1);
    expect([hospitals[0].beds, hospitals.at(-1)]).toMatchObject([0, { name: "<b>North</b>", beds: 80, lat: 35.7 }]);
  });

  it("names a faulty cell's row in Persian on a Persian page", async () => {
    const { id } = await storeStudy(tiny);
    const page = await browser.newPage({ locale: "fa" });
    await page.goto(`/studies/${id}/data?section=admissions`);
    await button(page, persian.label).click();
    const rows = ["date,admissions", "2021-03-14,7", "2021-03-15,x7", "2021-03-16,9"];
    await page
      .getByRole("dialog")
      .locator("[type=file]")
      .setInputFiles(textFile("bad.csv", rows.join("\n")));
    const fault = await page.getByRole("dialog").getByRole("alert").innerText();
    expect(fault).toMatch(/ردیف ۳/);
    expect(fault).not.toMatch(/row|column/);
  });

  it("refuses a file past the size limit, and asks for an order of dates that a file does not settle", async () => {
    const { id, page } = await openSection("admissions");
    await button(page, "Import").click();
    const dialog = page.getByRole("dialog");
    // Made in the page, which spares sending it there.
    await dialog.getByLabel("Choose a file").evaluate((input: HTMLInputElement, size) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(size)], "huge.csv"));
      input.files = transfer.files;
      input.dispatchEvent(new Event("change", { bubbles: true }));
    }, MAX_FILE_BYTES + 1);
    await dialog.getByText("larger than the limit of 20 MB").waitFor();

    await button(dialog, "Choose another file").click();
    const rows = range(9).map((day) => `0${day + 1}/03/2021,${10 + (day % 3)},2`);
    await dialog
      .getByLabel("Choose a file")
      .setInputFiles(textFile("days.csv", ["date,mild,severe", ...rows].join("\n")));
    await button(dialog, "Day first").click();
    await dialog.getByText("117 patients in 9 days").waitFor();
    expect(await field(dialog, "Given as").inputValue()).toBe("series");
    expect(await seriousViolations(page)).toEqual([]);
    await applyImport(page, "days.csv");
    expect((await storedStudy(page, id)).admissions).toMatchObject({
      start: "2021-03-01",
      series: { severe: range(9).fill(2) },
    });
  });
});

it("asks about a typed position that an import would reject", async () => {
  const { id, page } = await openSection("hospitals");
  await enter(page, "Longitude, Hospital 1", "-51.4");
  await page.getByText("km from the middle of the region").waitFor();
  expect((await storedStudy(page, id)).hospitals[0].lon).toBe(tiny.hospitals[0].lon);
  await button(page, "That is right: go on").click();
  await expect.poll(async () => (await storedStudy(page, id)).hospitals[0].lon, { timeout: 30_000 }).toBe(-51.4);
});

it("exports a workbook that imports as the same study", async () => {
  const { page } = await openSection("overview");
  await button(page, "Export").click();
  const workbook = await download(page, () => page.getByRole("menuitem", { name: "Workbook" }).click());
  expect(workbook.name).toBe(`${tiny.name}.xlsx`);

  await page.goto("/");
  await page.getByText(tiny.name).first().waitFor();
  await button(page, "Import a study").click();
  await page.getByLabel("Choose a file").setInputFiles(workbook);
  await button(page, "Add to the studies").click();
  await page.waitForURL(/\/data/);
  expect(await storedStudy(page, new URL(page.url()).pathname.split("/")[2])).toEqual(tiny);
});
