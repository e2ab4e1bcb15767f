/** Made-up files that go wrong in the weekly work. Each gives the right value, or a question that names the cause. */
import { mapValues, range, sum, sumBy } from "es-toolkit";
import { describe, expect, it } from "vitest";
import { addDays, daysOf } from "@/lib/forecast/history";
import { readHubverse } from "@/lib/files/series/hubverse";
import type { ImportOptions } from "@/lib/files/import/types";
import { newStudy } from "@/lib/study/defaults";
import type { Admissions } from "@/lib/study/schema";
import { removePlace } from "@/lib/study/tables/rows";
import { advance } from "@/lib/week/advance";
import { readNews } from "@/lib/week/read-news";
import { surgeplan } from "../support/cli";
import {
  admissionsOf,
  answered,
  bytesOf,
  fixture,
  fixturePath,
  importedFixture,
  previewFixture,
  previewOf,
  refusalOf,
  studyFixture,
} from "../support/files";

const file = (name: string) => ({ name, bytes: fixture(`week/${name}`) });
const read = (name: string, options?: ImportOptions) => admissionsOf(fixture(`week/${name}`), options);
const [town, provinces, weekly, totals, places] = await Promise.all(
  ["town", "provinces", "weekly", "totals", "places"].map((name) => studyFixture(`week/${name}.json`)),
);
const lastDay = (admissions: Admissions) => addDays(admissions.start, daysOf(admissions) - 1);
const lastWeek = ({ series }: Admissions) => Math.round(sum(Object.values(series).flatMap((each) => each.slice(-7))));
const messages = ({ questions }: { questions: { message: string }[] }) => questions.map(({ message }) => message);

