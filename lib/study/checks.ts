/** Rules that span a study's fields: unique ids, references, and one value for each period. */
import { sumBy } from "es-toolkit";
import { own } from "@/lib/own";
import type { Notice } from "@/lib/errors";
import { MAX_FAULTS } from "@/lib/validate";
import { fault } from "./fault";
import { type Field, fieldsOfList, isPerPeriod, ITEM_LISTS, keyListOf, type ListName } from "./fields";
import { SHARING_IDS } from "./ids";
import { measureProblems } from "./measure-checks";
import type { Hospital, Study } from "./schema";
import { SITE_LISTS } from "./sites";

export const PROBABILITY_TOLERANCE = 1e-4;

const UNKNOWN = {
  severities: "noSeverity",
  medicines: "noMedicine",
  resources: "noResource",
  districts: "noDistrict",
  sites: "noSite",
} as const;

type Known = ReadonlySet<string>;
const itemsOf = (study: Study, list: Exclude<ListName, "routes">): { id: string }[] => study[list] ?? [];
const idsOf = (items: { id: string }[]): Known => new Set(items.map(({ id }) => id));
const siteIds = (study: Study): Known => idsOf(SITE_LISTS.flatMap((list): { id: string }[] => study[list]));

function* duplicates(study: Study, lists: readonly Exclude<ListName, "routes">[]): Generator<Notice> {
  const seen = new Map<string, string>();
  for (const list of lists) {
    for (const [index, { id }] of itemsOf(study, list).entries()) {
      const first = seen.get(id);
      if (first) yield fault(`${list}[${index}].id`, "idTaken", { id, other: first });
      else seen.set(id, `${list}[${index}]`);
    }
  }
}

function* unknownKeys(
  path: string,
  record: object | undefined,
  known: Known,
  list: keyof typeof UNKNOWN,
): Generator<Notice> {
  for (const key of Object.keys(record ?? {})) {
    if (!known.has(key)) yield fault(`${path}.${key}`, UNKNOWN[list], { id: key });
  }
}

function* wrongLength(
  path: string,
  value: unknown,
  expected: number,
  key: "periodCount" | "dayCount" = "periodCount",
): Generator<Notice> {
  if (Array.isArray(value) && value.length !== expected) {
    yield fault(path, key, { count: value.length, expected });
  }
}

/** A record's keys must be known, and a per-period value must have one number for each period. */
function* valueProblems(study: Study, path: string, field: Field, value: unknown): Generator<Notice> {
  const keyList = keyListOf(field);
  const record = value as Record<string, unknown>;
  if (keyList) yield* unknownKeys(path, record, idsOf(itemsOf(study, keyList)), keyList);
  if (!isPerPeriod(field)) return;
  if (!keyList) yield* wrongLength(path, value, study.periods);
  else for (const [key, entry] of Object.entries(record)) yield* wrongLength(`${path}.${key}`, entry, study.periods);
}

function* admitsProblems(study: Study, path: string, admits: NonNullable<Hospital["admits"]>): Generator<Notice> {
  const severities = idsOf(study.severities);
  if (Array.isArray(admits[0])) yield* wrongLength(path, admits, study.periods);
  for (const severity of new Set(admits.flat())) {
    if (!severities.has(severity)) yield fault(path, "noSeverity", { id: severity });
  }
}

function* itemProblems(study: Study): Generator<Notice> {
  for (const list of ITEM_LISTS) {
    for (const [index, item] of itemsOf(study, list).entries()) {
      for (const [name, field] of Object.entries(fieldsOfList(list))) {
        const value = own<unknown>(item, name);
        if (value === undefined) continue;
        const path = `${list}[${index}].${name}`;
        if (name === "admits") yield* admitsProblems(study, path, value as string[]);
        else yield* valueProblems(study, path, field, value);
      }
    }
  }
}

function* firstDayProblems({ hospitals }: Study): Generator<Notice> {
  const total = (record: Record<string, number> = {}): number => sumBy(Object.values(record), (value) => value);
  for (const [index, { temporary, occupied, openNow, stock, medicineStorage = Infinity }] of hospitals.entries()) {
    if (temporary && total(occupied) > 0 && !openNow) {
      yield fault(`hospitals[${index}].occupied`, "occupiedNotOpen");
    }
    if (total(stock) > medicineStorage) {
      yield fault(`hospitals[${index}].stock`, "overStorage", { total: total(stock), limit: medicineStorage });
    }
  }
}

