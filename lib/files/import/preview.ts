/** Works out all that a file would do to a study, and changes nothing. Applying it is saving `preview.study`. */
import { group } from "d3-array";
import { difference, mapKeys, mapValues, uniq } from "es-toolkit";
import { InputError, isInputError, type Notice } from "@/lib/errors";
import { openQuestions } from "@/lib/questions";
import { assertWithinLimits } from "@/lib/study/limits";
import { parseStudy } from "@/lib/study/parse";
import type { Study } from "@/lib/study/schema";
import { listSites } from "@/lib/study/sites";
import { withPeersDisruption } from "@/lib/study/tables/scenarios";
import { nameKey, severityFinder } from "../names";
import { listed, notice, Question, refusal } from "../notices";
import type { Source } from "../formats/source";
import { isMissing, type Table } from "../formats/table/cells";
import { columnIndex, findTable, shareOfColumn } from "../formats/table/find-table";
import { isNumber } from "../formats/table/numbers";
import { keptRows } from "../formats/table/rows";
import { chooseLayer, chooseSheet } from "../formats/table/sheets";
import { importDated } from "./admissions";
import { choicesFor } from "./dated-choices";
import { type Field, fieldsOf, splitField } from "./fields";
import { withBedsFilled } from "./filled-beds";
import { foreignIds } from "./identities";
import { importMeasures } from "./measures";
import { importMedicines } from "./medicines";
import { importPlaces } from "./places";
import { importResources } from "./resources";
import { anyPlaceFinder, importRoutes, looksLikeMatrix } from "./routes";
import { importScenarios } from "./scenarios";
import { assertColumnsChosen, isFieldName, suggestMapping, withUnits } from "./suggest";
import {
  type ColumnInfo,
  type DatedTable,
  type Effect,
  type FieldInfo,
  type ImportOptions,
  type ImportTable,
  type MappedTable,
  type Mapping,
  OUTCOMES,
  isDatedTable,
  isPlaceTable,
  type Preview,
} from "./types";

const ROWS_SHOWN = 2000;
const VALUES_OFFERED = 300;
const EXAMPLES = 3;

function describeColumns(table: Table): ColumnInfo[] {
  return table.columns.map((name, index) => {
    const values = new Set<string>();
    for (const { cells } of table.rows) {
      if (!isMissing(cells[index]) && values.add(String(cells[index])).size > VALUES_OFFERED) break;
    }
    return {
      name,
      examples: [...values].slice(0, EXAMPLES),
      values: values.size <= VALUES_OFFERED ? [...values] : undefined,
      numeric: shareOfColumn(table, index, isNumber) >= 0.5,
      hasBlanks: table.rows.some(({ cells }) => isMissing(cells[index])),
    };
  });
}

function describeField({ name, required, units, type, kind }: Field, table: MappedTable): FieldInfo {
  const takesFallback = isPlaceTable(table) && type === "number" && kind !== "coordinate";
  return { name, required, units: units && Object.keys(units.factors), takesFallback };
}

export function mappedTable(
  source: Source,
  kind: MappedTable,
  study: Study,
  options: ImportOptions,
): { table: Table; notes: Notice[]; geometries?: unknown[] } {
  const fits = (name: string): boolean => nameKey(name) === nameKey(kind === "scenarios" ? "demand" : kind);
  if (source.layers.length > 0) return { ...chooseLayer(source, options.sheet, fits), notes: [] };
  const sheet = chooseSheet(source, options.sheet, fits);
  const [isField, findPlace] = [isFieldName(fieldsOf(kind, study)), anyPlaceFinder(study)];
  const isKnown = (name: string): boolean => isField(name) || (kind === "routes" && findPlace(name) !== undefined);
  return findTable(sheet, source.file, isKnown, options.headerRow);
}

/** Files often number their rows 1, 2, 3 under "id". Where the districts have those ids, names serve better. */
function withoutRowNumbers(table: Table, mapping: Mapping, taken: Set<string>): Mapping {
  if (!mapping.id?.column || !mapping.name?.column) return mapping;
  const index = columnIndex(table, mapping.id.column);
  const numbered = table.rows.every(({ cells }, at) => String(cells[index]) === String(at + 1));
  return numbered && taken.has("1") ? { ...mapping, id: {} } : mapping;
}

/** Each field and unit that is named must exist. */
export function checkMapping(mapping: Mapping, fields: Field[]): void {
  for (const [name, { unit }] of Object.entries(mapping)) {
    const field = fields.find((each) => each.name === name);
    if (!field) throw refusal("noSuchField", { name, known: fields.map((each) => each.name).join(", ") });
    const known = Object.keys(field.units?.factors ?? {});
    if (unit !== undefined && !known.includes(unit))
      throw refusal("noSuchUnit", { name, unit, known: listed(known) || "—" });
  }
}

/** A field that is keyed by severity may call it by any of its names. */
export function withSeverityIds(mapping: Mapping, fields: Field[], { severities }: Study): Mapping {
  const find = severityFinder(severities);
  const isField = (name: string): boolean => fields.some((field) => field.name === name);
  return mapKeys(mapping, (_, name) => {
    const [field, entry = ""] = splitField(name);
    const byId = `${field}.${find(entry)?.id}`;
    return !isField(name) && isField(byId) ? byId : name;
  });
}