describe("new admissions", () => {
  it.each([
    ["province-absent.csv", provinces, /2024-03-03 the file has nothing for .*Alderwick, which had about 2\d\d/],
    ["province-stops.csv", provinces, /2024-03-03 the file has nothing for .*Alderwick/],
    ["week-of-zeros.csv", town, /from 2024-03-03 to 2024-03-09 is 0, where .* had 8\d/],
    ["wrong-month.csv", town, /31 days .* 2024-04-09, typed rightly/],
    ["last-week-again.csv", town, /exactly last week’s/],
  ])("in %s are a question, in an update and in an import", async (name, study, message) => {
    expect(messages(await readNews({ study, admissions: file(name) }))).toEqual([expect.stringMatching(message)]);
    const preview = await previewFixture(`week/${name}`, "admissions", study);
    expect([preview.study, messages(preview)]).toEqual([undefined, [expect.stringMatching(message)]]);
  });

  it.each([
    ["next-week.csv", town, 84],
    ["weekly-next.csv", weekly, 147],
    ["totals-next.csv", totals, 140],
  ])("in %s go on from the history with no question", async (name, study, patients) => {
    const { admissions, questions } = await readNews({ study, admissions: file(name) });
    expect([questions, admissions.start, admissions.filled]).toEqual([[], study.admissions!.start, undefined]);
    expect([lastDay(admissions), lastWeek(admissions)]).toEqual(["2024-03-09", patients]);
  });

  it("add their 7 days to the history when the columns are chosen anew", async () => {
    const series = ["mild", "severe"].map((name) => ({ name, column: name }));
    const { admissions } = await importedFixture("week/next-week.csv", "admissions", town, { series });
    expect(daysOf(admissions!)).toBe(daysOf(town.admissions!) + 7);
    const anew = await importedFixture("week/next-week.csv", "admissions", town, { replace: true });
    expect(daysOf(anew.admissions!)).toBe(7);
  });

  it("take the place of a made-up history that they do not go on from", async () => {
    const example = { ...town, admissions: { ...town.admissions!, synthetic: true } };
    const { admissions } = await importedFixture("as-of.csv", "admissions", example);
    expect([admissions!.start, admissions!.synthetic]).toEqual(["2021-03-01", undefined]);
  });

  it.each([
    ["a week on one day", ["2024-03-03,70,14"], "leaps"],
    ["two running totals", ["2024-03-03,570,114", "2024-03-04,580,116"], "leaps"],
    ["a severity's zeros", [9, 12, 8, 10, 11, 7, 13].map((mild, at) => `2024-03-0${3 + at},${mild},0`), "zeros"],
  ])("are a question with %s", async (_, rows, code) => {
    const { questions } = await previewOf(["date,mild,severe", ...rows], "admissions", town);
    expect(questions).toMatchObject([{ code: `files.${code}` }]);
  });

  const COUNTS = [9, 12, 8, 10, 11, 7, 13, 14, 6, 10, 9, 12, 11, 8];
  const days = (from: number, to: number, rowsOf: (date: string, count: number) => string[]) =>
    range(from, to).flatMap((day) =>
      rowsOf(addDays("2024-01-07", day), COUNTS[day % COUNTS.length] + Math.floor(day / 7)),
    );

  it.each([
    [
      "rows",
      "date,district,admissions",
      (date, count) => [`${date},Alderwick,${3 * count}`, `${date},Brimstow,${count}`],
      1,
    ],
    ["a column", "date,Alderwick,Brimstow", (date, count) => [`${date},${3 * count},${count}`], 0],
  ])(
    "leave out a removed district that still has %s, with no second question",
    async (_, header, rowsOf, questions) => {
      const first = (await previewOf([header, ...days(0, 21, rowsOf)], "admissions", places)).study!;
      const next = await answered(bytesOf([header, ...days(21, 28, rowsOf)]), "admissions", removePlace(first, "d2"));
      expect([next.asked.length, next.questions, lastWeek(next.study!.admissions!)]).toEqual([questions, [], 273]);
    },
  );

  it.each(["mild", "ward admissions", "severe", "ICU admissions"])(
    "headed %s alone are not shared out over the severities",
    async (heading) => {
      const rows = days(56, 63, (date, count) => [`${date},${count}`]);
      for (const study of [town, places]) {
        const preview = await previewOf([`date,${heading}`, ...rows], "admissions", study);
        expect([preview.study, preview.problems]).toMatchObject([undefined, [{ code: "files.askSeveritySource" }]]);
      }
    },
  );

  it("go to the severities that their headings name, unless a third column may be the whole", async () => {
    const read = (header: string, more: string) =>
      previewOf([header, ...days(0, 14, (date, count) => [`${date},2,${count}${more}`])], "admissions", places);
    const { series } = (await read("date,ICU admissions,ward admissions", "")).study!.admissions!;
    expect(mapValues(series, sum)).toEqual({ mild: 147, severe: 28 });
    expect((await read("date,ICU admissions,ward admissions,all admissions", ",30")).study).toBeUndefined();
  });

  it("of one day are not taken for a total where they add up by chance", async () => {
    const rowsOf = (date: string, count: number) => [
      `${date},A,${30 + count}`,
      `${date},B,${40 - count}`,
      `${date},C,${5 * count}`,
    ];
    const header = "date,site,admissions";
    const first = await answered(bytesOf([header, ...days(0, 21, rowsOf)]), "admissions", places);
    const next = await answered(bytesOf([header, ...rowsOf("2024-01-28", 14)]), "admissions", first.study!);
    expect([next.asked, next.questions, daysOf(next.study!.admissions!)]).toEqual([[], [], 22]);
  });

  it.each([
    ["turns into a running total", (count, day) => (day < 28 ? count : 10 * day + count), '"leaps"'],
    ["falls to a tenth", (count, day) => (day < 35 ? 10 * count : count), '"leaps"'],
    ["repeats its last figure", (count, day) => (day < 34 ? count : 12), '"stuck"'],
  ])("in a first file are a question where it %s", async (_, countOf, name) => {
    const rows = range(42).map((day) => `${addDays("2024-01-07", day)},${countOf(COUNTS[day % 13], day)}`);
    expect(await refusalOf(admissionsOf(["date,admissions", ...rows]))).toContain(name);
  });

  it("say which days were filled in, once that is confirmed", async () => {
    const { admissions } = await importedFixture("week/wrong-month.csv", "admissions", town, { confirm: ["longFill"] });
    expect([admissions!.filled!.length, admissions!.filled![0]]).toEqual([31, "2024-03-09"]);
  });
});

