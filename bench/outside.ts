import { existsSync } from "node:fs";
import path from "node:path";

/** Other people's data sets stay outside the project. What reads them is skipped unless this names their folder. */
const OUTSIDE = process.env.SURGEPLAN_OUTSIDE_DIR;

if (OUTSIDE && !existsSync(OUTSIDE)) throw new Error(`SURGEPLAN_OUTSIDE_DIR: there is no folder ${OUTSIDE}`);

export const hasOutside = Boolean(OUTSIDE);

export function outsidePath(file: string): string {
  if (!OUTSIDE) throw new Error(`Set SURGEPLAN_OUTSIDE_DIR to the folder that holds ${file}.`);
  return path.resolve(OUTSIDE, file);
}
