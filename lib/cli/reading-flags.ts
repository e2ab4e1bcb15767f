/** The flags that say how to read an admissions file, shared by the commands that take one. */
import { type Command, InvalidArgumentError, Option } from "commander";
import { camelCase, kebabCase, pick, pickBy } from "es-toolkit";
import { InputError, isInputError } from "@/lib/errors";
import type { AdmissionsReading } from "@/lib/files/series";
import {
  type AdmissionsOptions,
  GAP_RULES,
  ROW_KINDS,
  type SeriesSource,
  SUPPRESSED_AS,
} from "@/lib/files/series/options";
import { admissionsOptionsSchema } from "@/lib/files/import/options-schema";
import type { ImportOptions } from "@/lib/files/import/types";
import { CALENDARS, DATE_ORDERS, DECIMAL_MARKS, WEEK_SYSTEMS } from "@/lib/files/formats/options";
import type { Admissions, Study } from "@/lib/study/schema";
import { withHint } from "./hints";
import { confirmOption, dateFlag, encodingOption, integerFlag, numberFlag } from "./io";
import { sayNotices } from "./say";

export type ReadingFlags = Omit<AdmissionsOptions, "parts" | "shares" | "inBedParts" | "study" | "seen"> & {
  replace?: boolean;
  inBedPart?: AdmissionsOptions["inBedParts"];
  part?: AdmissionsOptions["parts"];
  share?: AdmissionsOptions["shares"];
};

