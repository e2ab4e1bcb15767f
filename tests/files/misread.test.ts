/** Small made-up files, each in the shape of one that a health agency publishes. */
import { sum } from "es-toolkit";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { extentOf } from "@/components/map/geometry";
import { newStudy } from "@/lib/study/defaults";
import { loadCase } from "../support/cases";
import {
  admissionsOf,
  fixture,
  importedFixture as imported,
  previewFixture as preview,
  refusalOf,
  studyFixture as studyIn,
} from "../support/files";

const tiny = loadCase("tiny");
const empty = newStudy("New");
const [withDistricts, withHospitals] = await Promise.all(["districts.study.json", "hospitals.study.json"].map(studyIn));

const codesOf = ({ notes }: { notes: { code?: string }[] }) => notes.map(({ code }) => code!.slice(6));

describe("admissions", () => {
  it.each([
    ["nested-totals.xlsx", 461],
    ["two-national-rows.csv", 461],
    ["totals-in-two-columns.csv", 461],
    ["overlapping-age-bands.csv", 461],
    ["subtotal-rows.csv", 461],
    ["subtotal-rows-fa.csv", 461],
    ["national-row-off-by-one.csv", 461],
    ["indicator-rows.csv", 108],
    ["line-list-ages.csv", 28],
    ["one-row-a-patient.csv", 28],
    ["merged-dates.xlsx", 222],
    ["merged-district.xlsx", 222],
    ["stacked-tables.xlsx", 222],
    ["html-as.xls", 461],
    ["ymd-columns-fa.csv", 461],
  ])("in %s are %i from 1 March 2022", async (file, total) => {
    const { counts, start } = await admissionsOf(fixture(file));
    expect([sum(counts), start]).toEqual([total, "2022-03-01"]);
  });

  it.each(["Wlong", "Wname", "year-columns", "yyyy_ww", "yyyyww"])(
    "in week-%s.csv are 441 from 28 February",
    async (name) => {
      const { counts, start } = await admissionsOf(fixture(`week-${name}.csv`));
      expect([sum(counts), start, counts.length]).toEqual([441, "2022-02-28", 42]);
    },
  );

  it.each([
    ["as-of.csv", "2021-03-01", [12, 9, 15]],
    ["date1904-true.xlsx", "2021-03-01", [12, 9, 15]],
    ["no-cell-addresses.xlsx", "2022-03-01", [4, 7, 5]],
    ["weekend-backlog.csv", "2021-03-04", Array(9).fill(10)],
    ["mmwr53.csv", "2025-12-21", [10, 20, 30].flatMap((count) => Array(7).fill(count))],
  ])("in %s are right day by day", async (file, start, counts) => {
    expect(await admissionsOf(fixture(file))).toMatchObject({ start, counts });
  });

  it.each([
    ["rate-heading.csv", /"admissions per 100000" is a rate.*--population/],
    ["rate-per-100k.csv", /"New admissions per 100k" is a rate.*--population/],
    ["suppressed-999999.csv", /row 6, column "admissions": "-999999".*--suppressed/],
    ["bikram.csv", /"2078-01-10" is far in the future.*--calendar/],
    ["monthly.csv", /months.*too coarse/],
  ])("in %s are asked about", async (file, message) => {
    expect(await refusalOf(admissionsOf(fixture(file)))).toMatch(message);
  });

  it("are dated from 1904 in such a workbook, even where the dates have lost their format", async () => {
    const parts = unzipSync(fixture("date1904-true.xlsx"));
    const sheet = "xl/worksheets/sheet1.xml";
    const bare = strFromU8(parts[sheet]).replaceAll(/ s="\d+"/g, "");
    expect(bare).not.toBe(strFromU8(parts[sheet]));
    expect((await admissionsOf(zipSync({ ...parts, [sheet]: strToU8(bare) }))).start).toBe("2021-03-01");
  });

  it("are read once the question is answered", async () => {
    expect((await admissionsOf(fixture("rate-heading.csv"), { population: 1e6 })).counts[0]).toBe(67.1);
    expect(sum((await admissionsOf(fixture("rate-per-100k.csv"), { population: 1e5 })).counts)).toBeCloseTo(26.81, 3);
    expect(sum((await admissionsOf(fixture("suppressed-999999.csv"), { suppressed: "0" })).counts)).toBe(307);
    expect((await admissionsOf(fixture("suppressed-999999.csv"), { suppressed: "unknown" })).codes).toContain(
      "gapFilled",
    );
  });

  it("are doubted where they look like occupancy, under any heading", async () => {
    const file = new TextDecoder().decode(fixture("occupancy-weekend-dip.csv"));
    for (const text of [file, file.replace("in hospital", "patients")]) {
      expect(await refusalOf(admissionsOf(text))).toContain("occupancy");
    }
  });

  it("keep districts of one name apart", async () => {
    const { question, options } = await preview("namesakes-adm.csv", "admissions", tiny);
    expect(question!.notice.message).toMatch(/Ours \(36\), Other.*--where "province=Ours"/);
    const answer = question!.answers[question!.choices.indexOf("Ours")];
    const { mild, severe } = (
      await imported("namesakes-adm.csv", "admissions", tiny, { ...options, ...answer, confirm: ["districtsAbsent"] })
    ).admissions!.byDistrict!;
    expect(mild.d1[0] + severe.d1[0]).toBeCloseTo(12);
  });

  it("take a merged district for each of its rows", async () => {
    const { mild, severe } = (
      await imported("merged-district-hospitals.xlsx", "admissions", tiny, { confirm: ["districtsAbsent"] })
    ).admissions!.byDistrict!;
    expect(["d1", "d2"].map((id) => Math.round(mild[id][0] + severe[id][0]))).toEqual([42, 21]);
    const { series } = await admissionsOf(fixture("merged-district-wide.xlsx"));
    expect([sum(series.mild), sum(series.severe)]).toEqual([236, 225]);
  });
});

