/** Beds in use: beside the admissions, in a file of their own, and on one day as a census. */
import { readFileSync } from "node:fs";
import { range, sum } from "es-toolkit";
import { describe, expect, it } from "vitest";
import { dayOfIso, isoOfDay } from "@/lib/days";
import { previewFile } from "@/lib/files/import";
import type { ImportOptions, ImportTable } from "@/lib/files/import/types";
import { readStudyFile } from "@/lib/files/study-file";
import { newStudy } from "@/lib/study/defaults";
import type { Study } from "@/lib/study/schema";
import { readNews } from "@/lib/week/read-news";
import { hasOutside, outsidePath } from "../../support/cases";
import { answered, bytesOf, type Content, previewOf, refusalOf, studyFixture } from "../../support/files";

const town = await studyFixture("week/town.json");
const hospitals = town.hospitals.map(({ occupied: _, ...hospital }) => hospital);
const fresh: Study = { ...newStudy("New"), districts: town.districts, hospitals };
const date = (day: number) => isoOfDay(dayOfIso("2024-01-01") + day);
const came = (day: number) => 10 + ((((day + 40) ** 2 * 7919) % 101) % 9);
const stayed = (day: number, stay: number) => sum(range(stay).map((ago) => came(day - ago)));
const table = (header: string, days: number[], cellsOf: (day: number) => unknown[]) => [
  header,
  ...days.map((day) => [date(day), ...cellsOf(day)].join()),
];
const file = (content: Content) => ({ name: "a.csv", bytes: bytesOf(content) });

async function imported(content: Content, kind: ImportTable, study: Study, options?: ImportOptions) {
  const preview = await previewFile({ bytes: bytesOf(content), file: "a.csv", table: kind, study, options });
  expect([preview.question?.notice, ...preview.questions, ...preview.problems].filter(Boolean)).toEqual([]);
  return preview.study!;
}

describe("beside the admissions", () => {
  const all = (days: number[]) =>
    table("date,admissions,in hospital,in ICU,cases", days, (day) => [
      came(day),
      stayed(day, 10),
      20,
      9 * came(day + 5),
    ]);

  it("are offered, give the stays and the first day's patients, and are read again with the cases next week", async () => {
    const study = await imported(all(range(56)), "admissions", fresh, { leading: "cases" });
    expect(study.admissions!.inBed).toEqual({
      ward: range(56).map((day) => stayed(day, 10) - 20),
      ICU: Array(56).fill(20),
    });
    expect(study.severities[0].stayDays).toBeCloseTo(10, -0.2);
    expect(sum(study.hospitals.flatMap(({ occupied }) => Object.values(occupied!)))).toBe(stayed(55, 10));

    const { admissions, questions } = await readNews({ study, admissions: file(all(range(56, 63))) });
    expect([questions, admissions.inBed!.ICU.length, admissions.leading!.counts.length]).toEqual([[], 63, 63]);
  });

  it("are not offered where they cannot be these patients' beds", async () => {
    const lines = table("date,admissions,occupied beds", range(30), (day) => [came(day), 4000 + day]);
    expect((await imported(lines, "admissions", fresh)).admissions!.inBed).toBeUndefined();
  });
});

