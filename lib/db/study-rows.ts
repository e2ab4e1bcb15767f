/** A study to its tables' rows and back. What is stored comes back the same, with what was left out still left out. */
import { mapValues } from "es-toolkit";
import { type Fields, same } from "@/lib/same";
import type { Study } from "@/lib/study/schema";
import { SITE_LISTS } from "@/lib/study/sites";
import { Prisma } from "./generated/browser";

/** The parts of a study that each table holds. */
export const TABLES = {
  District: ["districts"],
  Facility: SITE_LISTS,
  TravelTime: ["routes"],
  Admissions: ["admissions"],
  Scenario: ["scenarios"],
} as const;
export type TableName = keyof typeof TABLES;

/** Each table's rows as JSON text, which passes between Postgres and a thread at little cost. */
export type Rows = Record<TableName, string>;

export interface Stored {
  settings: unknown;
  rows: Rows;
}

/** The fields that have no table. An empty list of routes stays here, to tell it from none. */
export function settingsOf(study: Study): Partial<Study> {
  const { districts, hospitals, distributionCenters, transferCenters, disposalCenters, ...others } = study;
  const { routes, admissions, scenarios, ...settings } = others;
  return { ...settings, ...(routes && { routes: [] }) };
}

/** Postgres would pass over a key that names no column, and the value would be lost. */
function assertColumns(table: TableName, items: object[]): void {
  const columns = Prisma[`${table}ScalarFieldEnum`];
  for (const item of items) {
    const lost = Object.keys(item).find((field) => !Object.hasOwn(columns, field));
    if (lost) throw new Error(`The table ${table} has no column for "${lost}". Add one in prisma/schema.prisma.`);
  }
}

/** The rows of those tables that differ from `before`. */
export function changedRows(study: Study, before?: Study): Partial<Rows> {
  const changed = (Object.keys(TABLES) as TableName[]).flatMap((table) => {
    if (before && TABLES[table].every((part) => same(before[part], study[part]))) return [];
    const items = TABLES[table].flatMap((list) =>
      [study[list] ?? []].flat().map((item) => (table === "Facility" ? { ...item, list } : item)),
    );
    assertColumns(table, items);
    return [[table, JSON.stringify(items.map((item, position) => ({ ...item, position })))]];
  });
  return Object.fromEntries(changed);
}

/** A null is a field that was left out, but for a route's minutes, where it says that there is no way. */
function itemOf(row: Fields): Fields {
  const item: Fields = {};
  for (const name in row) {
    if (name === "minutes" || (row[name] !== null && name !== "studyId" && name !== "position")) item[name] = row[name];
  }
  return item;
}

export function studyOf(stored: Stored): Study {
  const settings = stored.settings as Partial<Study>;
  const items = mapValues(stored.rows, (text) => (JSON.parse(text) as Fields[]).map(itemOf));
  const sites = SITE_LISTS.map((wanted) => [
    wanted,
    items.Facility.flatMap(({ list, ...site }) => (list === wanted ? [site] : [])),
  ]);
  return {
    ...settings,
    districts: items.District,
    ...Object.fromEntries(sites),
    ...(settings.routes && { routes: items.TravelTime }),
    ...(items.Admissions[0] && { admissions: items.Admissions[0] }),
    scenarios: items.Scenario,
  };
}
