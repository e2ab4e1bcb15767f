/** Which columns of an admissions table hold its counts. */
import { hasWord, type Named, nameKey, otherNameOf, severityFinder } from "../names";
import { headingOf, isUncachedFormula, subheadingOf, type Table } from "../formats/table/cells";
import { shareOfColumn } from "../formats/table/find-table";
import { isNumber } from "../formats/table/numbers";
import { dateColumns, isDatePartName, MOSTLY } from "./dates";
import type { AdmissionsOptions, SeriesSource } from "./options";
import { isSuppressionMark } from "./suppressed";
import {
  isCountName,
  isDateName,
  isDistrictName,
  isSeverityColumnName,
  isSeverityName,
  isTraitName,
  isVintageName,
  saysAdmissions,
  saysAverage,
  saysNew,
  saysOtherEvent,
  saysOtherMeasure,
  saysOtherPatients,
  saysRunning,
  saysShare,
  saysStock,
} from "./words";

export const isKnownName = (name: string): boolean =>
  [isDateName, isCountName, isSeverityName, isSeverityColumnName, isDistrictName].some((is) => is(name));

const saysCode = hasWord("periodid|periodcode");

/** The columns that may hold counts. */
export function countColumns(table: Table): string[] {
  const { columns, countsRows, dateParts = [] } = table;
  if (countsRows) return columns.slice(-1);
  const dates = [...dateColumns(table), ...dateParts];
  const numeric = columns.filter(
    (name, index) =>
      !dates.includes(index) &&
      !isDistrictName(name) &&
      shareOfColumn(table, index, isNumber) + shareOfColumn(table, index, isUncachedFormula) > 0 &&
      shareOfColumn(table, index, (cell) => isNumber(cell) || isSuppressionMark(cell) || isUncachedFormula(cell)) >=
        MOSTLY,
  );
  const isLabel = (name: string): boolean =>
    !saysAdmissions(name) && [isTraitName, isVintageName, isDatePartName, saysCode].some((is) => is(name));
  return numeric.every(isLabel) ? numeric : numeric.filter((name) => !isLabel(name));
}

/** Headings such as "ward admissions" and "ICU admissions", if each severity has exactly one. */
function admissionsBySeverity(columns: string[], severities: Named[]): SeriesSource[] | undefined {
  const others = [saysStock, saysAverage, saysRunning, saysShare, saysOtherEvent, saysOtherPatients];
  const admissions = columns.filter((name) => saysAdmissions(name) && !others.some((says) => says(name)));
  const own = severities.map((severity) => columnsOf(severity, admissions, severities));
  if (admissions.length !== own.length || own.some(({ length }) => length !== 1)) return undefined;
  return own.map(([column], at) => ({ name: severities[at].id, column, suggested: true }));
}

/** With no series named: the columns named after severities, the only column of numbers, or the one of admissions. */
export function evidentSeries(table: Table, { study, parts = [] }: AdmissionsOptions): SeriesSource[] {
  const columns = countColumns(table).filter((name) => !parts.some(({ column }) => nameKey(column) === nameKey(name)));
  const bySeverity = study && admissionsBySeverity(columns, study.severities);
  if (bySeverity) return bySeverity;
  const isSeverity = study ? severityFinder(study.severities) : isSeverityName;
  const severities = columns.filter((name) => isSeverity(subheadingOf(table, name)) && !saysOtherMeasure(name));
  const isTagged = (name: string): boolean => {
    const heading = headingOf(table, name);
    return heading.includes("#") && saysAdmissions(heading) && !saysOtherMeasure(heading);
  };
  const totals = columns.length === 1 ? columns : columns.filter((name) => isCountName(name) || isTagged(name));
  // Beside a total, a lone severity may be inside it or apart from it.
  if (severities.length > 1 || (severities.length === 1 && columns.length === 1)) {
    return severities.map((column) => {
      const name = subheadingOf(table, column);
      return { name: study ? name : name.toLowerCase(), column, suggested: true };
    });
  }
  if (totals.length !== 1 || severities.length > 0) return [];
  return [{ name: study?.severities[0].id ?? totals[0].toLowerCase(), column: totals[0], suggested: true }];
}

const saysIntensive = hasWord("icu|intensive|critical care|rea|uci|ویژه");
const saysWard = hasWord("ward|wards|general|عادی");
const saysInBed = hasWord("occupancy|occupied|census|in hospital|in icu|in bed|in beds|in ward|in use|اشغال");
const saysVentilated = hasWord("mv|ventilated|ventilator");

const isInBedName = (name: string): boolean =>
  /^total[ _]in(?:[ _]icu)?$/i.test(name) ||
  (saysInBed(name) &&
    ![saysNew, saysAverage, saysRunning, saysShare, saysOtherPatients, saysVentilated].some((says) => says(name)));

/** The severities that a heading names. Of two, the first is the ward's and the second intensive care's. */
export function severitiesNamedIn<T extends Named>(heading: string, severities: T[]): T[] {
  const text = heading.replace(/(?:non|not|excl[a-z]*|غیر)[ ._-]*(?:icu|intensive|ویژه)/i, "ward");
  return severities.filter(
    ({ id }, at) =>
      hasWord(`${id}|${otherNameOf(id)}`)(text) || (severities.length === 2 && [saysWard, saysIntensive][at](text)),
  );
}

/** The columns that name this severity and no other. */
function columnsOf(severity: Named, columns: string[], severities: Named[]): string[] {
  return columns.filter((name) => {
    const named = severitiesNamedIn(name, severities);
    return named.length === 1 && named[0] === severity;
  });
}

/** The columns that plainly hold beds in use: one for each severity, or one for all with perhaps one for intensive care. */
export function evidentInBed(table: Table, severities: Named[]): Pick<AdmissionsOptions, "inBed" | "inBedParts"> {
  const columns = countColumns(table).filter(isInBedName);
  const own = severities.map((severity) => columnsOf(severity, columns, severities));
  const wholes = columns.filter((name) => !own.flat().includes(name));
  const sources = own.flatMap((names, at) =>
    names.map((column) => ({ name: severities[at].id, column, suggested: true })),
  );
  if (own.some(({ length }) => length > 1)) return {};
  if (own[0].length === 1 || wholes.length !== 1) return { inBed: sources };
  return { inBed: [{ name: severities[0].id, column: wholes[0], suggested: true }], inBedParts: sources };
}
