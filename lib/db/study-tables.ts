/** A study to its tables and back. What is stored comes back the same, with what was left out still left out. */
import { same } from "@/lib/same";
import type { Study } from "@/lib/study/schema";
import { SITE_LISTS } from "@/lib/study/sites";
import type { Transaction } from "./client";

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

/** Rewrites the tables of those parts that differ from `before`. */
export async function writeTables(
  transaction: Transaction,
  studyId: string,
  study: Study,
  before?: Study,
): Promise<void> {
  const changed = (part: keyof Study): boolean => !before || !same(before[part], study[part]);
  const rows = <Item>(items: Item[]): (Item & { studyId: string; position: number })[] =>
    items.map((item, position) => ({ ...item, studyId, position }));
  const where = { studyId };

  if (changed("districts")) {
    await transaction.district.deleteMany({ where });
    await transaction.district.createMany({ data: rows(study.districts) });
  }
  for (const list of SITE_LISTS.filter(changed)) {
    await transaction.facility.deleteMany({ where: { studyId, list } });
    await transaction.facility.createMany({ data: rows(study[list].map((site) => ({ ...site, list }))) });
  }
  if (changed("routes")) {
    await transaction.travelTime.deleteMany({ where });
    await transaction.travelTime.createMany({ data: rows(study.routes ?? []) });
  }
  if (changed("admissions")) {
    await transaction.admissions.deleteMany({ where });
    if (study.admissions) await transaction.admissions.create({ data: { ...study.admissions, studyId } });
  }
  if (changed("scenarios")) {
    await transaction.scenario.deleteMany({ where });
    await transaction.scenario.createMany({ data: rows(study.scenarios) });
  }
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
