/** Reads a bed census: the patients in bed on one day, by hospital, by district or for the whole region. */
import { groupBy, mapValues, maxBy, pick, sum, sumBy, uniq } from "es-toolkit";
import { InputError, type Notice } from "@/lib/errors";
import { own } from "@/lib/own";
import type { AreaCount } from "@/lib/study/first-day";
import { hospitalsToday } from "@/lib/study/measures";
import { stayOf } from "@/lib/study/occupancy";
import type { Admissions, Hospital, Study } from "@/lib/study/schema";
import { bedsFilled } from "@/lib/study/stay-fit";
import { LEAST_PATIENTS } from "../series/breaks";
import { countColumns, severitiesNamedIn } from "../series/columns";
import { lastDayOf } from "../series/continuation";
import {
  isWholeName,
  saysAdmissions,
  saysNew,
  saysOtherEvent,
  saysOtherPatients,
  saysRunning,
  saysShare,
} from "../series/words";
import { hasWord, nameKey, placeFinder } from "../names";
import { listed, notice, refusal } from "../notices";
import type { Source } from "../formats/source";
import type { Cell, Table } from "../formats/table/cells";
import { columnIndex, shareOfColumn } from "../formats/table/find-table";
import { isNumber } from "../formats/table/numbers";
import { censusTable } from "./census-table";
import { withValues } from "./changes";
import { type Field, fieldsOf, splitField } from "./fields";
import { rejectionsOf } from "./obstacles";
import { checkMapping, mappedTable, withSeverityIds } from "./preview";
import { readRecords, rejected } from "./records";
import { assertColumnsChosen, suggestMapping, withUnits } from "./suggest";
import type { ImportOptions, Mapping } from "./types";

/** The field for the patients of every severity together. */
const ALL = "occupied";
/** It may differ from what the admissions imply by this factor, since their stay is often a guess. */
const FACTOR = 2.5;
/** The hospitals that it leaves out get their share of the estimate, which may take the whole this far from it. */
const PARTIAL_OFF = 0.25;

const saysPatients = hasWord(
  "occupied|occupancy|in use|in bed|in hospital|patients|inpatients|census|اشغال|اشغالی|بیمار|بیماران",
);
const saysEpidemic = hasWord("covid|flu|epidemic|now|current|confirmed|بستری|کرونا");
const saysCapacity = hasWord("beds|capacity|free|vacant|empty|available|unoccupied|تخت|خالی");

type Amounts = Record<string, number>;
/** A hospital on the first day, as far as someone has counted it. */
export type Count = Pick<Hospital, "occupied" | "stock" | "wasteLeft">;

export interface Census {
  /** By hospital. */
  census: Map<string, Count>;
  /** The patients that it does not place in a hospital: each district's, or with no district the whole region's. */
  inBed: AreaCount[];
  questions: Notice[];
  notes: Notice[];
}

/** Each severity's column, and one for all of them. Where several fit, the planner is asked. */
function suggestedPatients(table: Table, { severities }: Study, given: Mapping): Mapping {
  const taken = Object.values(given).map(({ column }) => column);
  // A column with a faulty cell is still read, so that the fault is named.
  const hasCells = (name: string, is: (cell: Cell) => boolean): boolean =>
    shareOfColumn(table, table.columns.indexOf(name), is) > 0;
  const isShare = (name: string): boolean =>
    saysShare(name) || hasCells(name, (cell) => /^[\d.,]+ ?[%٪]$/.test(String(cell)));
  const numbers = table.columns.filter((name) => !taken.includes(name) && (hasCells(name, isNumber) || isShare(name)));
  // Beside a column of beds, "ICU" alone may be beds too.
  const isBare = (name: string): boolean =>
    severitiesNamedIn(name, severities).length > 0 &&
    !numbers.some((other) => saysCapacity(other) && !saysPatients(other));
  const counts = numbers.filter((name) => {
    const isFlow = [saysNew, saysOtherEvent, saysRunning].some((says) => says(name)) || /admi/i.test(name);
    const isSaid = saysPatients(name) || (!saysCapacity(name) && (saysEpidemic(name) || saysAdmissions(name)));
    return (isSaid || isBare(name)) && !isFlow && !saysOtherPatients(name);
  });
  const shares = counts.filter(isShare);
  if (shares.length > 0 && shares.length === counts.length && !taken.some(Boolean)) {
    throw refusal("censusShares", { columns: listed(shares) }, { file: table.file });
  }
  const fieldOf = (name: string): string => {
    const named = severities.length === 1 ? severities : severitiesNamedIn(name, severities);
    return named.length === 1 && !/\bincl/i.test(name) ? `${ALL}.${named[0].id}` : ALL;
  };
  const byField = Object.entries(
    groupBy(
      counts.filter((name) => !isShare(name)),
      fieldOf,
    ),
  );
  const isSplit = severities.every(
    ({ id }) => given[`${ALL}.${id}`]?.column || byField.some(([field]) => field === `${ALL}.${id}`),
  );
  return Object.fromEntries(
    byField
      .filter(([field]) => !(field in given) && !(isSplit && field === ALL))
      .map(([field, among]) => [field, among.length > 1 ? { among } : { column: among[0] }]),
  );
}

