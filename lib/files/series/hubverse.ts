/** Reads a forecast that was made elsewhere, from a hubverse table of quantiles. */
import { group } from "d3-array";
import { uniq } from "es-toolkit";
import { isoOfDay } from "@/lib/days";
import { InputError, type Notice } from "@/lib/errors";
import { type OutsideForecast, outsideForecastSchema } from "@/lib/forecast/schema";
import { tableFault } from "@/lib/forecast/words";
import { validate } from "@/lib/validate";
import { openSource } from "../formats/source";
import type { Row, Table } from "../formats/table/cells";
import { readDates } from "../formats/table/dates";
import { findTable } from "../formats/table/find-table";
import { numberReader } from "../formats/table/numbers";
import { chooseSheet } from "../formats/table/sheets";

/** Each column's name in the hubverse, then in older hubs. */
const COLUMNS = {
  end: ["target_end_date"],
  type: ["output_type", "type"],
  level: ["output_type_id", "quantile"],
  value: ["value"],
  target: ["target"],
  location: ["location"],
  origin: ["reference_date", "origin_date", "forecast_date"],
};
type Column = keyof typeof COLUMNS;

const OWN_TARGET = /^(\d+) day inc hosp (.+)$/;
const ADMISSIONS = /hosp|admi/i;
const NOT_COUNTS = /cum|peak|rate|prop|perc|change|occup|current|census|preval|in.hosp|beds/i;
const CHOICES_SHOWN = 12;

export interface TableChoice {
  location?: string;
  target?: string;
}

/** What a table holds to choose from. */
export interface TableChoices {
  locations: string[];
  targets: string[];
}

interface Quantiles {
  table: Table;
  rows: Row[];
  indexOf(column: Column): number;
  textOf(row: Row, column: Column): string;
}

const keyOf = (name: string): string => name.trim().toLowerCase().replaceAll(/[\s-]/g, "_");

function refusal(fault: Notice, file: string, row?: Row): InputError {
  return new InputError({ ...fault, path: row ? `${file}, row ${row.number}` : file });
}

async function readQuantiles(bytes: Uint8Array, file: string, encoding?: string): Promise<Quantiles> {
  const sheet = chooseSheet(await openSource(bytes, file, encoding), undefined, () => false);
  const { table } = findTable(sheet, file, (name) => Object.values(COLUMNS).flat().includes(keyOf(name)));
  const indexOf = (column: Column): number => table.columns.findIndex((name) => COLUMNS[column].includes(keyOf(name)));
  const missing = (["end", "level", "value"] as const).find((column) => indexOf(column) < 0);
  if (missing) throw refusal(tableFault("noColumn", { column: COLUMNS[missing][0] }), file);
  const indices = new Map(Object.keys(COLUMNS).map((column) => [column, indexOf(column as Column)]));
  const textOf = ({ cells }: Row, column: Column): string => String(cells[indices.get(column)!] ?? "");
  const rows = table.rows.filter((row) => indices.get("type")! < 0 || keyOf(textOf(row, "type")) === "quantile");
  if (rows.length === 0) throw refusal(tableFault("noQuantiles"), file);
  return { table, rows, indexOf, textOf };
}

/** Older hubs put the horizon into the target's name. A table of Surgeplan's has one name for each severity. */
function targetOf(name: string): string {
  return name.replace(/^\d+ (wk|day) ahead /, "$1 ").replace(OWN_TARGET, "$1 day inc hosp");
}

function choicesOf({ rows, textOf }: Quantiles): TableChoices {
  const targets = uniq(rows.map((row) => textOf(row, "target"))).map(targetOf);
  return { locations: uniq(rows.map((row) => textOf(row, "location"))), targets: uniq(targets) };
}

/** The one target that plainly counts new admissions, if there is one. */
export function evidentTarget(targets: string[]): string | undefined {
  const fitting = targets.filter((target) => target === "" || (ADMISSIONS.test(target) && !NOT_COUNTS.test(target)));
  return fitting.length === 1 ? fitting[0] : undefined;
}

export async function hubverseChoices(bytes: Uint8Array, file: string): Promise<TableChoices> {
  return choicesOf(await readQuantiles(bytes, file));
}

