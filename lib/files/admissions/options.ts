import type { Named } from "../names";
import type { ReadingOptions, RowFilters } from "../options";

/** The pages offer this share, marked as assumed, for a severity that the file does not count. */
export const ASSUMED_SHARE = 0.15;

export const ROW_KINDS = ["counts", "patients"] as const;
export const GAP_RULES = ["fill", "backlog"] as const;
export type GapRule = (typeof GAP_RULES)[number];
export const SUPPRESSED_AS = /^(?:unknown|as-written|\d{1,3}(?:\.\d+)?)$/;

export interface SeriesSource {
  /** The severity. Columns that share a name are added up. */
  name: string;
  column: string;
  /** For a file with a column for each district. */
  district?: string;
}

export interface AdmissionsOptions extends ReadingOptions, RowFilters {
  dateColumn?: string;
  series?: SeriesSource[];
  /** For a file with a row for each district. */
  districtColumn?: string;
  /** For a file with a row for each severity: this column names the series. */
  severityColumn?: string;
  /** Columns whose rows are parts of one count, where the file does not show it. */
  sum?: string[];
  /** The column that says when a row was published. Each day's last publication is used. */
  latest?: string;
  /** Whether a row holds counts, or is one patient. */
  rows?: (typeof ROW_KINDS)[number];
  /** For rates: the people that they are rates of, and how many of them a rate is for. */
  population?: number;
  per?: number;
  /** Each figure adds up this many days, so that the rows overlap. With 1, the figures are read as they are. */
  movingSum?: number;
  /** What a hidden count is read as: a number, `unknown`, or `as-written` where it is no code after all. */
  suppressed?: string;
  /** Whether days with no report are missing, or are counted in the next report. */
  gaps?: GapRule;
  cumulative?: boolean;
  /** In a weekly file, each date is its week's last day, not its first. */
  weekEnds?: boolean;
  /** The last day used, as an ISO date. */
  until?: string;
  /** Severities counted inside the first series, and taken out of it. */
  parts?: SeriesSource[];
  /** The same, as fixed shares. */
  shares?: { name: string; fraction: number; assumed?: boolean }[];
  /** The region's share of the counts. */
  scale?: number;
  /** The study that the history is for. Names in the file are matched to its ids. */
  study?: { severities: Named[]; districts: Named[]; hospitals?: Named[] };
}