function* routeProblems(study: Study): Generator<Notice> {
  const places = new Set([...idsOf(study.districts), ...siteIds(study)]);
  const seen = new Map<string, number>();
  for (const [index, route] of (study.routes ?? []).entries()) {
    for (const end of ["from", "to"] as const) {
      if (!places.has(route[end])) {
        yield fault(`routes[${index}].${end}`, "noPlace", { id: route[end] });
      }
    }
    const key = `${route.from}\0${route.to}`;
    if (seen.has(key)) yield fault(`routes[${index}]`, "repeatedRoute", { other: `routes[${seen.get(key)}]` });
    else seen.set(key, index);
  }
}

function* scenarioProblems(study: Study): Generator<Notice> {
  const [severities, districts, sites] = [idsOf(study.severities), idsOf(study.districts), siteIds(study)];
  for (const [index, { demand, disruption }] of study.scenarios.entries()) {
    yield* unknownKeys(`scenarios[${index}].disruption`, disruption, sites, "sites");
    yield* unknownKeys(`scenarios[${index}].demand`, demand, severities, "severities");
    for (const severity of severities) {
      const path = `scenarios[${index}].demand.${severity}`;
      const byDistrict = own(demand, severity);
      if (!byDistrict) {
        yield fault(path, "missing");
        continue;
      }
      yield* unknownKeys(path, byDistrict, districts, "districts");
      for (const district of districts) {
        const patients = own(byDistrict, district);
        if (patients) yield* wrongLength(`${path}.${district}`, patients, study.periods);
        else yield fault(`${path}.${district}`, "missingZeros");
      }
    }
  }
  const total = sumBy(study.scenarios, ({ probability }) => probability);
  if (study.scenarios.length > 0 && Math.abs(total - 1) > PROBABILITY_TOLERANCE) {
    yield fault("scenarios[].probability", "probabilitySum", { total: +total.toFixed(6) });
  }
}

function* admissionsProblems({ admissions, severities, districts }: Study): Generator<Notice> {
  if (!admissions) return;
  const days = Object.values(admissions.series)[0]?.length ?? 0;
  for (const field of ["series", "inBed"] as const) {
    yield* unknownKeys(`admissions.${field}`, admissions[field], idsOf(severities), "severities");
    for (const [severity, counts] of Object.entries(admissions[field] ?? {})) {
      yield* wrongLength(`admissions.${field}.${severity}`, counts, days, "dayCount");
    }
  }
  for (const field of ["byDistrict", "inBedByDistrict"] as const) {
    yield* unknownKeys(`admissions.${field}`, admissions[field], idsOf(severities), "severities");
    for (const [severity, byDistrict] of Object.entries(admissions[field] ?? {})) {
      const path = `admissions.${field}.${severity}`;
      yield* unknownKeys(path, byDistrict, idsOf(districts), "districts");
      for (const [district, counts] of Object.entries(byDistrict))
        yield* wrongLength(`${path}.${district}`, counts, days, "dayCount");
    }
  }
  for (const severity of admissions.derived ?? []) {
    if (!own(admissions.inBed, severity)) yield fault(`admissions.inBed.${severity}`, "missing");
  }
}

function* allProblems(study: Study): Generator<Notice> {
  yield* duplicates(study, SHARING_IDS);
  for (const list of ITEM_LISTS) if (!SHARING_IDS.some((sharing) => sharing === list)) yield* duplicates(study, [list]);
  yield* duplicates(study, ["scenarios"]);
  yield* itemProblems(study);
  yield* firstDayProblems(study);
  yield* measureProblems(study);
  yield* routeProblems(study);
  yield* scenarioProblems(study);
  yield* admissionsProblems(study);
}

/** What is missing takes no room in a file, so a small study can have millions of faults. Only the first are sought. */
export function crossCheck(study: Study): Notice[] {
  const problems: Notice[] = [];
  for (const problem of allProblems(study)) if (problems.push(problem) === MAX_FAULTS) break;
  return problems;
}
