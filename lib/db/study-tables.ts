/** A study to its tables and back. What is stored comes back the same, with what was left out still left out. */
import { same } from "@/lib/same";
import type { Study } from "@/lib/study/schema";
import { SITE_LISTS } from "@/lib/study/sites";
import type { Transaction } from "./client";
import { Prisma } from "./generated/client";

const LISTED = { omit: { studyId: true, position: true }, orderBy: { position: "asc" } } as const;

/** The fields that have no table. An empty list of routes stays here, to tell it from none. */
export function settingsOf(study: Study): Partial<Study> {
  const { districts, hospitals, distributionCenters, transferCenters, disposalCenters, ...others } = study;
  const { routes, admissions, scenarios, ...settings } = others;
  return { ...settings, ...(routes && { routes: [] }) };
}

function withoutNulls(row: object): object {
  return Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null));
}

/** Postgres would pass over a key that names no column, and the value would be lost. */
function assertColumns(table: Prisma.ModelName, items: object[]): void {
  const columns = Prisma[`${table}ScalarFieldEnum`];
  for (const item of items) {
    const lost = Object.keys(item).find((field) => !Object.hasOwn(columns, field));
    if (lost) throw new Error(`The table ${table} has no column for "${lost}". Add one in prisma/schema.prisma.`);
  }
}

/** Brings up to date the tables of those parts that differ from `before`. */
export async function writeTables(
  transaction: Transaction,
  studyId: string,
  study: Study,
  before?: Study,
): Promise<void> {
  /** One statement: `createMany` takes most of a minute on 50,000 routes, and rounds a number in a JSON column. */
  async function rewrite(name: Prisma.ModelName, parts: readonly (keyof Study)[], items: object[]): Promise<void> {
    if (before && parts.every((part) => same(before[part], study[part]))) return;
    assertColumns(name, items);
    const table = Prisma.raw(`"${name}"`);
    const rows = JSON.stringify(items.map((item, position) => ({ ...item, studyId, position })));
    const wanted = Prisma.sql`json_populate_recordset(null::${table}, ${rows}::text::json)`;
    // Only the rows that differ, or each small edit would leave a dead copy of the whole table on disk.
    if (before) {
      await transaction.$executeRaw`
        delete from ${table} where "studyId" = ${studyId} and ctid = any(array(
          select max(place) from (
            select ctid as place, stored::text as content from ${table} stored where "studyId" = ${studyId}
            union all select null, kept::text from ${wanted} kept) both_versions
          group by content having count(*) = 1))`;
    }
    await transaction.$executeRaw`insert into ${table} select * from ${wanted} on conflict do nothing`;
  }

  await rewrite("District", ["districts"], study.districts);
  await rewrite(
    "Facility",
    SITE_LISTS,
    SITE_LISTS.flatMap((list) => study[list].map((site) => ({ ...site, list }))),
  );
  await rewrite("TravelTime", ["routes"], study.routes ?? []);
  await rewrite("Admissions", ["admissions"], study.admissions ? [study.admissions] : []);
  await rewrite("Scenario", ["scenarios"], study.scenarios);
}

/** The transaction must hold the study's lock, or see the database at one moment. */
export async function readTables(transaction: Transaction, row: { id: string; settings: unknown }): Promise<Study> {
  const where = { studyId: row.id };
  const settings = row.settings as Partial<Study>;
  const districts = await transaction.district.findMany({ where, ...LISTED });
  const facilities = await transaction.facility.findMany({ where, ...LISTED });
  const routes = await transaction.travelTime.findMany({ where, ...LISTED });
  const admissions = await transaction.admissions.findUnique({ where, omit: { studyId: true } });
  const scenarios = await transaction.scenario.findMany({ where, ...LISTED });
  const sites = SITE_LISTS.map((wanted) => [
    wanted,
    facilities.flatMap(({ list, ...site }) => (list === wanted ? [withoutNulls(site)] : [])),
  ]);
  return {
    ...settings,
    districts: districts.map(withoutNulls),
    ...Object.fromEntries(sites),
    ...(settings.routes && { routes: routes.map((route) => ({ ...withoutNulls(route), minutes: route.minutes })) }),
    ...(admissions && { admissions: withoutNulls(admissions) }),
    scenarios: scenarios.map(withoutNulls),
  };
}