describe("in a file of their own", () => {
  const admitted = () =>
    imported(
      table("date,admissions", range(56), (day) => [came(day)]),
      "admissions",
      fresh,
    );
  const whole = { shares: [{ name: "ICU", fraction: 0 }] };

  it("get none of the repairs of new counts", async () => {
    const cells = [100, "", 300, -4, 100];
    const lines = table("date,beds in use", [0, 1, 2, 3, 11], (day) => [cells[Math.min(day, 4)]]);
    const { admissions } = await imported(lines, "occupancy", await admitted(), whole);
    expect(admissions!.inBed!.ward.slice(0, 13)).toEqual([100, null, 300, ...Array(8).fill(null), 100, null]);
  });

  it("have no total for a day that lacks a district", async () => {
    const lines = [
      "date,district,in hospital",
      `${date(0)},Alderwick,70`,
      `${date(0)},Brimstow,30`,
      `${date(1)},Alderwick,75`,
    ];
    const { inBed, inBedByDistrict } = (await imported(lines, "occupancy", await admitted(), whole)).admissions!;
    expect([inBed!.ward.slice(0, 2), inBedByDistrict!.ward.d1.slice(0, 2)]).toEqual([
      [100, null],
      [70, 75],
    ]);
  });

  it("are asked about where they are new counts, or too many for the admissions", async () => {
    const study = await admitted();
    const preview = (header: string, count: number) =>
      previewOf(
        table(header, range(9), () => [count]),
        "occupancy",
        study,
      );
    expect((await preview("date,new admissions", 100)).question!.notice.code).toBe("files.askNotStock");
    expect((await preview("date,beds in use", 9000)).questions[0].code).toBe("files.bedsAtOdds");
  });

  it("give the admissions of a study that has none, week after week", async () => {
    const lines = (days: number[]) => table("date,ICU patients in bed", days, () => [120]);
    const study = await imported(lines(range(28)), "occupancy", fresh);
    expect(study.admissions).toMatchObject({
      derived: ["ICU"],
      series: { ward: Array(28).fill(0), ICU: Array(28).fill(10) },
    });
    const { admissions, questions } = await readNews({ study, admissions: file(lines(range(28, 35))) });
    expect([questions, admissions.series.ICU]).toEqual([[], Array(35).fill(10)]);
  });
});

describe("a census", () => {
  const read = (...lines: string[]) => readNews({ study: town, census: file(lines) });

  it("may be by district, or for the whole region", async () => {
    expect(
      (await read("province,mild in bed,ICU patients", "Alderwick,50,10", "Brimstow,20,4", "Total,70,14")).inBed,
    ).toEqual([
      { district: "d1", occupied: { mild: 50, severe: 10 } },
      { district: "d2", occupied: { mild: 20, severe: 4 } },
    ]);
    expect((await read("date,in hospital,in ICU now", "02/03/2024,84,14")).inBed).toEqual([
      { occupied: { mild: 70, severe: 14 } },
    ]);
    expect((await read("patients in hospital", "90")).inBed).toEqual([{ occupied: { mild: 75, severe: 15 } }]);
  });

  it("must fit the history, and names the flags of the update", async () => {
    expect((await read("patients in hospital", "900")).questions[0].values).toMatchObject({
      counted: 900,
      implied: 84,
    });
    const faulty = read("name,mild in bed,severe in bed", "Larch Hospital,#REF!,7", "Rowan Hospital,29,7");
    expect(await refusalOf(faulty)).toContain('row 2, column "mild in bed"');
    expect(await refusalOf(read("name;mild in bed", "Larch Hospital;1,234"))).toContain("--census-decimal");
  });
});