function mappingOf(table: Table, study: Study, fields: Field[], options: ImportOptions, notes: Notice[]): Mapping {
  const given = mapValues(withSeverityIds({ ...options.mapping, ...options.overrides }, fields, study), (choice) =>
    choice.column ? { ...choice, column: table.columns[columnIndex(table, choice.column)] } : choice,
  );
  checkMapping(given, fields);
  const places = [study.hospitals, study.districts].flatMap((list) => {
    const find = placeFinder<{ id: string }>(list);
    const isName = (at: number): boolean =>
      shareOfColumn(table, at, (cell) => !isNumber(cell) && Boolean(find(String(cell)))) >= 0.5;
    return table.columns.filter((_, at) => isName(at));
  });
  const named: Mapping = given.name || given.id || places.length === 0 ? {} : { name: { column: places[0] } };
  const others = fields.filter(({ name }) => splitField(name)[0] !== ALL);
  const suggested = suggestMapping(table, others, { ...named, ...given }, notes);
  const mapping = withUnits(table, fields, { ...suggested, ...suggestedPatients(table, study, given) }, false);
  assertColumnsChosen(mapping, table.file);
  if (!Object.entries(mapping).some(([name, { column }]) => column && splitField(name)[0] === ALL)) {
    const values = { field: `${ALL}.${study.severities[0].id}`, columns: listed(countColumns(table)) || "—" };
    const asked = notice("noCensusColumn", values, { file: table.file });
    throw new InputError({
      ...asked,
      message: `${asked.message} Give --column ${values.field}=COLUMN for each severity, or --column ${ALL}=COLUMN for all.`,
    });
  }
  return mapping;
}

/** The patients of each severity that the history has in bed on its last day. */
function expectedOf(study: Study, { series, inBed }: Admissions): Amounts {
  const entries = study.severities.map((severity) => {
    const daily = own(series, severity.id) ?? [];
    return [
      severity.id,
      own(inBed, severity.id)?.at(-1) ?? bedsFilled(daily, stayOf(study, severity), daily.length - 1),
    ];
  });
  return Object.fromEntries(entries);
}

/** What a count of all patients holds beyond the severities that are counted goes to the others, as the admissions do. */
function splitWhole(whole: number, counted: Amounts, expected: Amounts): Amounts {
  const open = Object.keys(expected).filter((id) => own(counted, id) === undefined);
  const rest = Math.max(0, whole - sum(Object.values(counted)));
  const weight = sumBy(open, (id) => expected[id]);
  const others = open.slice(1).map((id): [string, number] => [id, Math.round((rest * expected[id]) / (weight || 1))]);
  const first = open.slice(0, 1).map((id) => [id, rest - sumBy(others, ([, count]) => count)]);
  return { ...counted, ...Object.fromEntries([...first, ...others]) };
}

const totalOf = (amounts: Amounts = {}): number => sum(Object.values(amounts));

