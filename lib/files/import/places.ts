/** Imports districts or sites. A row changes the place with its id or name, or adds one; a blank changes nothing. */
import { mapValues, range } from "es-toolkit";
import { own } from "@/lib/own";
import type { Notice } from "@/lib/errors";
import { marksOf } from "@/lib/study/assumptions";
import { mildestSeverities } from "@/lib/study/defaults";
import type { Hospital, Position, Study } from "@/lib/study/schema";
import { listSites } from "@/lib/study/sites";
import { patched } from "@/lib/study/tables/records";
import { removePlace } from "@/lib/study/tables/rows";
import { typicalLimits } from "@/lib/study/typical-limits";
import { MAX_STORED_POINTS } from "../limits";
import { shapeOf, withinPoints } from "./shapes";
import { hasWord, nameKey } from "../names";
import { listed, notice, refusal } from "../notices";
import { type Item, marksAfter, outcomeOf, valueAt, withValues } from "./changes";
import { withoutWholes } from "./district-totals";
import { identifier, positionOf, recognise, withoutDoubles } from "./identities";
import { assertBedShare, shutSites, withPartsAdded } from "./place-doubts";
import { type Reading, readRecords, rejected, requireValue, type SourceRecord } from "./records";
import { positionProblem, type Region, regionOf } from "./region";
import type { Effect, ImportOptions, PlaceTable, RowOutcome } from "./types";

/** Land areas leave out water, so a given area may differ from its outline's by this factor unremarked. */
const AREA_TOLERANCE = 2;

/** What the columns do not give comes from the geometry. Gives whether a given area is at odds with the outline. */
function addShape(record: SourceRecord, geometry: unknown, table: PlaceTable, points: number): boolean {
  if (geometry === undefined || geometry === null) return false;
  const shape = shapeOf(geometry);
  if (typeof shape === "string") {
    record.problems.push(notice(shape));
    return false;
  }
  const { values } = record;
  const { lat, lon, areaKm2 } = shape;
  const boundary = shape.boundary && withinPoints(shape.boundary, points);
  if (!positionOf(record)) values.set("lat", lat).set("lon", lon);
  if (table !== "districts" || !areaKm2) return false;
  const given = values.get("areaKm2") as number | undefined;
  values.set("boundary", boundary).set("areaKm2", given ?? areaKm2);
  return given !== undefined && Math.max(given / areaKm2, areaKm2 / given) > AREA_TOLERANCE;
}

/** Sites are judged by the districts. Districts are judged by the sites, or else by each other. */
function regionFor(study: Study, table: PlaceTable, records: SourceRecord[], replace = false): Region | undefined {
  const positions = records.flatMap((record) => {
    const position = positionOf(record);
    return position ? [{ ...position, areaKm2: record.values.get("areaKm2") as number | undefined }] : [];
  });
  if (table !== "districts") return regionOf(study.districts, true) ?? regionOf(positions, false);
  const known = [...listSites(study), ...(replace ? [] : study.districts)];
  return known.length >= positions.length ? regionOf(known, true) : regionOf(positions, false);
}

/** Fills in what the row and the study both lack, and gives the names of the values that are assumed. */
function complete(
  record: SourceRecord,
  before: Item | undefined,
  table: PlaceTable,
  reading: Reading,
  options: ImportOptions,
): string[] {
  const { values } = record;
  const { fields, mapping, study } = reading;
  const assumed: string[] = [];
  const isFaulty = record.problems.length > 0;
  const lacks = (name: string): boolean => !values.has(name) && valueAt(before, name) === undefined;
  const assume = (name: string, value: unknown): void => {
    if (value === undefined || !lacks(name)) return;
    values.set(name, value);
    assumed.push(name);
  };

  const { bedShare } = options;
  for (const [name, value] of values as Map<string, number>) {
    if (name !== "beds" && !name.startsWith("bedLimits.")) continue;
    if (bedShare !== undefined) values.set(name, Math.round(value * bedShare));
    else if (!Number.isInteger(value) && value !== valueAt(before, name))
      record.problems.push(notice("partBeds", { value }, { column: mapping[name]?.column }));
  }
  for (const { name, required, assume: usual } of fields) {
    assume(name, mapping[name]?.fallback);
    assume(name, usual);
    if (name === "temporary" && lacks(name)) values.set(name, options.temporary ?? false);
    if (required && lacks(name) && (mapping[name]?.column || !isFaulty)) requireValue(record, name, mapping);
  }
  if (!before && table === "hospitals" && values.get("temporary")) {
    const mildest = mildestSeverities(study);
    const hasBeds = (id: string): boolean => mildest.includes(id) || Number(values.get(`bedLimits.${id}`)) > 0;
    assume("admits", study.severities.map(({ id }) => id).filter(hasBeds));
  }
  return assumed;
}

