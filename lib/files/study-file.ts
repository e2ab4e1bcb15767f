import { readStudy } from "@/lib/migrate/study";
import type { Study } from "@/lib/study/schema";
import { formatOf } from "./formats/format-of";
import { readJson } from "./formats/json";
import { withBedsFilled } from "./import/filled-beds";
import { assertFileSize } from "./limits";
import { refusal } from "./notices";
import { readWorkbook } from "./formats/table/workbook";
import { readStudyWorkbook } from "./workbook/read-study";

async function readEither(bytes: Uint8Array, fileName: string, encoding?: string): Promise<Study> {
  assertFileSize(bytes.length, fileName);
  const format = formatOf(bytes, fileName);
  if (format === "shapefile" || format === "kmz") throw refusal("notStudyWorkbook", {}, { file: fileName });
  if (format !== "text") return readStudyWorkbook(await readWorkbook(bytes, fileName), fileName);
  const json = readJson(bytes, fileName, encoding);
  try {
    return readStudy(json);
  } catch {
    // An id may have its accents composed in one place and not in another, which no one can see.
    return readStudy(JSON.parse(JSON.stringify(json).normalize("NFC")));
  }
}

/** Reads a study from its JSON file or its workbook. */
export async function readStudyFile(bytes: Uint8Array, fileName: string, encoding?: string): Promise<Study> {
  return withBedsFilled(await readEither(bytes, fileName, encoding));
}
