import { parseStudy } from "@/lib/study/parse";
import type { Study } from "@/lib/study/schema";
import { readJson } from "./json";
import { assertFileSize } from "./limits";
import { isWorkbook, readWorkbook } from "./table/workbook";
import { readStudyWorkbook } from "./workbook/read-study";

/** Reads a study from its JSON file or its workbook. */
export async function readStudyFile(bytes: Uint8Array, fileName: string, encoding?: string): Promise<Study> {
  assertFileSize(bytes.length, fileName);
  if (isWorkbook(bytes, fileName)) return readStudyWorkbook(await readWorkbook(bytes, fileName), fileName);
  return parseStudy(readJson(bytes, fileName, encoding));
}
