/** What a file may hold. Each limit is checked before the work that it guards. */
import { refusal } from "./notices";

const MEGABYTE = 2 ** 20;

export const MAX_FILE_MEGABYTES = 20;
export const MAX_FILE_BYTES = MAX_FILE_MEGABYTES * MEGABYTE;
/** A workbook or a zipped map may unzip to this many times the largest file. */
export const MAX_UNZIP_RATIO = 10;
export const MAX_ROWS = 1_000_000;
export const MAX_TABLE_COLUMNS = 5_000;
/** Rows × columns, blanks included: a workbook can name a far corner in a few bytes. */
export const MAX_CELLS = 20_000_000;
export const MAX_NESTING = 32;
/** In one JSON object. A study's largest has a key for each of its places. */
export const MAX_KEYS = 100_000;
export const MAX_HISTORY_DAYS = 11_000;
/** A longer silence is more likely a mistyped date than a gap to fill. */
export const LONGEST_GAP_DAYS = 92;
/** Outlines that share their borders can stand for many more points than the file holds. */
export const MAX_POINTS = 5_000_000;
/** The outlines of one import are simplified to about this many points, so that the study stays small enough to open. */
export const MAX_STORED_POINTS = 300_000;

export function assertFileSize(bytes: number, file: string): void {
  if (bytes > MAX_FILE_BYTES) throw refusal("tooLarge", { limit: MAX_FILE_MEGABYTES }, { file });
}

export function assertTableSize(rows: number, columns: number, file: string): void {
  if (rows > MAX_ROWS) throw refusal("tooManyRows", { limit: MAX_ROWS }, { file });
  if (columns > MAX_TABLE_COLUMNS) throw refusal("tooManyColumns", { limit: MAX_TABLE_COLUMNS }, { file });
  if (rows * columns > MAX_CELLS) throw refusal("tooManyCells", { limit: MAX_CELLS }, { file });
}