describe.skipIf(!hasOutside)("as agencies publish them", () => {
  const published = (name: string) => new Uint8Array(readFileSync(outsidePath(name)));
  const placed = (names: string[]): Study => ({
    ...fresh,
    districts: names.map((id, at) => ({ ...town.districts[0], id, name: id, lat: town.districts[0].lat + at / 100 })),
  });

  it("Belgium's one file gives Wallonia its admissions, beds, stays and first day's patients", async () => {
    const name = "trials/wallonia.study.json";
    const wallonia = await readStudyFile(published(name), name);
    const start = { ...newStudy("Wallonia"), districts: wallonia.districts };
    start.hospitals = wallonia.hospitals
      .filter(({ temporary }) => !temporary)
      .map(({ occupied, bedLimits, ...rest }) => rest);
    const bytes = published("admissions/belgium.csv");
    const { study, asked, questions } = await answered(bytes, "admissions", start, { until: "2020-10-04" });
    expect([asked.length, questions]).toEqual([1, []]);
    expect(Object.keys(study!.admissions!.inBedByDistrict!.ICU)).toHaveLength(5);
    expect(sum(study!.hospitals.flatMap(({ occupied = {} }) => Object.values(occupied)))).toBe(281);
    expect(study!.severities.every(({ fittedStay, stayDays }) => fittedStay === stayDays)).toBe(true);

    for (const before of [
      study!,
      { ...wallonia, admissions: (await imported(bytes, "admissions", wallonia, { until: "2020-10-04" })).admissions },
    ]) {
      const news = await readNews({ study: before, admissions: { name: "b.csv", bytes }, until: "2020-10-11" });
      expect(news.questions).toEqual([]);
      expect(Object.values(news.admissions.inBed!).map((days) => days.at(-1))).toEqual([
        expect.any(Number),
        expect.any(Number),
      ]);
    }
  }, 120_000);

  it("France's two files go together", async () => {
    const where = [
      { column: "dep", value: "75" },
      { column: "dep", value: "92" },
    ];
    const columns = (ward: string, icu: string) => ({
      series: [{ name: "ward", column: ward }],
      parts: [{ name: "ICU", column: icu }],
    });
    const first = await imported(published("admissions/france.csv"), "admissions", placed(["75", "92"]), {
      where,
      ...columns("incid_hosp", "incid_rea"),
    });
    const beds = { where: [...where, { column: "sexe", value: "0" }], ...columns("hosp", "rea") };
    const { admissions, severities } = await imported(published("beds/france-occupancy.csv"), "occupancy", first, beds);
    expect(admissions!.inBedByDistrict!.ICU["75"].filter(Boolean).length).toBeGreaterThan(100);
    expect(severities.every(({ fittedStay }) => fittedStay! > 5)).toBe(true);
  }, 120_000);

  it("Germany's intensive care has admissions before any were counted", async () => {
    const options = {
      series: [{ name: "ICU", column: "faelle_covid_aktuell" }],
      where: [{ column: "bundesland_name", value: "Berlin" }],
      until: "2020-11-01",
    };
    const { admissions } = await imported(published("beds/germany-icu.csv"), "occupancy", placed(["Berlin"]), options);
    expect([admissions!.derived, admissions!.series.ICU.at(-1)! > 10]).toEqual([["ICU"], true]);
  }, 120_000);

  it.each([
    ["belgium", "2020-10-04"],
    ["denmark", "2020-10-04"],
    ["france", "2020-10-04"],
    ["iran", "2020-10-04"],
    ["nyc", "2021-12-28"],
    ["spain", "2020-04-13"],
  ])(
    "%s is read after at most three questions, and its next week after none",
    async (name, until) => {
      const bytes = published(`admissions/${name}.csv`);
      const right = ["windows-1252", "Total", "incid_hosp", "Hospitalizados", "Inpatients", "cumulative"];
      let options: ImportOptions = { until };
      const asked: string[] = [];
      let study: Study | undefined;
      while (!study && asked.length < 5) {
        const preview = await previewFile({
          bytes,
          file: "a.csv",
          table: "admissions",
          study: newStudy("New"),
          options,
        });
        const { question, questions, problems } = preview;
        expect(problems).toEqual([]);
        study = preview.study;
        if (!study) asked.push(question?.notice.message ?? questions.map(({ message }) => message).join(" "));
        const answer =
          question?.answers[
            Math.max(
              0,
              question.choices.findIndex((choice) => right.includes(choice)),
            )
          ];
        options = { ...preview.options, ...(answer ?? { confirm: questions.map(({ code }) => code!.slice(6)) }) };
      }
      if (process.env.RUNS) console.log(name, asked);
      expect(asked.length, asked.join("\n")).toBeLessThanOrEqual(3);
      const news = await readNews({
        study: study!,
        admissions: { name: "b.csv", bytes },
        until: isoOfDay(dayOfIso(until) + 7),
      });
      expect(news.questions).toEqual([]);
      if (name !== "spain") return;
      // On 26 April Madrid changed from people in hospital to a running total, which is a true break.
      const later = { study: { ...study!, admissions: news.admissions }, admissions: { name: "c.csv", bytes } };
      expect((await readNews({ ...later, until: "2020-04-27" })).questions).toMatchObject([{ code: "files.leaps" }]);
    },
    120_000,
  );
});