function chosenRows(quantiles: Quantiles, choice: TableChoice): Row[] {
  const { table, rows, textOf } = quantiles;
  const { locations, targets } = choicesOf(quantiles);
  const pick = (key: "askLocation" | "askTarget", options: string[], asked: string | undefined): string => {
    if (asked !== undefined && options.includes(asked)) return asked;
    const shown = [...options.slice(0, CHOICES_SHOWN), ...(options.length > CHOICES_SHOWN ? ["…"] : [])];
    throw refusal(tableFault(key, { options: shown.join(", ") }), table.file);
  };
  const location = pick("askLocation", locations, choice.location ?? (locations.length > 1 ? undefined : locations[0]));
  const target = pick("askTarget", targets, choice.target ? targetOf(choice.target) : evidentTarget(targets));
  const chosen = rows.filter(
    (row) => textOf(row, "location") === location && targetOf(textOf(row, "target")) === target,
  );
  if (chosen.length === 0) throw refusal(tableFault("noQuantiles"), table.file);
  return chosen;
}

/** By the target's name, or else by the gaps between the dates. */
function daysIn(target: string, ends: number[]): number | undefined {
  const named = /(\d+) day inc/.exec(target);
  if (named) return Number(named[1]);
  if (/wk|week/i.test(target)) return 7;
  if (/\b(day|daily)\b/i.test(target)) return 1;
  const sorted = uniq(ends).sort((a, b) => a - b);
  return sorted.length > 1 ? Math.min(...sorted.slice(1).map((day, index) => day - sorted[index])) : undefined;
}

/** Of several forecasts in one table, the latest is read. */
export async function readHubverse(
  bytes: Uint8Array,
  file: string,
  { encoding, ...choice }: TableChoice & { encoding?: string } = {},
): Promise<OutsideForecast> {
  const quantiles = await readQuantiles(bytes, file, encoding);
  const { table, indexOf, textOf } = quantiles;
  const chosen = chosenRows(quantiles, choice);
  // The forecast's own date is often one alone, such as 05/03/2022, and the targets' dates show how to read it.
  const dates = chosen.flatMap(({ cells }) => [cells[indexOf("end")], cells[indexOf("origin")] ?? ""]);
  const daysOfDates = readDates(dates, { date1904: table.date1904 }, { file, column: table.columns[indexOf("end")] });
  const daysOf = (column: Column): ((row: Row) => number) => {
    const index = indexOf(column);
    return (row) => {
      const day = daysOfDates.get(row.cells[index]);
      if (day === undefined) throw refusal(tableFault("notDate", { value: textOf(row, column) }), file, row);
      return day;
    };
  };
  const [endOf, originOf] = [daysOf("end"), indexOf("origin") < 0 ? (): number => 0 : daysOf("origin")];
  const latest = chosen.reduce((day, row) => Math.max(day, originOf(row)), -Infinity);
  const rows = chosen.filter((row) => originOf(row) === latest);
  const days = daysIn(targetOf(textOf(rows[0], "target")), rows.map(endOf));
  if (!days) throw refusal(tableFault("noLength"), file);

  const readLevel = numberReader(table, [indexOf("level")], "fraction");
  const readValue = numberReader(table, [indexOf("level"), indexOf("value")], "amount");
  const severityOf = (row: Row): string | undefined => OWN_TARGET.exec(textOf(row, "target"))?.[2];
  const targets = [...group(rows, (row) => `${endOf(row)} ${severityOf(row) ?? ""}`).values()].map((together) => {
    const points = together
      .map((row) => {
        const [level, value] = [
          readLevel(row.cells[indexOf("level")]) ?? NaN,
          readValue(row.cells[indexOf("value")]) ?? NaN,
        ];
        if (!(level > 0 && level < 1))
          throw refusal(tableFault("notLevel", { value: textOf(row, "level") }), file, row);
        if (!(value >= 0)) throw refusal(tableFault("notCount", { value: textOf(row, "value") }), file, row);
        return { row, level, value };
      })
      .sort((a, b) => a.level - b.level);
    points.slice(1).forEach(({ row, level, value }, before) => {
      if (level === points[before].level)
        throw refusal(tableFault("twice", { other: points[before].row.number }), file, row);
      if (value < points[before].value)
        throw refusal(tableFault("falls", { other: points[before].row.number }), file, row);
    });
    if (points.length < 3) throw refusal(tableFault("fewLevels"), file, together[0]);
    const severity = severityOf(together[0]);
    return {
      ...(severity !== undefined && { severity }),
      end: isoOfDay(endOf(together[0])),
      days,
      levels: points.map(({ level }) => level),
      values: points.map(({ value }) => value),
    };
  });
  return validate(outsideForecastSchema, { source: file.split(/[\\/]/).at(-1), targets });
}
