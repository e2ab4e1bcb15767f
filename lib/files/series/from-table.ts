/** A table of dated counts to a cleaned daily history, with a note for every repair and a question for every doubt. */
import { range, sumBy, uniq, uniqBy } from "es-toolkit";
import { isoOfDay, WEEK } from "@/lib/days";
import type { Notice } from "@/lib/errors";
import { periodTotals } from "@/lib/forecast/statistics";
import type { Admissions } from "@/lib/study/schema";
import { type Named, nameKey, placeFinder, severityFinder } from "../names";
import { isDoubt, listed, notice, refusal } from "../notices";
import type { Table } from "../formats/table/cells";
import { orderOf } from "../formats/table/dates";
import { columnIndex } from "../formats/table/find-table";
import { breaksIn, placeBreaks, reportingOf, SMALL_SHARE, stuckIn } from "./breaks";
import { countColumns, evidentSeries } from "./columns";
import { combine, reportedDays, type Strand } from "./combine";
import { askSeries } from "./counted";
import { findDates } from "./dates";
import { datedRows, type Group, groupRows } from "./groups";
import type { AdmissionsOptions, Kind, Reading, Seen, SeriesSource } from "./options";
import { tallied } from "./patient-rows";
import { lastDay, span } from "./repair";
import { type Rhythm, rhythmOf } from "./rhythm";
import { levelOf, readTracks } from "./tracks";
import { isSeverityColumnName } from "./words";

export interface SeriesReading {
  /** In a stock, a day with no count is `NaN`. */
  history: Pick<Admissions, "start" | "series" | "byDistrict" | "filled">;
  notes: Notice[];
  /** Every doubt about days that the study did not have, whether it is confirmed or not. */
  questions: Notice[];
  seen: Seen;
  /** What this file showed, and a shorter one of the same kind may not. */
  learnt: AdmissionsOptions;
}

function sourcesOf(table: Table, options: AdmissionsOptions, kind: Kind, notes: Notice[]): SeriesSource[] {
  if (options.series?.length) return options.series;
  const series = evidentSeries(table, options);
  const columns = countColumns(table);
  if (columns.length === 0) throw refusal("noCounts", {}, { file: table.file });
  if (series.length === 0) throw askSeries(table, kind, options.study?.severities[0].id);
  if (columns.length > series.length)
    notes.push(notice("columnsUsed", { columns: listed(series.map(({ column }) => column)) }));
  return series;
}

/** Matches labels to a study's ids. With no study, the first spelling of each label stands for the others. */
function idFinder(known: Named[] | undefined, finderOf = placeFinder): (label: string) => string | undefined {
  if (known) {
    const find = finderOf(known);
    return (label) => find(label)?.id;
  }
  const spellings = new Map<string, string>();
  return (label) => {
    if (!spellings.has(nameKey(label))) spellings.set(nameKey(label), label);
    return spellings.get(nameKey(label)) || undefined;
  };
}

function checkSplit(strands: Strand[], { shares = [] }: AdmissionsOptions): void {
  if (sumBy(shares, ({ fraction }) => fraction) > 1 + 1e-9) throw refusal("sharesAboveOne");
  const wholes = new Set(strands.filter(({ isPart }) => !isPart).map(({ severity }) => severity));
  const parts = new Set(strands.filter(({ isPart }) => isPart).map(({ severity }) => severity));
  const all = [...wholes, ...parts, ...shares.map(({ name }) => name)];
  const name = all.find((each, index) => all.indexOf(each) !== index);
  if (name !== undefined) throw refusal("severityTwice", { name });
}

/** Finds a severity's id, or refuses. */
function severityNamer({ study }: AdmissionsOptions, file: string): (name: string) => string {
  const find = idFinder(study?.severities, severityFinder);
  return (name) => {
    const id = find(name);
    const known = listed(study?.severities.map((severity) => severity.id) ?? []);
    if (id === undefined) throw refusal("noSuchSeverity", { name, known }, { file });
    return id;
  };
}

function strandsOf(reading: Reading, groups: Group[], rhythm: Rhythm, severityOf: (name: string) => string): Strand[] {
  const { table, options, notes, counts, districtColumn, severityColumn } = reading;
  const { series = [], parts = [], study, where = [] } = options;
  const findDistrict = idFinder(study?.districts);
  const strangers = new Set<string>();
  const strands = [...series, ...parts].flatMap(({ name, district }, at) => {
    const tracks = readTracks(reading, groups, counts[at], rhythm);
    if (tracks.length === 0) throw refusal("noCounts", {}, { file: table.file, column: table.columns[counts[at]] });
    const isPart = at >= series.length;
    return tracks.map((track): Strand => {
      const cellOf = (column?: number): string | undefined =>
        column === undefined ? undefined : String(track.group.rows[0].cells[column]);
      const place = district ?? cellOf(districtColumn);
      const id = place === undefined ? undefined : findDistrict(place);
      if (place !== undefined && id === undefined) strangers.add(place);
      return { ...track, isPart, district: id, severity: severityOf((isPart ? name : cellOf(severityColumn)) ?? name) };
    });
  });
  if (strangers.size > 0) {
    const values = { names: listed([...strangers]) };
    // Rows that the planner picked out, such as the region's own total, need be no district's.
    const arePicked = where.some(({ column }) => columnIndex(table, column) === districtColumn);
    if (!arePicked && strands.every(({ district }) => district === undefined))
      throw refusal("noDistrictMatches", values, { file: table.file });
    notes.push(notice("unknownDistricts", values));
  }
  return strands;
}

