/** Ten times the rows should take about ten times as long, for each kind of file. */
import { utils, write } from "@e965/xlsx";
import { range, sum } from "es-toolkit";
import { isoOfDay } from "@/lib/days";
import { readAdmissions } from "@/lib/files/series";
import { writeCsv } from "@/lib/files/export/csv";
import { writeWorkbook } from "@/lib/files/export/xlsx";
import { previewImport } from "@/lib/files/import/preview";
import { openSource } from "@/lib/files/formats/source";
import type { ImportTable } from "@/lib/files/import/types";
import { readStudyFile } from "@/lib/files/study-file";
import type { Cell } from "@/lib/files/formats/table/cells";
import { writeStudyWorkbook } from "@/lib/files/workbook/write-study";
import { newStudy } from "@/lib/study/defaults";
import { listLinks } from "@/lib/study/network";
import type { Study } from "@/lib/study/schema";
import { printTable } from "../table";

const REPEATS = 3;
const DAYS = 1000;
const HOSPITALS = 100;

interface Reader {
  name: string;
  /** The larger of the two sizes. */
  rows: number;
  /** Gives the file, and a way to read it that tells how many rows came through. */
  prepare(rows: number): Promise<[Uint8Array, (bytes: Uint8Array) => Promise<number>]>;
}

const encode = (text: string): Uint8Array => new TextEncoder().encode(text);
const spot = (index: number): { lat: number; lon: number } => ({
  lat: 35 + (index % 997) / 2000,
  lon: 51 + (index % 991) / 2000,
});

function region(routes: number): Study {
  return {
    ...newStudy("Benchmark"),
    districts: range(routes / HOSPITALS).map((index) => ({
      id: `d${index}`,
      name: `District ${index}`,
      ...spot(index),
      population: 1e4,
      areaKm2: 9,
    })),
    hospitals: range(HOSPITALS).map((index) => ({
      id: `h${index}`,
      name: `Hospital ${index}`,
      ...spot(7 * index),
      temporary: false,
      beds: 90,
    })),
  };
}

const withRoutes = (study: Study): Study => ({
  ...study,
  routes: listLinks(study).map(({ from, to }, index) => ({ from, to, minutes: index % 61 })),
});

function admissionRows(rows: number): Cell[][] {
  const row = (index: number): Cell[] => [
    isoOfDay(18_300 + (index % DAYS)),
    `Area ${Math.floor(index / DAYS)}`,
    index % 2 ? 2 : 0,
  ];
  return [["date", "area", "admissions"], ...range(rows).map(row)];
}

async function admitted(bytes: Uint8Array): Promise<number> {
  const { admissions } = await readAdmissions(bytes, "file");
  return sum(admissions.series.admissions);
}

const added = (table: ImportTable, study: Study) => async (bytes: Uint8Array) =>
  previewImport(await openSource(bytes, "file"), table, study, { samePlace: "new" }).counts.added;
const routesRead = async (bytes: Uint8Array): Promise<number> =>
  (await readStudyFile(bytes, "file")).routes?.length ?? 0;

const READERS: Reader[] = [
  {
    name: "admissions, CSV",
    rows: 900_000,
    prepare: async (rows) => [encode(writeCsv(admissionRows(rows))), admitted],
  },
  {
    name: "admissions, xlsx",
    rows: 100_000,
    prepare: async (rows) => [await writeWorkbook([{ name: "a", cells: admissionRows(rows) }]), admitted],
  },
  ...(["ods", "xls"] as const).map((bookType): Reader => ({
    name: `admissions, ${bookType}`,
    rows: 60_000,
    prepare: async (rows) => {
      const book = utils.book_new(utils.aoa_to_sheet(admissionRows(rows)));
      return [new Uint8Array(write(book, { bookType, type: "array", compression: true })), admitted];
    },
  })),
  {
    name: "hospitals, KML",
    rows: 20_000,
    prepare: async (rows) => {
      const placemarks = range(rows).map((index) => {
        const point = `<Point><coordinates>${spot(index).lon},${spot(index).lat}</coordinates></Point>`;
        const beds = '<ExtendedData><Data name="beds"><value>90</value></Data></ExtendedData>';
        return `<Placemark><name>Clinic ${index}</name>${beds}${point}</Placemark>`;
      });
      return [encode(`<kml><Document>${placemarks.join("")}</Document></kml>`), added("hospitals", region(10_000))];
    },
  },
  {
    name: "hospitals, CSV",
    rows: 50_000,
    prepare: async (rows) => {
      const cells = range(rows).map((index) => [`Clinic ${index}`, ...Object.values(spot(index)), index % 300]);
      return [encode(writeCsv([["name", "lat", "lon", "beds"], ...cells])), added("hospitals", region(10_000))];
    },
  },
  {
    name: "travel times, CSV",
    rows: 200_000,
    prepare: async (rows) => {
      const { routes = [], ...study } = withRoutes(region(rows));
      const cells = routes.map(({ from, to, minutes }) => [from, to, minutes ?? ""]);
      return [encode(writeCsv([["from", "to", "minutes"], ...cells])), added("routes", study)];
    },
  },
  {
    name: "study, JSON",
    rows: 200_000,
    prepare: async (rows) => [encode(JSON.stringify(withRoutes(region(rows)))), routesRead],
  },
  {
    name: "study, xlsx",
    rows: 100_000,
    prepare: async (rows) => [await writeStudyWorkbook(withRoutes(region(rows))), routesRead],
  },
];

async function measure({ name, prepare }: Reader, rows: number): Promise<{ seconds: number; megabytes: number }> {
  const [bytes, read] = await prepare(rows);
  let seconds = Infinity;
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const start = process.cpuUsage();
    const count = await read(bytes);
    const { user, system } = process.cpuUsage(start);
    seconds = Math.min(seconds, (user + system) / 1e6);
    if (count !== rows) throw new Error(`${name}: read ${count} of ${rows} rows`);
  }
  return { seconds, megabytes: bytes.length / 2 ** 20 };
}

const results = [];
for (const reader of READERS) {
  const [small, large] = [await measure(reader, reader.rows / 10), await measure(reader, reader.rows)];
  results.push({
    File: reader.name,
    Rows: reader.rows,
    MB: large.megabytes.toFixed(1),
    "A tenth of the rows (s)": small.seconds.toFixed(3),
    "All rows (s)": large.seconds.toFixed(2),
    Ratio: (large.seconds / small.seconds).toFixed(1),
  });
}
printTable(`Reading files (processor time, best of ${REPEATS})`, results);
