import * as z from "zod";
import type { Notice } from "@/lib/errors";
import { confirmSchema } from "@/lib/questions";
import type { Named } from "../names";
import { CALENDARS, DATE_ORDERS, DECIMAL_MARKS, WEEK_SYSTEMS } from "../formats/options";
import type { Table } from "../formats/table/cells";
import type { Dates } from "./dates";

/** The pages offer this share, marked as assumed, for a severity that the file does not count. */
export const ASSUMED_SHARE = 0.15;

export const ROW_KINDS = ["counts", "patients"] as const;
export const GAP_RULES = ["fill", "backlog"] as const;
export type GapRule = (typeof GAP_RULES)[number];
export const SUPPRESSED_AS = /^(?:unknown|as-written|\d{1,3}(?:\.\d+)?)$/;

const name = z.string();
const share = z.number().min(0).max(1);
const filters = z.array(z.strictObject({ column: name, value: name }));
const sourceSchema = z.strictObject({
  /** The severity. Columns that share a name are added up. */
  name,
  column: name,
  /** For a file with a column for each district. */
  district: name.optional(),
  /** Surgeplan chose it, so nobody has said yet what it counts. */
  suggested: z.boolean().optional(),
});
export type SeriesSource = z.infer<typeof sourceSchema>;

/** What a study remembers of its last file, which the next one must continue. */
export const seenSchema = z.object({
  /** The history's last day. */
  last: z.iso.date(),
  /** The days from one row to the next. */
  step: z.number(),
  /** Each column of each group: its patients a day, the days that its last figure covered, and its running total. */
  tracks: z
    .array(
      z.object({
        label: name,
        district: name.optional(),
        level: z.number(),
        days: z.number(),
        total: z.number().optional(),
      }),
    )
    .optional(),
  /** How many hospitals reported, where a column says. */
  reporting: z.number().optional(),
});
export type Seen = z.infer<typeof seenSchema>;

export const ANY_TABLE = {
  encoding: name,
  sheet: name,
  headerRow: z.int().min(1),
  decimal: z.enum(DECIMAL_MARKS),
  where: filters,
  exclude: filters,
  confirm: confirmSchema,
};

export const admissionsOptionsSchema = z
  .strictObject({
    ...ANY_TABLE,
    dateOrder: z.enum(DATE_ORDERS),
    calendar: z.enum(CALENDARS),
    weeks: z.enum(WEEK_SYSTEMS),
    dateColumn: name,
    series: z.array(sourceSchema),
    districtColumn: name,
    severityColumn: name,
    /** Columns whose rows are parts of one count, where the file does not show it. */
    sum: z.array(name),
    /** The column that says when a row was published. Each day's last publication is used. */
    latest: name,
    rows: z.enum(ROW_KINDS),
    /** For rates: the people that they are rates of, and how many of them a rate is for. */
    population: z.number().positive(),
    per: z.number().positive(),
    /** Each figure adds up this many days, so that the rows overlap. With 1, the figures are read as they are. */
    movingSum: z.int().min(1),
    /** What a hidden count is read as: a number, `unknown`, or `as-written` where it is no code after all. */
    suppressed: z.string().regex(SUPPRESSED_AS),
    /** Whether days with no report are missing, or are counted in the next report. */
    gaps: z.enum(GAP_RULES),
    cumulative: z.boolean(),
    weekEnds: z.boolean(),
    until: z.iso.date(),
    /** Severities counted inside the first series, and taken out of it: as columns, or as fixed shares. */
    parts: z.array(sourceSchema),
    shares: z.array(z.strictObject({ name, fraction: share, assumed: z.boolean().optional() })),
    /** The region's share of the counts. */
    scale: share.positive(),
    /** The counts are what they are read as, whatever their heading or their numbers suggest. */
    asCounted: z.boolean(),
    /** Beds in use in the same file, as `series` and `parts` give the admissions. */
    inBed: z.array(sourceSchema),
    inBedParts: z.array(sourceSchema),
    /** The column of a series that runs ahead of admissions, such as cases. */
    leading: name,
    /** Fits every stay to the beds in use, even one that was given. */
    fitStay: z.boolean(),
    /** Removes what the file does not list. */
    replace: z.boolean(),
  })
  .partial();

export interface AdmissionsOptions extends z.infer<typeof admissionsOptionsSchema> {
  /** The study that the history is for. Names in the file are matched to its ids. */
  study?: { severities: Named[]; districts: Named[]; hospitals?: Named[] };
  seen?: Seen;
}

/** New counts are repaired, since their total must hold. Beds in use are a stock: a day has a count, or it has none. */
export type Kind = "admissions" | "leading" | "inBed";

/** One table while it is read. Columns are given by their numbers. */
export interface Reading {
  kind: Kind;
  table: Table;
  options: AdmissionsOptions;
  dates: Dates;
  counts: number[];
  districtColumn?: number;
  severityColumn?: number;
  /** Repairs and doubts, as they come up. */
  notes: Notice[];
}

/** The shortest choice that adds up the `kept` labels of a column, and leaves out the others. */
export function tickedRows(
  { where = [], exclude = [], sum = [] }: AdmissionsOptions,
  column: string,
  kept: string[],
  left: string[],
): AdmissionsOptions {
  const filters = (values: string[]): typeof where => values.map((value) => ({ column, value }));
  if (kept.length <= left.length) return { where: [...where, ...filters(kept)] };
  return { sum: [...sum, column], ...(left.length > 0 && { exclude: [...exclude, ...filters(left)] }) };
}