function misfits({ census, inBed }: Census, study: Study, expected: Amounts): Notice[] {
  const hospitals = hospitalsToday(study);
  const over = hospitals.filter(({ id, beds }) => totalOf(census.get(id)?.occupied) > beds);
  const worst = maxBy(over, ({ id, beds }) => totalOf(census.get(id)?.occupied) - beds);
  const doubts: Notice[] = [];
  if (worst) {
    const [names, count] = [listed(over.map(({ name }) => name)), totalOf(census.get(worst.id)?.occupied)];
    doubts.push(notice("overBeds", { names, name: worst.name, beds: worst.beds, count }));
  }

  const all = [...census.values(), ...inBed].map(({ occupied = {} }) => occupied);
  const ids = uniq(all.flatMap(Object.keys));
  const standing = hospitals.filter(({ temporary }) => !temporary);
  const absent = inBed.length > 0 ? [] : standing.filter(({ id }) => !census.has(id));
  const isWhole =
    inBed.length === 0 || inBed.length === study.districts.length || inBed.some(({ district }) => !district);
  for (const some of [ids, ...ids.map((id) => [id])]) {
    const counted = Math.round(sumBy(all, (amounts) => totalOf(pick(amounts, some))));
    const implied = Math.round(totalOf(pick(expected, some)));
    const total = Math.round(
      counted + (implied * sumBy(absent, ({ beds }) => beds)) / (sumBy(standing, ({ beds }) => beds) || 1),
    );
    const values = { series: some.join(" + "), counted, implied };
    if (Math.abs(total - implied) <= LEAST_PATIENTS) continue;
    if (absent.length > 0 && some === ids && Math.abs(total - implied) > PARTIAL_OFF * implied)
      return [...doubts, notice("censusPartial", { ...values, total, names: listed(absent.map(({ name }) => name)) })];
    if (total > FACTOR * implied || (isWhole && total < implied / FACTOR))
      return [...doubts, notice("censusAtOdds", values)];
  }
  return doubts;
}

/** `admissions` are the history up to the day of the census. Its beds, which may be for all patients, are never read. */
export function readCensus(source: Source, study: Study, admissions: Admissions, options: ImportOptions = {}): Census {
  const { file } = source;
  const found = mappedTable(source, "hospitals", study, options);
  const read: Census = { census: new Map(), inBed: [], questions: [], notes: found.notes };
  const { census, inBed, questions, notes } = read;
  const known = fieldsOf("hospitals", study).filter(({ name }) =>
    ["id", "name", ALL, "stock", "wasteLeft"].includes(splitField(name)[0]),
  );
  const fields = [...known, { ...known.find(({ name }) => name.startsWith(ALL))!, name: ALL }];
  const table = censusTable(found.table, study, options, lastDayOf(admissions), questions);
  const mapping = mappingOf(table, study, fields, options, notes);
  const expected = expectedOf(study, admissions);

  const [findHospital, findDistrict] = [placeFinder(study.hospitals), placeFinder(study.districts)];
  const records = readRecords({ table, study, fields, mapping, decimal: options.decimal }, notes);
  const rowOf = new Map<unknown, number>();
  for (const { values, problems, row } of records) {
    const names = [values.get("id"), values.get("name")].filter((name) => name !== undefined) as string[];
    const hospital = names.map(findHospital).find(Boolean);
    const place = hospital ?? names.map(findDistrict).find(Boolean);
    const label = names.at(-1) ?? "";
    const isRegion =
      records.length === 1 && (names.length === 0 || isWholeName(label) || nameKey(label) === nameKey(study.name));
    if (!place && !isRegion) problems.push(label ? notice("noSuchCensusPlace", { name: label }) : notice("noIdentity"));
    else if (rowOf.has(place)) problems.push(notice("duplicate", { id: label, other: rowOf.get(place)! }));
    rowOf.set(place, row);

    const whole = values.get(ALL) as number | undefined;
    const count: Count = withValues(
      {},
      [...values].filter(([name]) => !["id", "name", ALL].includes(name)),
    );
    if (whole !== undefined) count.occupied = splitWhole(whole, count.occupied ?? {}, expected);
    if (hospital) census.set(hospital.id, count);
    else if (count.occupied) inBed.push({ ...(place && { district: place.id }), occupied: count.occupied });
  }
  const faulty = records.filter(({ problems }) => problems.length > 0).map((record) => rejected(record, ""));
  if (faulty.length > 0) throw new InputError(rejectionsOf(faulty, file));

  const used = Object.values(mapping).map(({ column }) => column);
  const unread = countColumns(table).filter((name) => !used.includes(name));
  if (mapping[ALL]?.column) notes.push(notice("censusSplit", { name: mapping[ALL].column }));
  if (unread.length > 0) notes.push(notice("censusUnread", { columns: listed(unread) }, { file }));
  questions.push(...misfits(read, study, expected));
  return read;
}
