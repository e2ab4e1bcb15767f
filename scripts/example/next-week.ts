/** The files that would arrive a week after the example's first day, to try the weekly update with. */
import Papa from "papaparse";
import { dayOfIso, isoOfDay } from "@/lib/days";
import { DAYS, syntheticAdmissions } from "./admissions";
import { withPatientsInBed } from "./census";
import { hospitals } from "./places";

const csv = (rows: object[]): string => `${Papa.unparse(rows, { newline: "\n" })}\n`;

/** File name → its text. */
export function nextWeekFiles(): Record<string, string> {
  const admissions = syntheticAdmissions(DAYS + 7);
  const { mild, severe } = admissions.series;
  const first = dayOfIso(admissions.start);
  return {
    "admissions.csv": csv(
      mild.map((count, day) => ({ date: isoOfDay(first + day), mild: count, severe: severe[day] })),
    ),
    "census.csv": csv(
      withPatientsInBed(hospitals(), admissions).flatMap(({ name, occupied }) =>
        occupied ? { name, "mild in bed": occupied.mild, "severe in bed": occupied.severe } : [],
      ),
    ),
  };
}
