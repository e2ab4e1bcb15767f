import { parseStudy } from "@/lib/study/parse";
import type { Study } from "@/lib/study/schema";
import { readJson } from "./json";

/** Reads a study from its JSON file or its workbook. */
export async function readStudyFile(bytes: Uint8Array, fileName: string, encoding?: string): Promise<Study> {
  return parseStudy(readJson(bytes, fileName, encoding));
}
