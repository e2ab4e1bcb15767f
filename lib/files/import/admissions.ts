/** Imports a study's admissions history, in place of the one it has. */
import type { Notice } from "@/lib/errors";
import { same } from "@/lib/same";
import type { Study } from "@/lib/study/schema";
import { countColumns, evidentSeries, isDistrictName, isSeverityColumnName } from "../admissions/columns";
import { admissionsFromTable } from "../admissions/from-table";
import { ASSUMED_SHARE, type SeriesSource } from "../admissions/options";
import { placeFinder } from "../names";
import { notice, refusal } from "../notices";
import type { Table } from "../table/cells";
import { shareOfColumn } from "../table/find-table";
import { isNumber } from "../table/numbers";
import type { Effect, ImportOptions } from "./types";

function districtColumnOf(table: Table, { districts }: Study): string | undefined {
  const find = placeFinder(districts);
  return table.columns.find((name, index) => {
    // Small counts look like the ids of numbered districts.
    if (!isDistrictName(name) && shareOfColumn(table, index, isNumber) > 0) return false;
    return shareOfColumn(table, index, (cell) => find(String(cell)) !== undefined) >= 0.5;
  });
}

export function suggestAdmissions(table: Table, study: Study): ImportOptions {
  const { severities, districts } = study;
  const [findDistrict, findSeverity] = [placeFinder(districts), placeFinder(severities)];
  const name = severities[0].id;
  const byDistrict = countColumns(table).flatMap((column): SeriesSource[] => {
    const district = findDistrict(column)?.id;
    return district === undefined ? [] : [{ name, column, district }];
  });
  const evident = evidentSeries(table, { study }).map((source) => ({
    ...source,
    name: findSeverity(source.name)?.id ?? name,
  }));
  const series = byDistrict.length >= Math.max(1, districts.length / 2) ? byDistrict : evident;
  const severityColumn = table.columns.find(isSeverityColumnName);
  const uncounted = severityColumn
    ? []
    : severities.slice(1).filter(({ id }) => !series.some((source) => source.name === id));
  const fraction = Math.min(ASSUMED_SHARE, 1 / severities.length);
  return {
    series,
    severityColumn,
    districtColumn: series === byDistrict ? undefined : districtColumnOf(table, study),
    shares: uncounted.map(({ id }) => ({ name: id, fraction, assumed: true })),
  };
}

export function importAdmissions(table: Table, study: Study, options: ImportOptions, earlier: Notice[]): Effect {
  const chosen = (sources: SeriesSource[] = []): SeriesSource[] => sources.filter(({ column }) => column !== "");
  // Parts and shares come out of the first series, which must be the study's first severity.
  const rank = ({ name }: SeriesSource): number => study.severities.findIndex(({ id }) => id === name);
  const series = chosen(options.series).sort((a, b) => rank(a) - rank(b));
  if (series.length === 0) throw refusal("askAdmissions");
  if (options.districtColumn === "") throw refusal("askDistrictColumn");

  const { admissions, notes } = admissionsFromTable(
    table,
    { ...options, series, parts: chosen(options.parts), study },
    earlier,
  );
  const missing = study.severities.find(({ id }) => !Object.hasOwn(admissions.series, id));
  if (missing) throw refusal("askSeveritySource", { name: missing.id });
  if (study.scenarios.length > 0) notes.push(notice("forecastAgain"));
  const outcome = !study.admissions ? "added" : same(study.admissions, admissions) ? "unchanged" : "changed";
  return { study: { ...study, admissions }, rows: [{ label: table.file, outcome }], notes };
}
