import { existsSync } from "node:fs";
import path from "node:path";

/** Other people's data sets stay outside the project. What reads them is skipped where the folder is absent. */
const OUTSIDE = process.env.SURGEPLAN_OUTSIDE_DIR ?? path.resolve(import.meta.dirname, "../../shared/outside");

export const hasOutside = existsSync(OUTSIDE);

export function outsidePath(file: string): string {
  return path.join(OUTSIDE, file);
}
