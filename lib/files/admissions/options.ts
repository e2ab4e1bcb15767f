import type { Named } from "../names";
import type { ReadingOptions } from "../options";

/** The pages offer this share, marked as assumed, for a severity that the file does not count. */
export const ASSUMED_SHARE = 0.15;

export interface SeriesSource {
  /** The severity. Columns that share a name are added up. */
  name: string;
  column: string;
  /** For a file with a column for each district. */
  district?: string;
}

export interface AdmissionsOptions extends ReadingOptions {
  dateColumn?: string;
  series?: SeriesSource[];
  /** For a file with a row for each district. */
  districtColumn?: string;
  /** For a file with a row for each severity: this column names the series. */
  severityColumn?: string;
  /** Keeps the rows with these values. Several values for one column are alternatives. */
  where?: { column: string; value: string }[];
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
  study?: { severities: Named[]; districts: Named[] };
}
