/** Where a day has several rows, which of them are separate patients. What the file does not show, the planner ticks. */
import { group } from "d3-array";
import { sum } from "es-toolkit";
import { hasWord, placeFinder } from "../names";
import { listed, notice, type NoticeKey, Question } from "../notices";
import { headingOf, isMissing } from "../formats/table/cells";
import { isDate } from "../formats/table/dates";
import { columnIndex } from "../formats/table/find-table";
import { isNumber, numberReader } from "../formats/table/numbers";
import { commonLabels, isSameSplit, type Labels, labelsOf, textsOf } from "../formats/table/rows";
import type { DatedRow } from "./groups";
import { type Reading, tickedRows } from "./options";
import { type Tally, totalsAmong } from "./totals";
import { isNeutralName, isPartName, namesMeasure, placeLevel, saysAdmissions, saysTotal } from "./words";

/** The latest days with patients are enough to judge by. */
const DAYS_COMPARED = 500;
const CHOICES_OFFERED = 40;

const saysLevel = hasWord("type|level|granularity|granularité|maille|niveau|nivel|ebene|سطح|نوع");
/** Two ways to count the same patients. */
const saysWayOfCounting = hasWord(
  "confirmed|suspected|probable|positive|provisional|preliminary|final|revised|corrected|adjusted|reported|" +
    "observed|estimate|estimated|forecast|nowcast|including|excluding|conf|susp|قطعی|مشکوک|محتمل",
);

/** The planner has said that this column's rows add up, outright or by choosing among its values. */
export function isSummed({ table, options: { sum = [], where = [] } }: Reading, column: number): boolean {
  return [...sum, ...where.map((each) => each.column)].some((name) => columnIndex(table, name) === column);
}

function talliesOf({ table, options, counts }: Reading, rows: DatedRow[], column: number): Tally[] {
  const read = numberReader(table, counts, "amount", options.decimal ?? "point");
  const countOf = (cell: string | number): number => Math.max(0, read(cell) || 0);
  const values = rows.map(({ cells }) => sum(counts.map((index) => countOf(cells[index]))));
  const busy = [...new Set(rows.filter((_, at) => values[at] > 0).map(({ day }) => day))].slice(-DAYS_COMPARED);
  const places = new Map(busy.map((day, place) => [day, place]));
  const labels = labelsOf(rows, column);
  const days = labels.cells.map(() => busy.map(() => 0));
  rows.forEach(({ day }, at) => places.has(day) && (days[labels.codes[at]][places.get(day)!] += values[at]));
  return textsOf(labels).map((label, at) => ({ label, days: days[at], total: sum(days[at]) }));
}

/** Lists a column's labels with their totals. Those that `isLeftOut` names start with no tick. */
export function askWhichRows(
  key: NoticeKey,
  reading: Reading,
  rows: DatedRow[],
  index: number,
  isLeftOut: (label: string) => boolean,
): Question {
  const { table, options } = reading;
  const column = table.columns[index];
  const ticks = talliesOf(reading, rows, index).map(({ label, total }) => ({
    label,
    total: Math.round(total),
    ticked: !isLeftOut(label),
  }));
  const labels = ticks.map(({ label }) => label);
  const [kept, left] = [labels.filter((label) => !isLeftOut(label)), labels.filter(isLeftOut)];
  const isSuggested = kept.length > 0 && left.length > 0;
  const isDated = labels.every(isDate);
  const each = (flag: string, values: string[]): string =>
    values.map((value) => `--${flag} "${column}=${value}"`).join(" ");
  const suggested = left.length < kept.length ? `${each("exclude", left)} --sum "${column}"` : each("where", kept);
  const flags = [
    isSuggested && `${suggested} to leave out ${listed(left)}`,
    `${each("where", labels.slice(0, 1))} and so on for each value to use`,
    isDated && `--latest "${column}" if each publication replaces the last`,
    `or --sum "${column}" if all are separate patients`,
  ];
  const offered = labels.slice(0, CHOICES_OFFERED);
  const ways = [
    ...(isSuggested ? [["--exclude", tickedRows(options, column, kept, left)] as const] : []),
    ...(isDated ? [["--latest", { latest: column }] as const] : []),
    ...offered.map((label) => [label, { where: [...(options.where ?? []), { column, value: label }] }] as const),
    ["--sum", tickedRows(options, column, labels, [])] as const,
  ];
  const values = listed(ticks.map(({ label, total }) => `${label || "—"} (${total})`));
  const asked = notice(key, { value: listed(left), values }, { file: table.file, column });
  return new Question(
    "where",
    ways.map(([choice]) => choice),
    asked,
    { flags: flags.filter(Boolean).join(", "), answers: ways.map(([, answer]) => answer), ticks: { column, ticks } },
  );
}