function seenOf({ options }: Reading, strands: Strand[], { step }: Rhythm, last: number): Seen {
  const tracks = uniqBy(strands, ({ label }) => label).flatMap((strand) => {
    const report = strand.reports.findLast(({ day }) => day <= last);
    if (!report || (lastDay(strand) < last && !options.cumulative)) return [];
    const total = report.value + sumBy(range(report.day, last), (day) => strand.counts[day + 1 - strand.first] ?? 0);
    const level = lastDay(strand) < last ? 0 : Math.round(100 * levelOf(strand)) / 100;
    return [
      {
        label: strand.label,
        district: strand.district,
        level,
        days: report.days,
        ...(options.cumulative && { total }),
      },
    ];
  });
  return { last: isoOfDay(last), step, tracks };
}

export function readSeries(table: Table, given: AdmissionsOptions, kind: Kind): SeriesReading {
  const { file } = table;
  const notes: Notice[] = [];
  const severityOf = severityNamer(given, file);
  const dates = findDates(table, given);
  const series = sourcesOf(table, given, kind, notes);
  const sources = [...series, ...(given.parts ?? [])];
  const counts = sources.map(({ column }) => columnIndex(table, column));
  if (table.countsRows && counts.some((index) => index < table.columns.length - 1)) {
    throw refusal("seriesOfPatients", { name: table.columns[table.columns.length - 1] }, { file });
  }
  if (given.population !== undefined && sources.some(({ district }) => district !== undefined)) {
    throw refusal("ratesAdded", { groups: listed(sources.map(({ column }) => column)) }, { file });
  }
  for (const name of [...(given.sum ?? []), given.latest ?? []].flat()) columnIndex(table, name);
  const severityName =
    given.severityColumn ?? (given.series?.length ? undefined : table.columns.find(isSeverityColumnName));
  const [severityColumn, districtColumn] = [severityName, given.districtColumn].map((name) =>
    name === undefined ? undefined : columnIndex(table, name),
  );
  const options = { ...given, series };
  const reading: Reading = { kind, table, options, dates, counts, districtColumn, severityColumn, notes };

  const rows = datedRows(reading);
  const groups = table.countsRows ? tallied(reading, rows) : groupRows(reading, rows);
  if (groups.length === 0) throw refusal("noCounts", {}, { file });
  const rhythm = rhythmOf(reading, groups);
  const strands = strandsOf(reading, groups, rhythm, severityOf);
  options.shares = given.shares?.map((share) => ({ ...share, name: severityOf(share.name) }));
  checkSplit(strands, options);
  const [first, last] = reportedDays(reading, strands);

  // What happens to a small place is noted, and not asked about.
  const all = sumBy(strands, levelOf);
  const large = strands.filter((strand) => levelOf(strand) >= SMALL_SHARE * all);
  const doubts = large.flatMap((strand) => {
    // A total that has been recounted before is known to be so.
    const [, ...later] = strand.notes.filter(({ code }) => code === "files.recounted");
    return strand.notes.filter((note) => isDoubt(note) && !later.includes(note));
  });
  for (const strand of strands) for (const note of strand.notes) notes.push(note);
  const [firstRow, lastRow] = [rows[0].day, rows[rows.length - 1].day];
  if (first > firstRow) notes.push(notice("endsLeftOut", span(firstRow, first - 1)));
  if (last < lastRow) notes.push(notice("endsLeftOut", span(last + 1, lastRow)));
  const late = large.filter((strand) => lastDay(strand) === last && strands.some((other) => lastDay(other) > last));
  if (late.length > 0 && given.seen?.last === isoOfDay(last) && !given.until) {
    doubts.push(notice("placesLate", { names: listed(late.map(({ label }) => label)), ...span(last + 1, lastRow) }));
  }

  const history = combine(reading, strands, [first, last]);
  const filled = uniq(large.flatMap((strand) => strand.filled)).filter((day) => day >= first && day <= last);
  const reporting = reportingOf(reading, groups, last);
  if (kind === "admissions") {
    const current = large.filter((strand) => lastDay(strand) >= last);
    const parts = current.map(({ label, counts, first }) => ({
      series: label,
      counts: counts.slice(0, last + 1 - first),
    }));
    const whole = { series: listed(uniq(series.map(({ column }) => column))), counts: periodTotals(history.series) };
    doubts.push(
      ...placeBreaks(strands, [first, last], given.seen),
      ...reporting.doubts,
      ...(given.cumulative ? [] : current.flatMap(stuckIn)),
      ...(given.suppressed === "0" ? [] : breaksIn(whole, parts, last)),
    );
  }
  const isNew = ({ values }: Notice): boolean => !given.seen || String(values?.date ?? "9") > given.seen.last;
  const ofTable = notes.filter(({ code }) => code === "files.notRunningTotal");
  // An order of dates holds for one column, and another may have the same days in another calendar.
  const dateOrder = orderOf(dates.days);
  const isDatedWeekly = rhythm.step === WEEK && !dates.areWeeks && !options.cumulative;
  return {
    history: { ...history, ...(filled.length > 0 && { filled: filled.sort((a, b) => a - b).map(isoOfDay) }) },
    notes,
    questions: uniqBy([...ofTable, ...doubts].filter(isNew).reverse(), ({ code }) => code).reverse(),
    seen: { ...seenOf(reading, strands, rhythm, last), reporting: reporting.now },
    learnt: {
      ...(dateOrder && { dateOrder, dateColumn: table.columns[dates.column] }),
      ...(isDatedWeekly && { weekEnds: rhythm.ends }),
    },
  };
}