describe("a file on its own", () => {
  it.each([
    ["total-first-reported.csv", { cumulative: true }, /also counts .*Brimstow/, "placesStart", 1752],
    [
      "total-redefined.csv",
      { cumulative: true },
      /falls by 558 on 2024-02-29/,
      "recounted",
      expect.closeTo(1640, -1.5),
    ],
    ["fewer-reporting.csv", {}, /"hospitals_reporting" falls from 20 to 6/, "fewerReporting", expect.any(Number)],
    ["hospitals-merge.csv", {}, /nothing for .*Larch Hospital.*\n.*Larch and Rowan/, "placesStop,placesStart", 2800],
  ])("%s is a question, which can be confirmed", async (name, options, message, confirm, total) => {
    expect(await refusalOf(read(name, options))).toMatch(message);
    const history = await read(name, { ...options, confirm: confirm.split(",") });
    expect([sum(history.counts), lastDay(history)]).toEqual([total, "2024-03-02"]);
  });

  it.each([
    ["daily-then-weekly.csv", {}, "2024-01-07", "2024-03-30", 1680],
    ["daily-beside-weekly.csv", {}, "2024-01-07", "2024-03-02", 1120],
    ["last-7-days.csv", {}, "2024-01-08", "2024-03-03", 1120],
    ["week-beside-date.csv", {}, "2024-01-08", "2024-03-03", 1120],
    ["reported-in-parts.csv", { dateColumn: "reference_date", sum: ["report_date"] }, "2024-01-07", "2024-02-03", 280],
    ["blank-before-gap.csv", {}, "2024-01-07", "2024-03-02", 1120],
    ["short-last-week.csv", {}, "2024-01-07", "2024-03-05", 1180],
    ["rates-by-age.csv", { population: 4e6 }, "2024-01-01", "2024-02-25", 280],
    ["total-alone.csv", { cumulative: true }, "2024-01-07", "2024-02-03", 560],
    ["total-beside-daily.csv", { cumulative: true }, "2024-01-07", "2024-02-03", 840],
  ])("%s has each count on its own days", async (name, options, first, last, total) => {
    const history = await read(name, options);
    expect([history.start, lastDay(history), Math.round(sum(history.counts))]).toEqual([first, last, total]);
    if (name.startsWith("daily")) expect(lastWeek(history)).toBe(140);
  });

  it.each([
    ["total-beside-daily.csv", undefined, /"value".*running total.*--cumulative/],
    ["total-alone.csv", undefined, /running total: it goes from 16 to 560/],
    ["under-care.csv", "(Alderwick) Needing inpatient care", /under care/],
    ["in-hospital-alone.csv", undefined, /people in hospital/],
    ["three-heading-rows.csv", "admitted ward", /Brimstow admitted ward.*Alderwick admitted ward/],
    ["many-columns.csv", undefined, /numbers are: icu_entries/],
  ])("%s is not taken for admissions", async (name, column, message) => {
    expect(await refusalOf(read(name, column ? { series: [{ name: "mild", column }] } : {}))).toMatch(message);
  });

  it("of the ward's beds in use alone gives none of them to intensive care", async () => {
    const { study } = await previewOf(["date,mild in bed", "2024-03-01,70", "2024-03-02,72"], "occupancy", town);
    expect(mapValues(study!.admissions!.inBed!, (counts) => counts.at(-1))).toEqual({ mild: 72 });
  });

  it("is told of in true words", async () => {
    const notesOf = async (...given: Parameters<typeof read>) => JSON.stringify((await read(...given)).notes);
    expect(await notesOf("short-last-week.csv")).toContain("from 2024-03-03 to 2024-03-05 is short");
    expect(await notesOf("rates-by-age.csv", { population: 4e6 })).toContain("who are in other rows too");
    expect(await refusalOf(readHubverse(fixture("week/hub-current.csv"), "hub.csv"))).toContain("wk current hosp");
  });
});