/** A parser for a repeatable `LEFT=RIGHT` flag. */
export function pairs<T>(form: string, make: (left: string, right: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => {
    const at = text.indexOf("=");
    if (at < 1) throw new InvalidArgumentError(`Write it as ${form}.`);
    return [...earlier, make(text.slice(0, at).trim(), text.slice(at + 1).trim())];
  };
}

const sources = pairs("NAME=COLUMN", (left, column): SeriesSource => {
  const at = left.indexOf("@");
  return at < 1 ? { name: left, column } : { name: left.slice(0, at), district: left.slice(at + 1), column };
});

export function shareFlag(text: string): number {
  const value = numberFlag(0, 1)(text);
  if (value === 0) throw new InvalidArgumentError("Give a share above 0.");
  return value;
}

function suppressedAs(text: string): string {
  if (SUPPRESSED_AS.test(text)) return text;
  throw new InvalidArgumentError("Give a small number, unknown or as-written.");
}

const conditions = pairs("COLUMN=VALUE", (column, value) => ({ column, value }));

export function addReadingFlags(command: Command): Command {
  const shares = pairs("NAME=FRACTION", (name, text) => ({ name, fraction: numberFlag(0, 1)(text) }));
  return command
    .option("--series <name=column>", "a severity and its column; NAME@DISTRICT for one district (repeatable)", sources)
    .option("--date-column <column>", "the column of dates (default: detected)")
    .option("--where <column=value>", "use only these rows (repeatable)", conditions)
    .option("--exclude <column=value>", "leave out these rows (repeatable)", conditions)
    .option(
      "--sum <column>",
      "this column's rows are separate patients, to add up (repeatable)",
      (name, earlier: string[] = []) => [...earlier, name],
    )
    .option("--latest <column>", "this column dates each publication; use each day's last")
    .addOption(
      new Option("--rows <kind>", "a row holds counts, or is one patient (default: detected)").choices(ROW_KINDS),
    )
    .option("--population <n>", "the people that the file's rates are rates of", numberFlag(1))
    .option("--per <n>", "the people that one rate is for (default: from the heading)", numberFlag(1))
    .option("--moving-sum <days>", "each figure adds up this many days; 1 reads them as they are", integerFlag(1))
    .option(
      "--suppressed <value>",
      "read hidden counts, such as <5 or -999999, as this number or as unknown",
      suppressedAs,
    )
    .addOption(
      new Option("--gaps <rule>", "unreported days are missing, or in the next count (default: detected)").choices(
        GAP_RULES,
      ),
    )
    .addOption(
      new Option("--weeks <system>", "numbered weeks start on Monday or on Sunday (default: detected)").choices(
        WEEK_SYSTEMS,
      ),
    )
    .option("--cumulative", "the counts are running totals")
    .option("--as-counted", "the column counts what it is read as, whatever it looks like")
    .option("--in-bed <name=column>", "a severity's beds in use, in the same file; NAME= reads none", sources)
    .option("--in-bed-part <name=column>", "beds in use that the first --in-bed column includes", sources)
    .option("--replace", "remove what the study has and the file does not")
    .addOption(confirmOption())
    .option("--until <date>", "the last day used", dateFlag)
    .addOption(new Option("--date-order <order>", "for dates such as 03/04/2021").choices(DATE_ORDERS))
    .option("--part <name=column>", "a severity counted inside the first series, and taken out of it", sources)
    .option("--share <name=fraction>", "the same, as a fixed share", shares)
    .option("--scale <fraction>", "the region's share of the counts", shareFlag)
    .option("--district-column <column>", "the column that names each row's district")
    .option("--severity-column <column>", "the column that names each row's severity")
    .option("--week-ends", "in a weekly file, each date is its week's last day")
    .option("--no-week-ends", "each date is its week's first day")
    .option("--sheet <name>", "the workbook's sheet, or the map's layer")
    .option("--header-row <n>", "the row of column names (default: detected)", integerFlag(1))
    .addOption(encodingOption())
    .addOption(new Option("--decimal <mark>", "for numbers such as 1.234").choices(DECIMAL_MARKS))
    .addOption(new Option("--calendar <name>", "for dates with a two-digit year").choices(CALENDARS));
}

export function optionsOf<Flags extends ReadingFlags>({
  part,
  share,
  inBedPart,
  ...flags
}: Flags): Omit<Flags, "part" | "share" | "inBedPart"> & AdmissionsOptions {
  const renamed = { parts: part, shares: share, inBedParts: inBedPart };
  return { ...flags, ...pickBy(renamed, Boolean) };
}

/** The flags of the weekly update's files. The census has its own, since it is laid out in another way. */
export function addNewsFlags(command: Command): Command {
  return addReadingFlags(command)
    .option("--occupancy <file>", "beds in use by day, read as the study's last such file was")
    .option(
      "--column <field=column>",
      "a column of the census, as in occupied.ICU=critical (repeatable)",
      pairs("FIELD=COLUMN", (field, column) => [field, { column }]),
    )
    .option("--census-where <column=value>", "use only these rows of the census (repeatable)", conditions)
    .option("--census-exclude <column=value>", "leave out these rows of the census (repeatable)", conditions)
    .option("--census-sheet <name>", "the census's sheet")
    .option("--census-header-row <n>", "the census's row of column names", integerFlag(1))
    .option("--census-date-column <column>", "the census's column of dates")
    .option("--census-encoding <name>", "the census's encoding")
    .addOption(new Option("--census-decimal <mark>", "the census's decimal mark").choices(DECIMAL_MARKS))
    .addOption(new Option("--census-calendar <name>", "the census's calendar").choices(CALENDARS));
}

/** Sorts the flags of `addNewsFlags` by their file, and refuses those whose file is not given. */
export function newsOptions(
  flags: ReadingFlags & { admissions?: string; occupancy?: string; census?: string; column?: [string, object][] },
): { until?: string; options: ImportOptions; censusOptions: ImportOptions } {
  const given: Record<string, unknown> = { ...optionsOf(flags) };
  const { until, confirm, encoding, ...options } = pick(given, Object.keys(admissionsOptionsSchema.shape));
  const ofCensus = Object.entries(given).filter(([name]) => /^census[A-Z]/.test(name));
  const overrides = flags.column && [["overrides", Object.fromEntries(flags.column)]];
  const own = [
    ...ofCensus.map(([name, value]) => [camelCase(name.slice("census".length)), value]),
    ...(overrides ?? []),
  ];
  if (own.length > 0 && !flags.census) throw new InputError("--column and the --census- flags need --census.");
  if (Object.keys(options).length > 0 && !flags.admissions && !flags.occupancy)
    throw new InputError(`--${kebabCase(Object.keys(options)[0])} says how to read --admissions, and none was given.`);
  const shared = pickBy({ encoding: flags.encoding }, Boolean);
  return {
    until: flags.until,
    options: { ...shared, ...options },
    censusOptions: { ...shared, ...Object.fromEntries(own) },
  };
}

async function readFile(
  file: string,
  flags: ReadingFlags,
  study?: Study,
): Promise<Pick<AdmissionsReading, "admissions" | "notes">> {
  if (flags.replace && !study) throw new InputError("--replace replaces a study's admissions, so it needs --study.");
  const { readInputFile } = await import("@/lib/files/formats/read-file");
  const [bytes, options] = [await readInputFile(file), { ...optionsOf(flags), study }];
  if ("leadingFile" in flags) delete options.leading;
  if (!study) return (await import("@/lib/files/series")).readAdmissions(bytes, file, options);
  const { importAdmissionsFile } = await import("@/lib/files/import");
  const imported = await importAdmissionsFile(study, bytes, file, options).catch((error) => {
    throw isInputError(error) ? new InputError(error.problems.map(withHint)) : error;
  });
  return { admissions: imported.study.admissions!, notes: imported.notes };
}

/** Reads the file as the flags say, and writes the notes to standard error. With a study, it is read as an import is. */
export async function loadAdmissions(file: string, flags: ReadingFlags, study?: Study): Promise<Admissions> {
  const { admissions, notes } = await readFile(file, flags, study);
  sayNotices(notes);
  return admissions;
}
