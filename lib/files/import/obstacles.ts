import type { Notice } from "@/lib/errors";
import { notice } from "../notices";
import type { Preview } from "./types";

/** What keeps a preview from being applied. A file that changes nothing is no fault. */
export function obstaclesOf(
  { study, question, problems, rows, counts, options }: Omit<Preview, "fields">,
  file: string,
): Notice[] {
  if (study) return [];
  if (question) return [question.notice];
  if (problems.length > 0) return problems.filter(({ code }) => code !== "files.nothingNew");
  const hasOthers = counts.added + counts.changed + counts.unchanged > 0 && !options.skipRejected;
  return [
    ...(hasOthers ? [notice("rowsRejected", { count: counts.rejected }, { file })] : []),
    ...rejectionsOf(rows, file),
  ];
}

export function rejectionsOf(rows: Preview["rows"], file: string): Notice[] {
  return rows.flatMap(({ row, problems = [] }) =>
    problems.map((problem) => ({ ...problem, path: [file, `row ${row}`, problem.path].filter(Boolean).join(", ") })),
  );
}