describe("a census", () => {
  const news = (name: string, censusOptions?: ImportOptions) =>
    readNews({ study: town, admissions: file("next-week.csv"), census: file(`census-${name}.csv`), censusOptions });
  const confirmed = { overrides: { "occupied.severe": { column: "icu_patients_confirmed" } } };

  it.each([["other-patients"], ["icu-within"], ["two-days"], ["covid-now"], ["two-icu-columns", confirmed]])(
    "%s has 84 patients",
    async (name, options?) => {
      const { census, questions } = await news(name, options);
      expect([questions, [...census.values()].map(({ occupied }) => occupied)]).toEqual([
        [],
        [
          { mild: 41, severe: 7 },
          { mild: 29, severe: 7 },
        ],
      ]);
    },
  );

  it("is asked about where it cannot be true", async () => {
    expect(messages(await news("620"))[0]).toContain("620 patients in Larch Hospital, which has 100 beds");
    expect(messages(await news("old"))[0]).toContain("of 2024-01-10, and the admissions end on 2024-03-09");
    expect(messages(await news("of-one"))[0]).toMatch(/counts 80 .* out Rowan Hospital.* about 122, .* about 84/);
    expect(await refusalOf(news("percent"))).toContain("percentages");
    expect(await refusalOf(news("two-icu-columns"))).toContain('--column "occupied.severe=icu_patients_confirmed"');
  });

  const typed = (lines: string[]) =>
    readNews({ study: town, admissions: file("next-week.csv"), census: { name: "c.csv", bytes: bytesOf(lines) } });

  it.each([
    [["hospital,severity,patients", "h1,mild,41", "h1,severe,7", "h2,severe,7", "h2,mild,29"]],
    [
      [
        "facility;ward;beds;occupied",
        "h1;General;80;41",
        "h1;ICU;20;7",
        "h1;Total;100;48",
        "h2;General;80;29",
        "h2;ICU;20;7",
      ],
    ],
    [["severity,count", "mild,70", "severe,14"]],
    [["name,cumulative patients,current patients", "h1,480,48", "h2,360,36"]],
    [["Census of 9 March 2024", "", "name,mild in bed,severe in bed", "h2,35,7"]],
  ])("as %j leaves 70 and 14 in bed", async (lines) => {
    const { study, step } = advance(town, await typed(lines));
    const inBed = ["mild", "severe"].map((id) => sumBy(study.hospitals, ({ occupied }) => occupied![id]));
    expect([step.questions, inBed]).toEqual([[], [70, 14]]);
  });

  it("is asked about where its title is old, or its severities are swapped", async () => {
    const old = await typed(["As of 10/01/2024", "", "name,mild in bed,severe in bed", "h1,41,7", "h2,29,7"]);
    expect(messages(old)).toEqual([expect.stringContaining("is of 2024-01-10")]);
    const swapped = await typed(["name,mild in bed,severe in bed", "h1,7,41", "h2,7,29"]);
    expect(messages(swapped)).toEqual([expect.stringMatching(/^mild: the census counts 14 .* about 70/)]);
    expect(await refusalOf(typed(["hospital,severity,patients", "h1,mild,41", "h1,mild,7"]))).toContain(
      "also in row 2",
    );
  });
});