/** Whether the file itself shows that each patient is under only one of these labels. */
function showsParts({ table, options, counts, districtColumn }: Reading, rows: DatedRow[], column: number): boolean {
  const { study, seen } = options;
  const labels = textsOf(labelsOf(rows, column)).filter((label) => !isMissing(label));
  const heading = headingOf(table, table.columns[column]);
  const areAll = (places = study?.districts): boolean => labels.every(placeFinder(places ?? []));
  const isName = isNeutralName(heading) || !labels.every(isNumber);
  if (isName && (areAll() || areAll(study?.hospitals ?? []))) return true;
  // Places that a study does not know may lie outside it.
  const areInside = !study?.districts.length || districtColumn !== undefined;
  if (seen || (isPartName(heading) && (areInside || placeLevel(heading) < 0))) return true;
  const headings = table.unnamedCounts ? [] : counts.map((index) => headingOf(table, table.columns[index]));
  const areCounts = [...headings, ...(table.titles ?? []), ...commonLabels(rows)].some(saysAdmissions);
  const saysElse = (label: string): boolean => namesMeasure(label) || saysWayOfCounting(label) || isDate(label);
  return areInside && areCounts && isNeutralName(heading) && !labels.some(saysElse);
}

/** Asks where a column says that some rows are of a larger kind of place than others, which they may hold. */
function assertOneLevel(reading: Reading, rows: DatedRow[], { column, cells }: Labels): void {
  if (!saysLevel(reading.table.columns[column]) || isSummed(reading, column)) return;
  const levelOf = (label: string): number => placeLevel(label.replace(/^(nation|region)al$/i, "$1"));
  const levels = cells.map((cell) => levelOf(String(cell))).filter((level) => level >= 0);
  const isLarger = (label: string): boolean => levelOf(label) > Math.min(...levels);
  if (new Set(levels).size > 1) throw askWhichRows("askTotal", reading, rows, column, isLarger);
}

/** Whether every row of a total has parts beside it, so that leaving it out loses no place. */
function hasParts(rows: DatedRow[], isTotal: (row: DatedRow) => boolean, others: number[]): boolean {
  const sets = group(rows, ({ cells }) => others.map((column) => cells[column]).join("\0"));
  return [...sets].every(([key, own]) => key.split("\0").some(saysTotal) || !own.every(isTotal));
}

/** The rows without the totals that the file proves. Any other doubt about a `grouping` column is a question. */
export function separateRows(reading: Reading, all: DatedRow[], grouping: Labels[], varying: Labels[]): DatedRow[] {
  const { table, options, notes, districtColumn, severityColumn } = reading;
  const findDistrict = placeFinder(options.study?.districts ?? []);
  // A few days' counts may add up by chance, and the last file has shown that these are no totals.
  const lastParts = new Set(
    options.seen?.tracks?.flatMap(({ label }) => label.split(", ").slice(1).join(", ").split(" / ").filter(Boolean)),
  );
  for (const labels of varying) assertOneLevel(reading, all, labels);

  return grouping.reduce((rows, labels) => {
    const { column } = labels;
    const alike = [labels, ...varying.filter((each) => isSameSplit(each, labels))].map((each) => each.column);
    const isChosen = alike.some((each) => isSummed(reading, each));
    const isMatched = column === districtColumn && options.study !== undefined;
    const tallies = talliesOf(reading, rows, column);
    const isKnown = (label: string): boolean => (isMatched ? Boolean(findDistrict(label)) : false);
    const isPlain = (label: string): boolean =>
      isKnown(label) || lastParts.has(label) || (column === severityColumn && !saysTotal(label));
    if (tallies.every(({ label }) => isPlain(label)) || (tallies.length < 2 && !isMatched)) return rows;

    const found = totalsAmong(tallies, table.columns[column]);
    const totals = new Set(found.totals.map(({ label }) => label).filter((label) => !isPlain(label)));
    const { cells, codes } = labelsOf(rows, column);
    const totalRows = new Set(rows.filter((_, at) => totals.has(String(cells[codes[at]]))));
    const others = grouping.map((each) => each.column).filter((each) => each !== column);
    const isProved = found.isProved && hasParts(rows, (row) => totalRows.has(row), others);
    const kept = isProved ? rows.filter((row) => !totalRows.has(row)) : rows;
    if (kept.length < rows.length) notes.push(notice("totalGroup", { group: listed([...totals]) }));
    if (isChosen) return kept;

    const parts = tallies.map(({ label }) => label).filter((label) => !totals.has(label));
    const isStranger = (label: string): boolean => isMatched && !isKnown(label);
    if (!isProved) {
      const key = totals.size > 0 ? "askTotal" : "askOverlap";
      throw askWhichRows(key, reading, rows, column, (label) => totals.has(label) || isStranger(label));
    }
    if (parts.some(isStranger) && parts.some(isKnown))
      throw askWhichRows("askStrangers", reading, kept, column, isStranger);
    const isTotalled = totals.size > 0 && !options.study?.districts.length;
    const isNamed = column === districtColumn || column === severityColumn;
    if (parts.length < 2 || isNamed || isTotalled || alike.some((each) => showsParts(reading, kept, each))) return kept;
    throw askWhichRows("askParts", reading, kept, column, () => false);
  }, all);
}