/** More ICU beds than beds usually means that the columns are swapped, or that the beds leave the ICU out. */
function limitProblems(
  place: Item,
  before: Item | undefined,
  values: Map<string, unknown>,
  { mapping }: Reading,
): Notice[] {
  return [...values].flatMap(([name, limit]) => {
    const isNew = name.startsWith("bedLimits.") && values.has("beds") && limit !== valueAt(before, name);
    const [most, beds] = [limit as number, place.beds as number];
    return isNew && most > beds
      ? [notice("limitOverBeds", { limit: most, beds }, { column: mapping[name]?.column })]
      : [];
  });
}

/** Gives each added hospital the limits that others list and it lacks. */
function withTypicalLimits(study: Study, earlier: Study, notes: Notice[]): Study {
  const known = new Set(earlier.hospitals.map(({ id }) => id));
  const typicalFor = typicalLimits(study);
  const marks = new Map<string, string[]>();
  const hospitals = study.hospitals.map((hospital) => {
    if (known.has(hospital.id)) return hospital;
    const lacking = Object.entries(typicalFor(hospital))
      .flatMap(([field, amounts]) =>
        Object.entries(amounts).map(([id, amount]): [string, number] => [`${field}.${id}`, amount]),
      )
      .filter(([name]) => valueAt(hospital, name) === undefined);
    if (lacking.length > 0) marks.set(hospital.id, [...marksOf(study, hospital.id), ...lacking.map(([name]) => name)]);
    return withValues(hospital, lacking) as Hospital;
  });
  if (marks.size === 0) return study;
  notes.push(
    notice("limitsAssumed", { names: listed(hospitals.filter(({ id }) => marks.has(id)).map(({ name }) => name)) }),
  );
  return { ...study, hospitals, assumed: { ...study.assumed, ...Object.fromEntries(marks) } };
}

/** A blank leaves a hospital of the study with no limit, which a planner who meant "not known" should hear of. */
function blankLimitNotes(places: Item[], { fields, mapping }: Reading): Notice[] {
  return fields.flatMap(({ name }) => {
    const column = name.startsWith("bedLimits.") ? mapping[name]?.column : undefined;
    const count = column ? places.filter((place) => valueAt(place, name) === undefined).length : 0;
    return column && count > 0 && count < places.length ? [notice("blankLimits", { name: column, count })] : [];
  });
}

const saysOccupied = hasWord("occupied|in use|اشغال|اشغالی");

/** Occupied beds of no stated severity have no field, and the planner may think that they were read. */
function unreadOccupancyNotes({ table, mapping }: Reading): Notice[] {
  const read = Object.values(mapping).map(({ column }) => column);
  const unread = table.columns.filter((column) => saysOccupied(column) && !read.includes(column));
  return unread.length > 0 ? [notice("occupiedUnread", { columns: listed(unread) })] : [];
}

function withDemandFor(study: Study, notes: Notice[]): Study {
  const byDistrict = Object.values(study.scenarios[0]?.demand ?? {})[0];
  const added = byDistrict ? study.districts.filter(({ id }) => !own(byDistrict, id)) : [];
  if (added.length === 0) return study;
  notes.push(notice("noDemandYet", { names: listed(added.map(({ name }) => name)) }));
  const zeros = Object.fromEntries(added.map(({ id }) => [id, range(study.periods).fill(0)]));
  const scenarios = study.scenarios.map((scenario) => ({
    ...scenario,
    demand: mapValues(scenario.demand, (demand) => ({ ...demand, ...zeros })),
  }));
  return { ...study, scenarios };
}