describe("travel times", () => {
  it.each([
    ["matrix-corner-seconds.csv", [12.5, 20, 6, 14.5]],
    ["matrix-title-hours.csv", [30, 75, 15, 45]],
    ["matrix-excel-time.xlsx", [25, 70, 12, 40]],
    ["matrix-hmm.csv", [25, 70, 12, 40]],
    ["matrix-min.csv", [25, 70, 12, 40]],
  ])("in %s are %j minutes", async (file, minutes) => {
    expect((await imported(file, "routes", withHospitals)).routes!.map((route) => route.minutes)).toEqual(minutes);
  });

  it("are not distances", async () => {
    expect((await preview("matrix-km.csv", "routes", withHospitals)).problems[0].message).toContain("is a distance");
  });
});

describe("districts", () => {
  it.each([
    ["male-female-total.csv", 122_900],
    ["male-female-total-fa.csv", 122_900],
    ["two-census-years.csv", 70_000],
  ])("in %s have %i people", async (file, population) => {
    expect((await imported(file, "districts", withDistricts)).districts[0].population).toBe(population);
  });

  it.each([
    ["gadm-level2.geojson", ["North Gate", "Old Town", "River Side"]],
    ["osm-tags.geojson", ["North Gate", "Old Town", "River Side"]],
    ["collection.geojson", ["Coll"]],
    ["lon-over-180.geojson", ["Isle"]],
    ["outlines.kml", ["North Gate"]],
    ["outlines.topojson", ["North Gate"]],
  ])("in %s are %j, with outlines", async (file, names) => {
    const { districts } = await imported(file, "districts", empty, { overrides: { population: { fallback: 1 } } });
    expect(districts.map(({ name, boundary }) => [name, boundary!.type])).toEqual(
      names.map((name) => [name, "Polygon"]),
    );
  });

  it("are measured across longitude 180 and round a hole", async () => {
    const [isle] = (await imported("antimeridian.geojson", "districts", empty)).districts;
    expect(Math.abs(isle.lon)).toBe(180);
    expect(isle.areaKm2).toBeCloseTo(473.5, 1);
    const [ring] = (await imported("hole.geojson", "districts", empty)).districts;
    expect([ring.lat, ring.lon.toFixed(4)]).toEqual([35.5, "51.4619"]);
  });

  it("are framed across longitude 180", async () => {
    const { districts, hospitals } = await studyIn("map-dateline.json");
    const [[, west], [, east]] = extentOf(districts, hospitals);
    expect(east - west).toBeCloseTo(0.12, 2);
  });
});

describe("hospitals", () => {
  it.each([
    ["non-icu-beds.csv", { beds: 300, bedLimits: { severe: 20 } }],
    ["beds-by-ward.csv", { beds: 300 }],
    ["beds-fa.csv", { beds: 300 }],
    ["two-row-occupied.xlsx", { name: "Alder", beds: 200 }],
    ["dms.csv", { lat: expect.closeTo(35.701, 3), lon: expect.closeTo(51.381, 3) }],
    ["hemisphere.csv", { lat: 35.7012, lon: 51.3811 }],
  ])("in %s start with %j", async (file, first) => {
    expect((await imported(file, "hospitals", withDistricts)).hospitals[0]).toMatchObject(first);
  });

  it("are read under a row of HXL tags", async () => {
    expect((await imported("hxl-hosp.csv", "hospitals", withDistricts)).hospitals).toHaveLength(3);
  });

  it("of one name are told apart by where they are", async () => {
    const first = await imported("namesakes-hosp.csv", "hospitals", tiny);
    const { hospitals } = await imported("namesakes-hosp-again.csv", "hospitals", first);
    expect(hospitals.slice(tiny.hospitals.length).map(({ beds }) => beds)).toEqual([100, 450]);
  });

  it("that are there twice count once", async () => {
    const result = await preview("dup-osm.geojson", "hospitals", tiny);
    expect(result.study!.hospitals.slice(tiny.hospitals.length)).toMatchObject([{ beds: 120 }]);
    expect(codesOf(result)).toEqual(["samePlaceOnce"]);
  });

  it("in hidden rows are named", async () => {
    expect((await preview("hidden-row.xlsx", "hospitals", tiny)).notes).toMatchObject([
      { code: "files.hiddenRows", values: { rows: "3" } },
    ]);
  });

  it("with more ICU beds than beds must be confirmed", async () => {
    const { study, rows } = await preview("icu-over.csv", "hospitals", tiny);
    expect([study, rows[0].problems![0].code]).toEqual([undefined, "files.limitOverBeds"]);
    expect((await imported("icu-over.csv", "hospitals", tiny, { allowOverLimit: true })).hospitals.at(-1)!.beds).toBe(
      20,
    );
  });
});

it("names a formula that has no stored value", async () => {
  expect(await refusalOf(studyIn("study-budget-formula.xlsx"))).toMatch(
    /sheet "study", row 7: #FORMULA in B7: the formula/,
  );
  const { study, rows } = await preview("formula-uncached-beds.xlsx", "hospitals", tiny);
  expect(study).toBeUndefined();
  expect(rows[0].problems![0].message).toContain("B2: the formula");
});