describe("a plan", () => {
  it("starts with the patients who came within a stay, and so opens the field hospital at once", async () => {
    const { stdout } = await surgeplan(["solve", fixturePath("week/long-stay.json"), "--best-coverage"]);
    expect(JSON.parse(stdout).plans[0].open.t1[0]).toBe(1);
    expect((await studyFixture("week/long-stay.json")).hospitals[0].occupied).toEqual({ mild: 150 });
  });

  it("is paid for after its end, while its site stays open", async () => {
    const [site, plan, days] = ["site.json", "site-plan.json", "next-40-days.csv"].map((name) =>
      fixturePath(`week/${name}`),
    );
    const { stdout } = await surgeplan(["update", site, "--from", plan, "--admissions", days, "--preview"]);
    expect(JSON.parse(stdout)).toMatchObject({ open: ["t1"], spent: { care: 5000 } });
  });
});

describe("places", () => {
  const beds = ({ hospitals }: typeof town) => hospitals.map((hospital) => hospital.beds);
  const replacing = { replace: true, skipRejected: true };

  it("with a row for each age are added up once that is said", async () => {
    const { asked, study } = await answered("week/population-by-age.csv", "districts", newStudy("New"), {
      skipRejected: true,
    });
    expect(asked).toEqual([expect.stringContaining('--sum "age_band"')]);
    expect(study!.districts.map(({ population }) => population)).toEqual([300_000, 100_000]);
  });

  it("do not take their beds from a column that is nearly empty", async () => {
    const { question } = await previewFixture("week/total-nearly-empty.csv", "hospitals", places, replacing);
    expect(question!.choices).toContain("usable_beds");
  });

  it("that are listed twice keep their beds", async () => {
    expect(beds(await importedFixture("week/listed-twice.geojson", "hospitals", places, replacing))).toEqual([
      30, 45, 25,
    ]);
  });

  it("that do not work are a question", async () => {
    const name = "week/not-operational.geojson";
    expect(messages(await previewFixture(name, "hospitals", places, replacing))[0]).toContain("non_operational");
    const exclude = [{ column: "operational_status", value: "non_operational" }];
    expect(beds(await importedFixture(name, "hospitals", places, { ...replacing, exclude }))).toEqual([30, 25]);
  });

  it("that are field hospitals admit intensive care if they have beds for it", async () => {
    const lines = ["name,lat,lon,beds,ICU beds", "Hall,10.02,20.02,80,20", "Tent,10.03,20.03,40,0"];
    const { hospitals } = (await previewOf(lines, "hospitals", places, { temporary: true })).study!;
    expect(hospitals.slice(2).map(({ admits }) => admits)).toEqual([["mild", "severe"], ["mild"]]);
  });

  it("have whole beds, or averages that a share rounds", async () => {
    const lines = ["name,beds", "Larch Hospital,1.5"];
    expect((await previewOf(lines, "hospitals", places)).rows[0].problems).toMatchObject([{ code: "files.partBeds" }]);
    expect(beds((await previewOf(lines, "hospitals", places, { bedShare: 1 })).study!)).toEqual([2, 100]);
  });

  it.each([
    ["a few steps away", ["Larch Hosp.,10.0096,20.0101,100"]],
    ["all in another language", ["Hôpital du Mélèze,10.01,20.01,100", "Hôpital du Sorbier,10.04,20.04,100"]],
  ])("under new names, %s, are asked about", async (_, rows) => {
    const { question } = await previewOf(["name,lat,lon,beds", ...rows], "hospitals", places);
    expect(question!.option).toBe("samePlace");
  });

  it("under a new name are asked about", async () => {
    const { asked, study } = await answered("week/hospital-renamed.csv", "hospitals", places);
    expect(asked).toEqual([expect.stringMatching(/"Larch Medical Centre" stands where .*"Larch Hospital"/)]);
    expect(study!.hospitals.map(({ id, name }) => `${id} ${name}`)).toEqual([
      "h1 Larch Medical Centre",
      "h2 Rowan Hospital",
    ]);
  });
});
