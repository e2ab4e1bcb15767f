import path from "node:path";
import { Argument, type Command, Option } from "commander";
import { kebabCase } from "es-toolkit";
import { describeNotice, InputError } from "@/lib/errors";
import {
  IMPORT_TABLES,
  type ImportOptions,
  type ImportTable,
  type Mapping,
  OUTCOMES,
  SAME_PLACE,
} from "@/lib/files/import/types";
import { readInputFile } from "@/lib/files/formats/read-file";
import { withHint } from "../hints";
import { asJson, loadStudy, numberFlag, outOption, writeResult } from "../io";
import { addReadingFlags, optionsOf, pairs, type ReadingFlags, shareFlag } from "../reading-flags";

interface ImportFlags extends ReadingFlags, ImportOptions {
  study?: string;
  name?: string;
  out?: string;
  column?: [string, Mapping[string]][];
  unit?: [string, Mapping[string]][];
  assume?: [string, Mapping[string]][];
}

/** Where an option's flag is not its name. */
const FLAGS: Record<string, string> = {
  parts: "--part",
  inBedParts: "--in-bed-part",
  shares: "--share",
  overrides: "--column, --unit or --assume",
};

async function importCommand(table: ImportTable, file: string, flags: ImportFlags): Promise<void> {
  const { previewFile } = await import("@/lib/files/import");
  const { obstaclesOf, rejectionsOf } = await import("@/lib/files/import/obstacles");
  const { strayOptions } = await import("@/lib/files/import/options-schema");
  const { newStudy } = await import("@/lib/study/defaults");
  const { parseStudy } = await import("@/lib/study/parse");

  const { study: studyFile, name, out, column = [], unit = [], assume = [], ...rest } = flags;
  const overrides = new Map<string, Mapping[string]>();
  for (const [field, choice] of [...column, ...unit, ...assume])
    overrides.set(field, { ...overrides.get(field), ...choice });
  const options = { ...optionsOf(rest), ...(overrides.size > 0 && { overrides: Object.fromEntries(overrides) }) };
  const stray = strayOptions(table, options).map((option) => FLAGS[option] ?? `--${kebabCase(option)}`);
  if (stray.length > 0) throw new InputError(`${stray.join(", ")} cannot be used with ${table}.`);

  const given = studyFile ? await loadStudy(studyFile) : newStudy(path.parse(file).name);
  const study = name === undefined ? given : parseStudy({ ...given, name });
  const preview = await previewFile({ bytes: await readInputFile(file), file, table, study, options });
  const obstacles = obstaclesOf(preview, file);
  if (obstacles.length > 0) throw new InputError(obstacles.map(withHint));

  const { notes, problems, rows, counts } = preview;
  const columns = Object.entries(preview.options.mapping ?? {}).flatMap(([field, { column: from }]) =>
    from === undefined || preview.options.layout === "matrix" ? [] : [`${field} from "${from}"`],
  );
  const outcomes = OUTCOMES.filter((outcome) => counts[outcome] > 0).map((outcome) => `${counts[outcome]} ${outcome}`);
  const lines = [
    ...(columns.length > 0 ? [`Read ${columns.join(", ")}.`] : []),
    ...[...notes, ...rejectionsOf(rows, file), ...problems].map(describeNotice),
    `${table}: ${outcomes.join(", ")}.`,
  ];
  console.error(lines.join("\n"));
  await writeResult(asJson(preview.study ?? study), out);
}

export function registerImport(program: Command): void {
  const choices = (form: string, choiceOf: (text: string) => Mapping[string]): ReturnType<typeof pairs> =>
    pairs(`FIELD=${form}`, (field, text): unknown => [field, choiceOf(text)]);
  const command = program
    .command("import")
    .description("read a table or a map into a study, and write the study")
    .addArgument(new Argument("<table>", "what the file holds").choices(IMPORT_TABLES))
    .argument("<file>", "CSV, a workbook, DHIS2 JSON, GeoJSON, TopoJSON, KML, KMZ or a zipped shapefile")
    .option("--study <file>", "the study to import into (default: a new one)")
    .option("--name <text>", "the study's name (default: its own, or for a new one the file's)")
    .addOption(outOption())
    .option(
      "--column <field=column>",
      "a field's column; FIELD= reads none (repeatable)",
      choices("COLUMN", (column) => ({ column })),
    )
    .option(
      "--unit <field=unit>",
      "a field's unit, as in areaKm2=mi2 (repeatable)",
      choices("UNIT", (unit) => ({ unit })),
    )
    .option(
      "--assume <field=number>",
      "stands in for blanks, marked as assumed (repeatable)",
      choices("NUMBER", (text) => ({ fallback: numberFlag(0)(text) })),
    )
    .addOption(new Option("--layout <name>", "of travel times (default: detected)").choices(["rows", "matrix"]))
    .option("--temporary", "new hospitals or disposal centers are candidates")
    .option("--bed-share <fraction>", "the share of the file's beds kept for the epidemic", shareFlag)
    .addOption(new Option("--same-place <answer>", "a new name at an unlisted place's spot").choices(SAME_PLACE))
    .option("--leading <column>", "a series in the admissions' file that runs ahead of them, such as cases")
    .option("--fit-stay", "set each severity's stay from the beds in use, even where one is given")
    .option("--skip-rejected", "go on without the rejected rows")
    .option("--allow-far", "accept places far outside the region")
    .option("--allow-over-limit", "accept more ICU beds than beds")
    .action(importCommand);
  addReadingFlags(command);
}
