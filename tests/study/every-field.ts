import { FORMAT_VERSION } from "@/lib/format-version";
import { type Field, type Fields, isPerPeriod, keyListOf } from "@/lib/study/fields";
import { QUANTILES } from "@/lib/study/fields/forecast";
import { STUDY } from "@/lib/study/fields/study";
import { date } from "@/lib/study/fields/value-types";
import { parseStudy } from "@/lib/study/parse";

const PERIODS = 2;
const square = [
  [0, 0],
  [0.1, 0],
  [0.1, 0.1],
  [0, 0.1],
  [0, 0],
];

/** Each list has one full item, whose id is the list's name. These are the values that a type alone cannot give. */
const GIVEN: Record<string, unknown> = {
  "admissions.mapping": { date: "day", where: [["region", "north"]] },
  format: "surgeplan-study",
  version: FORMAT_VERSION,
  periods: PERIODS,
  assumed: { hospitals: ["beds"] },
  "districts.boundary": { type: "Polygon", coordinates: [square] },
  "hospitals.admits": [["severities"], []],
  "hospitals.temporary": false,
  // The importer takes whole beds, and questions a bed limit above them.
  "hospitals.beds": 3,
  "hospitals.bedLimits": { severities: 2 },
  "measures.adds": { hospitals: { beds: 3, bedLimits: { severities: 1 }, resources: { resources: 2 } } },
  "measures.needs": "first",
  followed: {
    plan: "advice",
    periodDays: 7,
    periods: 2,
    open: { measures: [2] },
    wasOpen: ["measures"],
    gap: 0.01,
    turnedAway: 3,
    supplies: { care: [4, 5] },
  },
  ledger: [
    {
      from: "2021-02-25",
      days: 7,
      budget: "care",
      items: [{ what: "running", candidate: "measures", amount: 6 }],
      proposed: 6,
      confirmed: 7,
      by: "1",
    },
  ],
  "forecast.settings": { method: "published", seed: 2 },
  "routes.from": "districts",
  "routes.to": "hospitals",
  "routes.source": "osrm",
  "admissions.series": { severities: [3, 4, 5] },
  "admissions.byDistrict": { severities: { districts: [3, 4, 5] } },
  "admissions.inBed": { severities: [30, null, 33] },
  "admissions.inBedByDistrict": { severities: { districts: [30, null, 33] } },
  // With a severity in it, parsing would write that one's admissions anew.
  "admissions.derived": [],
  "admissions.filled": ["2021-03-05"],
  "admissions.leading": { name: "cases", start: "2021-03-04", counts: [30, 40, 50] },
  "admissions.vintages": [{ end: "2021-03-05", counts: [3, 2] }],
  "admissions.notes": [
    "A note",
    { message: "Row 4 is repeated.", code: "files.repeatedRow", values: { row: 4 }, path: "row 4" },
  ],
  "forecast.growthChange": { from: "2021-03-05", delayDays: 3, weekly: -0.25 },
  "forecast.range": {
    start: "2021-03-07",
    periodDays: 7,
    series: {
      severities: {
        quantiles: Object.fromEntries(QUANTILES.map((level, at) => [level, [at, at + 1]])),
        completed: [4, 6],
      },
    },
  },
  "forecast.projected": [{ start: "2021-03-07", inBed: { severities: { low: [1], middle: [2], high: [3] } } }],
  "forecast.assumedDisruption": { scenarios: { hospital: 0.25 } },
  "scenarios.probability": 1,
  "scenarios.demand": { severities: { districts: [6, 7] } },
  "scenarios.disruption": { hospitals: 0.25 },
};

function sample(field: Field, path: string): unknown {
  const { type } = field;
  if (path in GIVEN) return GIVEN[path];
  if (path.endsWith(".id")) return path.split(".")[0];
  if (type === date) return "2021-03-04";
  switch (type.kind) {
    case "list":
      return [samples(type.fields, `${path}.`), ...(path === "measures" ? [{ id: "first", openNow: true }] : [])];
    case "group":
      return samples(type.fields, `${path}.`);
    case "text":
      // A careless reader would turn it into a number.
      return String(path.length);
    case "boolean":
      return !field.default;
    case "choice":
      return type.options.at(-1);
    case "number": {
      const one = type.rules.integer ? 2 : path.length / 64;
      const value = isPerPeriod(field) ? [one, one / 2] : one;
      const keyList = keyListOf(field);
      return keyList ? { [keyList]: value } : value;
    }
    case "other":
      throw new Error(`Add a value for ${path} to GIVEN`);
  }
}

function samples(fields: Fields, prefix = "") {
  return Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, sample(field, prefix + name)]));
}

/** A sound study with a value in every declared field, so a new field is in it from the start. */
export const everyField = parseStudy(samples(STUDY));
