/** Whether a file shows that the rows of one day are separate patients, and not different things that are counted. */
import { uniq } from "es-toolkit";
import { hasWord, placeFinder } from "../names";
import { headingOf, isMissing, type Row, type Table } from "../table/cells";
import { isDate } from "../table/dates";
import { isNumber } from "../table/numbers";
import { commonLabels, isSameSplit, type Labels, textsOf } from "../table/rows";
import { countColumns } from "./columns";
import type { Group } from "./groups";
import { askWhichRows, isSummed } from "./meaning";
import type { AdmissionsOptions } from "./options";
import {
  isNeutralName,
  isPartLabel,
  isPartName,
  isSeverityName,
  isVintageName,
  namesMeasure,
  placeLevel,
  saysAdmissions,
  saysOtherEvent,
  saysOtherMeasure,
  saysPeople,
  saysStock,
  saysTotal,
} from "./words";

/** So many labels of one count are places. */
const MANY_LABELS = 10;

const describesPlace = hasWord("lat|latitude|lon|long|lng|longitude|population|pop|address|جمعیت");
/** Two ways to count the same patients. */
const saysWayOfCounting = hasWord(
  "confirmed|suspected|probable|positive|primary|provisional|preliminary|final|revised|corrected|adjusted|reported|" +
    "observed|estimate|estimated|forecast|nowcast|median|bound|including|incl|excluding|excl|قطعی|مشکوک|محتمل",
);
const isVariableName = (label: string): boolean => /^[a-z][a-z\d]+(?:_[a-z\d]+)+$/.test(label);

/** The headings, the title or a label of every row say what is counted, so the other labels need not. */
function saysWhatIsCounted(table: Table, rows: Row[]): boolean {
  const headings = countColumns(table).filter((name) => name !== table.unnamedCounts);
  const saysIt = [saysAdmissions, isSeverityName, saysOtherEvent, saysStock];
  const about = [...(table.titles ?? []), ...commonLabels(rows)];
  return (
    headings.some((name) => saysIt.some((says) => says(headingOf(table, name)))) ||
    about.some((text) => saysAdmissions(text) && !saysOtherMeasure(text))
  );
}

const pairsOf = (a: Labels, b: Labels): number =>
  new Set(a.codes.map((code, index) => code * b.cells.length + b.codes[index])).size;

/** Whether the same labels come back under each place, as indicators do and smaller places do not. */
function crossesPlaces(table: Table, labels: Labels, others: Labels[]): boolean {
  return others.some(
    (places) =>
      placeLevel(table.columns[places.column]) >= 0 &&
      pairsOf(labels, places) >= 1.5 * Math.max(labels.cells.length, places.cells.length),
  );
}

/** Whether each label has one province, position or population of its own. */
function liesSomewhere(table: Table, labels: Labels, others: Labels[]): boolean {
  return others.some((other) => {
    const name = table.columns[other.column];
    const isWhere = placeLevel(name) >= 0 || describesPlace(name);
    return isWhere && other.cells.length > 1 && pairsOf(labels, other) === labels.cells.length;
  });
}

function showsParts(
  table: Table,
  rows: Row[],
  labels: Labels,
  others: Labels[],
  { study }: AdmissionsOptions,
): boolean {
  const name = table.columns[labels.column];
  const texts = textsOf(labels).filter((text) => !isMissing(text) && !saysTotal(text));
  const areMostly = (is: (text: string) => boolean): boolean => texts.filter(is).length >= texts.length / 2;
  if (isVintageName(name) || texts.some((text) => isDate(text) && !isNumber(text))) return false;
  if (isPartName(headingOf(table, name))) return true;
  const finders = [study?.districts, study?.hospitals].map((places) => placeFinder(places ?? []));
  if (texts.some(namesMeasure) || texts.some(saysWayOfCounting)) return false;
  // Indicators are numbered too, so only a column of names or codes is matched to numbered places.
  const isKnown = (text: string): boolean =>
    (!isNumber(text) || isNeutralName(name)) && finders.some((find) => find(text) !== undefined);
  if (areMostly(isKnown) || liesSomewhere(table, labels, others)) return true;
  if (areMostly(isVariableName)) return false;
  if (areMostly(isPartLabel)) return true;
  if (!saysWhatIsCounted(table, rows)) return false;
  const mayBePlaces = isNeutralName(name) || /^\(\d+\)$/.test(name) || texts.length >= MANY_LABELS;
  return areMostly(saysPeople) || (mayBePlaces && !crossesPlaces(table, labels, others));
}

/** Asks unless the file shows that each patient is in only one of this column's rows. */
export function assertParts(
  table: Table,
  rows: Row[],
  labels: Labels,
  others: Labels[],
  options: AdmissionsOptions,
): void {
  const alike = [labels, ...others.filter((each) => isSameSplit(each, labels))];
  const isSettled = (each: Labels): boolean =>
    isSummed(table, each.column, options) || showsParts(table, rows, each, others, options);
  if (!alike.some(isSettled)) throw askWhichRows("askParts", table, labels.column, textsOf(labels), options);
}

const saysLevel = hasWord("type|level|granularity|granularité|maille|niveau|nivel|ebene|سطح|نوع");
const levelOf = (label: string): number => placeLevel(label.replace(/^(nation|region)al$/i, "$1"));

/** Asks where a column says that some of the groups are places of a larger kind than others, which may hold them. */
export function assertOneLevel(table: Table, groups: Group[], varying: Labels[], options: AdmissionsOptions): void {
  for (const { column } of varying) {
    if (!saysLevel(table.columns[column]) || isSummed(table, column, options)) continue;
    const labels = uniq(groups.map(({ rows }) => String(rows[0].cells[column])));
    const levels = labels.filter((label) => levelOf(label) >= 0).sort((a, b) => levelOf(b) - levelOf(a));
    const larger = levels.filter((label) => levelOf(label) > levelOf(levels[levels.length - 1]));
    if (larger.length > 0) throw askWhichRows("askTotal", table, column, uniq([...larger, ...labels]), options, larger);
  }
}