function mappedEffect(source: Source, kind: MappedTable, study: Study, preview: Preview): Effect {
  const { overrides: asked = {}, ...given } = preview.options;
  const { table: whole, notes, geometries } = mappedTable(source, kind, study, given);
  const fields = fieldsOf(kind, study);
  const overrides = withSeverityIds(asked, fields, study);
  if (given.mapping) given.mapping = withSeverityIds(given.mapping, fields, study);
  const isDrawn = (name: string): boolean => geometries !== undefined && ["lat", "lon", "areaKm2"].includes(name);
  preview.columns = describeColumns(whole);
  preview.fields = fields.map((field) => ({
    ...describeField(field, kind),
    required: field.required && !isDrawn(field.name),
  }));
  checkMapping({ ...given.mapping, ...overrides }, fields);

  const table = { ...whole, rows: keptRows(whole, given) };
  if (table.rows.length < whole.rows.length)
    notes.push(notice("rowsFiltered", { count: table.rows.length, all: whole.rows.length }));
  const pinned = mapValues(overrides, (choice) =>
    choice.column ? { ...choice, column: table.columns[columnIndex(table, choice.column)] } : choice,
  );
  const suggested = (): Mapping => {
    const mapping = suggestMapping(table, fields, pinned, notes);
    return isPlaceTable(kind) && !pinned.id ? withoutRowNumbers(whole, mapping, foreignIds(study, kind)) : mapping;
  };
  const layout = kind === "routes" ? (given.layout ?? (looksLikeMatrix(table, study) ? "matrix" : "rows")) : undefined;
  const mapping = withUnits(
    table,
    fields,
    given.mapping ? { ...given.mapping, ...pinned } : suggested(),
    layout === "matrix",
  );
  const options = { ...given, mapping, layout };
  preview.options = options;
  preview.notes = notes;
  if (layout !== "matrix") assertColumnsChosen(mapping, source.file);
  const isUnitGiven = Boolean((pinned.minutes ?? given.mapping?.minutes)?.unit);

  const reading = { table, study, fields, mapping, decimal: options.decimal };
  if (isPlaceTable(kind)) {
    const effect = importPlaces(kind, reading, options, geometries);
    const [before, after] = [study, effect.study].map((each) => listSites(each).map(({ id }) => id));
    return { ...effect, study: withPeersDisruption(effect.study, study, difference(after, before)) };
  }
  if (kind === "routes") return importRoutes(reading, options, isUnitGiven);
  if (kind === "measures") return importMeasures(reading, options);
  if (kind === "resources") return importResources(reading, options);
  return kind === "medicines" ? importMedicines(reading, options) : importScenarios(reading);
}

function datedEffect(source: Source, kind: DatedTable, study: Study, preview: Preview): Effect {
  const chosen = choicesFor(source, kind, study, preview.options);
  Object.assign(preview, { columns: describeColumns(chosen.table), options: chosen.options, notes: chosen.notes });
  const effect = importDated(chosen, kind, study);
  Object.assign(preview, { options: chosen.options, notes: [] });
  return effect;
}

function conclude(preview: Preview, before: Study, { study, rows, notes, questions = [] }: Effect): void {
  const byOutcome = group(rows, ({ outcome }) => outcome);
  for (const outcome of OUTCOMES) preview.counts[outcome] = byOutcome.get(outcome)?.length ?? 0;
  preview.rows = OUTCOMES.flatMap((outcome) => byOutcome.get(outcome)?.slice(0, ROWS_SHOWN) ?? []);
  preview.questions = openQuestions(questions, preview.options.confirm);
  const confirmed = difference(questions, preview.questions);
  preview.notes = difference(uniq([...preview.notes, ...confirmed, ...notes]), preview.questions);
  if (preview.questions.length > 0) return;

  const { added, changed, removed, unchanged, rejected } = preview.counts;
  if (rejected > 0 && (!preview.options.skipRejected || added + changed + unchanged === 0)) return;
  if (added + changed + removed === 0) throw new InputError(notice("nothingNew"));
  assertWithinLimits(study, before);
  preview.study = withBedsFilled(parseStudy(study));
}

export function emptyPreview(options: ImportOptions): Preview {
  const counts = { rejected: 0, added: 0, changed: 0, removed: 0, unchanged: 0 };
  return { sheets: [], columns: [], fields: [], options, questions: [], problems: [], notes: [], rows: [], counts };
}

/** Puts a refusal or a question into the preview, beside whatever was worked out before it. */
export function withRefusal(preview: Preview, error: unknown): Preview {
  if (error instanceof Question) {
    const { option, choices, answers, problems, ticks } = error;
    return { ...preview, question: { option, choices, answers, notice: problems[0], ticks } };
  }
  if (isInputError(error)) return { ...preview, problems: error.problems.slice(0, ROWS_SHOWN) };
  throw error;
}

export function previewImport(source: Source, table: ImportTable, study: Study, options: ImportOptions = {}): Preview {
  const preview = { ...emptyPreview(options), sheets: [...source.sheets, ...source.layers].map(({ name }) => name) };
  try {
    conclude(
      preview,
      study,
      isDatedTable(table) ? datedEffect(source, table, study, preview) : mappedEffect(source, table, study, preview),
    );
    return preview;
  } catch (error) {
    return withRefusal(preview, error);
  }
}