export function importPlaces(
  table: PlaceTable,
  reading: Reading,
  options: ImportOptions,
  geometries?: unknown[],
): Effect {
  const { study, mapping } = reading;
  if (table === "distributionCenters" && study.medicines.length === 0) throw refusal("medicinesFirst");
  if (!mapping.id?.column && !mapping.name?.column) throw refusal("askIdentity");
  const notes: Notice[] = [];
  const read = readRecords(reading, notes);
  const odd = read.filter((record) =>
    addShape(record, geometries?.[record.row - 1], table, MAX_STORED_POINTS / read.length),
  );
  if (odd.length > 0) notes.push(notice("areaAtOdds", { rows: listed(odd.map(({ row }) => row)) }));

  if (table === "hospitals") assertBedShare(read, reading, options);
  const distinct = withoutDoubles(withPartsAdded(read, reading, options), study, table, notes);
  recognise(distinct, study, table, options);
  const records = table === "districts" ? withoutWholes(distinct, notes) : distinct;
  // A bed census has no positions, so it can add no hospital.
  const hasOccupied = Object.entries(mapping).some(([name, { column }]) => column && name.startsWith("occupied."));
  const isCensus = hasOccupied && !geometries && !mapping.lat?.column;
  if (table === "hospitals") notes.push(...unreadOccupancyNotes(reading));
  const region = regionFor(study, table, records, options.replace);
  const identify = identifier(study, table, records);
  const items = new Map<string, Item>(study[table].map((place) => [place.id, place]));
  const marks = new Map(Object.entries(study.assumed ?? {}));
  const [named, moved] = [new Set<string | undefined>(), new Set<string>()];

  const rows = records.map((record): RowOutcome => {
    const { values, problems } = record;
    const id = identify(record);
    const before = id === undefined ? undefined : items.get(id);
    // Another spelling of the same name is no change.
    if (before && nameKey(String(values.get("name"))) === nameKey(String(before.name))) values.delete("name");
    const label = String(values.get("name") ?? before?.name ?? id ?? "");
    named.add(id);
    if (isCensus && !before && id !== undefined) {
      return rejected({ ...record, problems: [notice("noSuchPlace", { name: label })] }, label);
    }
    const assumed = complete(record, before, table, reading, options);
    const place = withValues(
      before ?? { id, name: label, ...(table === "distributionCenters" && { supply: {} }) },
      values,
    );
    const moves = place.lat !== before?.lat || place.lon !== before?.lon;
    const misplaced = moves && problems.length === 0 && positionProblem(place as Position, region, options.allowFar);
    if (misplaced) problems.push(misplaced);
    if (!options.allowOverLimit) problems.push(...limitProblems(place, before, values, reading));
    const hasPatients = Object.values((place.occupied ?? {}) as Item).some(Boolean);
    if (hasPatients && place.temporary && !place.openNow) problems.push(notice("occupiedNotOpen"));
    const host = place.temporary ? study.measures?.find(({ adds }) => own(adds, id ?? "")) : undefined;
    if (host) problems.push(notice("measureAtField", { name: host.name || host.id }));
    if (id === undefined || problems.length > 0) return rejected(record, label);

    items.set(id, { ...place, id });
    marks.set(id, marksAfter(study, id, [...values.keys()], assumed));
    if (moves) moved.add(id);
    return outcomeOf(record.row, label, before, values);
  });

  const assumed = [...marks].filter(([, fields]) => fields.length > 0);
  let changed = patched(study, {
    [table]: [...items.values()],
    assumed: assumed.length > 0 ? Object.fromEntries(assumed) : undefined,
    // Road times were fetched for the old positions.
    routes: study.routes?.filter(({ from, to, source }) => !source || !(moved.has(from) || moved.has(to))),
  });
  for (const place of options.replace ? study[table] : []) {
    // A file of candidates does not replace the existing sites, nor the other way round.
    const otherKind =
      "temporary" in place && !mapping.temporary?.column && place.temporary !== Boolean(options.temporary);
    if (named.has(place.id) || otherKind) continue;
    changed = removePlace(changed, place.id);
    rows.push({ label: place.name, outcome: "removed" });
  }
  changed = withTypicalLimits(changed, study, notes);
  const listedHospitals = changed.hospitals.filter(({ id }) => named.has(id));
  notes.push(...blankLimitNotes(listedHospitals, reading));
  return {
    study: withDemandFor(changed, notes),
    rows,
    notes,
    questions: table === "districts" ? [] : shutSites(reading),
  };
}
