/** Reads a leading series, such as cases, from a column of a file that is laid out as admissions are. */
import type { Notice } from "@/lib/errors";
import type { Admissions } from "@/lib/study/schema";
import { admissionsTable, type AdmissionsOptions, readAdmissions } from "./admissions";
import { countColumns } from "./admissions/columns";
import { openSource } from "./source";

export async function leadingColumns(bytes: Uint8Array, file: string): Promise<string[]> {
  return countColumns(admissionsTable(await openSource(bytes, file), {}).table);
}

/** Takes from `options` how to read the file and which rows to use, and nothing of severities or districts. */
export async function readLeading(
  bytes: Uint8Array,
  file: string,
  column: string,
  { parts, shares, scale, severityColumn, study, ...options }: AdmissionsOptions = {},
): Promise<{ leading: NonNullable<Admissions["leading"]>; notes: Notice[] }> {
  const series = [{ name: "leading", column }];
  // Only its growth is used, which a moving sum has too.
  const { admissions, notes } = await readAdmissions(bytes, file, { ...options, series, movingSum: 1 });
  return { leading: { name: column, start: admissions.start, counts: admissions.series.leading }, notes };
}
