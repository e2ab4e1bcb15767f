/** How a dated file is to be read: by the planner's choices, then by those saved in the study, then by suggestion. */
import { maxBy, omitBy, uniq } from "es-toolkit";
import { isInputError, type Notice } from "@/lib/errors";
import type { Study } from "@/lib/study/schema";
import { admissionsTable } from "../series";
import { countColumns, evidentInBed, evidentSeries, severitiesNamedIn } from "../series/columns";
import { ASSUMED_SHARE, type SeriesSource } from "../series/options";
import { isDistrictName, isSeverityColumnName } from "../series/words";
import { finder, placeFinder, severityFinder } from "../names";
import { listed, notice } from "../notices";
import type { Source } from "../formats/source";
import { subheadingOf, type Table } from "../formats/table/cells";
import { shareOfColumn } from "../formats/table/find-table";
import { isNumber } from "../formats/table/numbers";
import { savedMapping } from "./saved-mapping";
import type { DatedTable, ImportOptions } from "./types";

export interface Chosen {
  table: Table;
  options: ImportOptions;
  notes: Notice[];
}

/** The column that names the most of the study's districts, if it names half of them or half its labels are some. */
function districtColumnOf(table: Table, { districts }: Study): string | undefined {
  const find = placeFinder(districts);
  const fitting = table.columns.flatMap((name, index) => {
    // Small counts look like the ids of numbered districts.
    if (!isDistrictName(name) && shareOfColumn(table, index, isNumber) > 0.5) return [];
    const labels = uniq(table.rows.map(({ cells }) => String(cells[index])));
    const found = labels.filter(find).length;
    return found > 0 && 2 * found >= Math.min(districts.length, labels.length) ? [{ name, found }] : [];
  });
  return maxBy(fitting, ({ found }) => found)?.name;
}

function withSuggestions(table: Table, kind: DatedTable, study: Study, given: ImportOptions): ImportOptions {
  // Options that came back from a preview are complete.
  if (given.series && given.shares && "districtColumn" in given) return given;
  const { severities, districts } = study;
  const [findDistrict, findSeverity] = [placeFinder(districts), severityFinder(severities)];
  const name = severities[0].id;
  const byDistrict = countColumns(table).flatMap((column): SeriesSource[] => {
    const district = findDistrict(subheadingOf(table, column))?.id;
    return district === undefined ? [] : [{ name, column, district, suggested: true }];
  });
  const beds = kind === "occupancy" && !given.series ? evidentInBed(table, severities) : {};
  const evident = beds.inBed?.length
    ? beds.inBed
    : evidentSeries(table, { study, parts: given.parts }).map((source) => ({
        ...source,
        name: findSeverity(source.name)?.id ?? name,
      }));
  const series = given.series ?? (byDistrict.length >= Math.max(1, districts.length / 2) ? byDistrict : evident);
  const parts = given.parts ?? (given.shares ? undefined : beds.inBedParts);
  const counted = [...series, ...(parts ?? []), ...(given.shares ?? [])].map((each) => findSeverity(each.name)?.id);
  const severityColumn = given.severityColumn ?? table.columns.find(isSeverityColumnName);
  // A count of intensive care alone has no other severity inside it, and nor has one that is headed as the ward's.
  const isOwn = series === evident && series.some(({ column }) => severitiesNamedIn(column, severities).length > 0);
  const hasWhole = series.length === 0 || (counted.includes(name) && !isOwn);
  const uncounted = severityColumn || !hasWhole ? [] : severities.slice(1).filter(({ id }) => !counted.includes(id));
  const fraction = Math.min(ASSUMED_SHARE, 1 / severities.length);
  return {
    ...given,
    series,
    parts,
    severityColumn,
    districtColumn:
      given.districtColumn ?? (series.some(({ district }) => district) ? undefined : districtColumnOf(table, study)),
    shares: [...(given.shares ?? []), ...uncounted.map(({ id }) => ({ name: id, fraction, assumed: true }))],
  };
}

/** The columns and severities that the options name, and the table or the study lacks. */
function lacking(table: Table, { severities }: Study, options: ImportOptions): string[] {
  const {
    series = [],
    parts = [],
    shares = [],
    where = [],
    exclude = [],
    sum = [],
    inBed = [],
    inBedParts = [],
  } = options;
  const { dateColumn, districtColumn, severityColumn, latest, leading } = options;
  const columns = [...series, ...parts, ...inBed, ...inBedParts, ...where, ...exclude].map(({ column }) => column);
  const findColumn = finder(table.columns, String, (name) => subheadingOf(table, name));
  const findSeverity = severityFinder(severities);
  return uniq([
    ...[...columns, ...sum, dateColumn, districtColumn, severityColumn, latest, leading].flatMap((name) =>
      name && findColumn(name) === undefined ? [name] : [],
    ),
    ...[...series, ...parts, ...shares, ...inBed].map(({ name }) => name).filter((name) => !findSeverity(name)),
  ]);
}

function bySavedChoices(source: Source, study: Study, options: ImportOptions): Chosen | Notice {
  try {
    const { table, notes } = admissionsTable(source, options);
    const names = lacking(table, study, options);
    if (names.length > 0) return notice("mappingUnfit", { names: listed(names) });
    return { table, options, notes: [notice("mappingUsed"), ...notes] };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return notice("mappingUnfit", { names: options.sheet ?? options.headerRow ?? "—" });
  }
}

export function choicesFor(source: Source, kind: DatedTable, study: Study, given: ImportOptions): Chosen {
  const saved = given.series ? undefined : savedMapping(study, kind);
  const said = omitBy(given, (value) => value === undefined);
  const tried = saved && bySavedChoices(source, study, { ...saved, encoding: source.encoding, ...said });
  const afresh = (): Chosen => {
    const { table, notes } = admissionsTable(source, given);
    const options = withSuggestions(table, kind, study, given);
    return { table, options, notes: tried ? [tried as Notice, ...notes] : notes };
  };
  const chosen = tried && "table" in tried ? tried : afresh();
  const { table, options } = chosen;
  if (kind === "occupancy" || options.inBed) return chosen;
  // Beds in use are offered where they have columns of their own, laid out as the admissions are.
  const beds = evidentInBed(table, study.severities);
  const isApart = options.series?.every(
    ({ district, column }) => !district && !beds.inBed?.some((each) => each.column === column),
  );
  return { ...chosen, options: { ...options, ...(isApart && !options.population && beds) } };
}
