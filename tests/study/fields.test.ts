import { attempt } from "es-toolkit";
import { describe, expect, it } from "vitest";
import { writeCsv } from "@/lib/files/export/csv";
import { cellReader } from "@/lib/files/import/records";
import { templateRows } from "@/lib/files/import/templates";
import { readStudyFile } from "@/lib/files/study-file";
import { writeStudyWorkbook } from "@/lib/files/workbook/write-study";
import { loadMessages } from "@/lib/i18n/messages";
import { fieldNamed, keyListOf, LABELLED_FIELDS, type NumberField, numberFieldOf } from "@/lib/study/fields";
import { HOSPITAL } from "@/lib/study/fields/places";
import { UNITS } from "@/lib/study/fields/units";
import { assertWithinLimits } from "@/lib/study/limits";
import { parseStudy } from "@/lib/study/parse";
import { SITE_LISTS } from "@/lib/study/sites";
import { setPeriods } from "@/lib/study/tables/periods";
import { addSeverity, removeMedicine, removeSeverity } from "@/lib/study/tables/rows";
import { rulesOf, withDefaults } from "@/lib/study/values";
import { formatsPage } from "@/scripts/docs/fields";
import { readGeneratedPage } from "@/scripts/docs/generated";
import { handStudy } from "../support/hand-study";
import { everyField } from "./every-field";
import { previewOf } from "../support/files";

function allows({ min = -Infinity, max = Infinity, positive, integer }: NumberField, value: number) {
  return value >= min && value <= max && !(positive && value === 0) && !(integer && !Number.isInteger(value));
}

describe("the declarations", () => {
  const samples = [-181, -91, -1, 0, 0.5, 1, 2, 91, 104, 105, 181, 1e15, 2e15];
  const numbers = LABELLED_FIELDS.filter(([, { type }]) => type.kind === "number");

  it.each(numbers)("let an input for %s take just what the schema and the limits do", (name, field) => {
    const inShape = (value: number) =>
      name === "demand" ? { a: { b: [value] } } : keyListOf(field) || name === "disruption" ? { a: value } : value;
    const bySchema = samples
      .filter((value) => field.type.schema.safeParse(inShape(value)).success)
      .filter((value) => !attempt(() => assertWithinLimits({ [name]: value }))[0]);
    expect(samples.filter((value) => allows(numberFieldOf(field)!, value))).toEqual(bySchema);
  });

  it("agree wherever two fields share a name, since the pages know a field by its name alone", () => {
    const shown = (field: (typeof LABELLED_FIELDS)[number][1]) => {
      const { label, labelFor, help, type } = field;
      return { label, labelFor, help, kind: type.kind, ...numberFieldOf(field) };
    };
    for (const [name, field] of LABELLED_FIELDS) expect(shown(field), name).toEqual(shown(fieldNamed(name)!));
  });

  it("have Persian for every label, help and unit", () => {
    const persian = loadMessages("fa").fields;
    for (const [name, field] of LABELLED_FIELDS) {
      if (keyListOf(field)) expect(field.labelFor, name).toContain("{item}");
      for (const key of ["label", "labelFor", "help"] as const) {
        if (field[key]) expect(persian).toHaveProperty(`${name}.${key}`);
      }
    }
    for (const unit of Object.keys(UNITS)) expect(persian).toHaveProperty(`units.${unit}`);
  });

  it("are in docs/formats.md: after changing one, run `npm run docs`", () => {
    const { committed, current } = readGeneratedPage(formatsPage);
    expect(committed).toBe(current);
  });

  it("give the defaults, and keep a given 0 or false", () => {
    expect(rulesOf(handStudy())).toMatchObject({
      costPerMinute: 0,
      wastePerPatient: 0,
      maxPatientMinutes: Infinity,
      reproductionNumber: 2.5,
      loads: { patients: 1, medicine: 1000, waste: 500, onward: 5000 },
      speedKmh: 25,
      detourFactor: 1.35,
      accidentRate: 0.004,
      fairness: "patients",
      closing: "when-empty",
      overflow: "free",
      collectBacklog: true,
    });
    const given = {
      periodDays: 14,
      parameters: { accidentRate: 0, loads: { waste: 9 } },
      policy: { collectBacklog: false },
    };
    expect(rulesOf(handStudy(given))).toMatchObject({ accidentRate: 0, loads: { onward: 9 }, collectBacklog: false });
    expect(withDefaults(HOSPITAL, { beds: 3 })).toMatchObject({
      beds: 3,
      accidentRisk: 0.0007,
      wasteStorage: Infinity,
    });
  });
});

describe("a study with every field", () => {
  it("comes back from its workbook", async () => {
    expect(await readStudyFile(await writeStudyWorkbook(everyField), "a.xlsx")).toStrictEqual(everyField);
  });

  it.each(["districts", ...SITE_LISTS] as const)("gets its %s back from their template", async (table) => {
    const rows = templateRows(table, everyField);
    const bare = { id: table, name: "Before", lat: 0, lon: 0 };
    const { study, problems } = await previewOf(
      writeCsv(rows),
      table,
      { ...everyField, [table]: [bare] },
      { allowFar: true, samePlace: "new" },
    );
    expect(problems).toEqual([]);
    // An outline comes only from GeoJSON, and the day of an order only from the weekly update.
    expect(study![table]).toEqual([{ ...everyField[table][0], boundary: undefined, orderedOn: undefined }]);
  });

  it("gets its routes back from their template, but for the risk that only waste routes have", async () => {
    const { study } = await previewOf(writeCsv(templateRows("routes", everyField)), "routes", {
      ...everyField,
      routes: [],
    });
    expect(study!.routes).toEqual([{ ...everyField.routes![0], risk: undefined, source: undefined }]);
  });

  it("stays sound when the periods change, or a severity or medicine goes", () => {
    expect(parseStudy(setPeriods(everyField, 3)).distributionCenters[0].supply.medicines).toHaveLength(3);
    expect(parseStudy(removeMedicine(everyField, "medicines")).severities[0].medicines).toEqual({});
    const two = addSeverity(everyField, { id: "other", minCoverage: 0 });
    expect(parseStudy(removeSeverity(two, "severities")).hospitals[0].bedLimits).toEqual({});
  });
});

it("reads an imported column of yes or no, or of options, and names the options of a cell that is none", () => {
  const reading = { table: { file: "a.csv", columns: [], rows: [] }, study: everyField, fields: [], mapping: {} };
  const yesOrNo = cellReader(reading, { name: "a", type: "boolean", aliases: [] }, []);
  expect(["Yes", 0, "بله", "", "field"].map(yesOrNo)).toMatchObject([
    true,
    false,
    true,
    undefined,
    { key: "notYesOrNo" },
  ]);
  const option = cellReader(reading, { name: "a", type: "choice", aliases: [], options: ["when-empty", "any"] }, []);
  expect(["When empty", "never"].map(option)).toMatchObject(["when-empty", { values: { known: "when-empty, any" } }]);
});
