/** The published rules, whose relaxation is weak, and a study with ten times the columns. */
import { solveSettingsSchema } from "@/lib/planning/result";
import { measure } from "../solver/measure";
import { measurementRow } from "../solver/rows";
import { benchStudy } from "../solver/studies";
import { printTable } from "../table";

const CASES = [
  { name: "city-published-rules", work: "4 × 4 front, gap 2%", settings: { gap: 0.02 } },
  { name: "metro", work: "best coverage, gap 3%", settings: { gap: 0.03, limits: {} } },
];

const rows = [];
for (const { name, work, settings } of CASES) {
  const run = measure(await benchStudy(name), { settings: solveSettingsSchema.parse(settings) });
  rows.push({ Study: name, Work: work, ...measurementRow(run) });
}
printTable("Hard studies", rows);
