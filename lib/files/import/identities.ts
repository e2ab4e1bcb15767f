/** Decides which place each row is: one that the study has, a new one, or a repeat of an earlier row. */
import { group } from "d3-array";
import { minBy } from "es-toolkit";
import type { Notice } from "@/lib/errors";
import { same } from "@/lib/same";
import { distanceKm } from "@/lib/study/density";
import { takenIds } from "@/lib/study/ids";
import type { Position, Study } from "@/lib/study/schema";
import { finder, nameKey, placeFinder } from "../names";
import { listed, notice, Question } from "../notices";
import type { SourceRecord } from "./records";
import { type ImportOptions, type PlaceTable, SAME_PLACE } from "./types";

/** Rows with one name and no id are different places if they are further apart than this. */
const SAME_PLACE_KM = 0.2;
/** Two lists of one hospital agree to within this, and it is less than a thousandth of a degree of latitude. */
const SAME_SPOT_KM = 0.1;
const NAMESAKES_COMPARED = 50;

export function positionOf({ values }: SourceRecord): Position | undefined {
  const [lat, lon] = [values.get("lat"), values.get("lon")];
  return typeof lat === "number" && typeof lon === "number" ? { lat, lon } : undefined;
}

/** The ids that the study's other tables have taken. */
export function foreignIds(study: Study, table: PlaceTable | "measures"): Set<string> {
  const ids = takenIds(study);
  for (const { id } of study[table] ?? []) ids.delete(id);
  return ids;
}

const isAt = (a?: Position, b?: Position): boolean => Boolean(a && b && distanceKm(a, b) <= SAME_PLACE_KM);
const nameOf = ({ values }: SourceRecord): string => nameKey(String(values.get("name") ?? ""));

/** A map may hold one place twice, as a point and as a building. It counts once, unless the two disagree. */
export function withoutDoubles(
  records: SourceRecord[],
  study: Study,
  table: PlaceTable,
  notes: Notice[],
): SourceRecord[] {
  const known = new Set<unknown>(study[table].map(({ id }) => id));
  const firsts = new Map<string, SourceRecord[]>();
  return records.filter((record) => {
    const { values, row } = record;
    if (!values.has("name") || record.problems.length > 0) return true;
    const namesakes = firsts.get(nameOf(record)) ?? [];
    const first = namesakes.find((other) => isAt(positionOf(record), positionOf(other)));
    if (!first) firsts.set(nameOf(record), [...namesakes.slice(-NAMESAKES_COMPARED), record]);
    if (!first || known.has(values.get("id"))) return true;
    const agrees = [...values].every(
      ([name, value]) => ["id", "name", "lat", "lon"].includes(name) || same(first.values.get(name) ?? value, value),
    );
    if (!agrees && first.values.get("id") === values.get("id")) return true;
    notes.push(
      notice(agrees ? "samePlaceOnce" : "samePlace", { name: String(values.get("name")), other: first.row }, { row }),
    );
    if (agrees) first.values = new Map([...values, ...first.values]);
    return !agrees;
  });
}

/**
 * A row with an id or a name that the study does not know may still be one of its places, which the file does not
 * otherwise list: surely if it has that place's name and position, and perhaps if it has only its position.
 */
export function recognise(records: SourceRecord[], study: Study, table: PlaceTable, options: ImportOptions): void {
  const places: (Position & { id: string; name: string; temporary?: boolean })[] = study[table];
  const find = placeFinder(places);
  const placeOf = ({ values }: SourceRecord): unknown => find(String(values.get("id") ?? values.get("name")));
  const listedPlaces = new Set(records.map(placeOf));
  const named = group(
    places.filter((place) => !listedPlaces.has(place)),
    ({ name }) => nameKey(name),
  );
  const bandOf = ({ lat }: Position): number => Math.round(1000 * lat);
  const recordNames = new Set(records.map(nameOf));
  const bands = group(
    [...named].flatMap(([name, own]) => (recordNames.has(name) ? [] : own)),
    bandOf,
  );
  for (const record of records.filter((each) => !placeOf(each))) {
    const { values, row } = record;
    const here = positionOf(record);
    let place = named.get(nameOf(record))?.find((each) => !here || isAt(here, each));
    const isTemporary = Boolean(values.get("temporary") ?? options.temporary);
    const other =
      here &&
      [0, -1, 1]
        .flatMap((step) => bands.get(bandOf(here) + step) ?? [])
        .find((each) => !each.temporary && distanceKm(here, each) <= SAME_SPOT_KM);
    if (!values.has("id")) place = undefined;
    if (!place && other && !options.replace && !isTemporary && !listedPlaces.has(other)) {
      const asked = notice(
        "askSamePlace",
        { name: String(values.get("name") ?? values.get("id")), other: other.name },
        { row },
      );
      if (!options.samePlace) throw new Question("samePlace", SAME_PLACE, asked);
      if (options.samePlace === "renamed") place = other;
    }
    if (!place || listedPlaces.has(place)) continue;
    listedPlaces.add(place);
    values.set("id", place.id);
  }
}

/** Gives each record's id in turn, or notes on the record why it can have none. */
export function identifier(
  study: Study,
  table: PlaceTable,
  records: SourceRecord[],
): (record: SourceRecord) => string | undefined {
  const places: (Position & { id: string; name: string })[] = study[table];
  const [byId, byName] = [finder(places, ({ id }) => id), placeFinder(places)];
  const [placesNamed, recordsNamed] = [group(places, ({ name }) => nameKey(name)), group(records, nameOf)];
  const foreign = foreignIds(study, table);
  const seen = new Map<string, SourceRecord>();
  const numbers = new Map<string, number>();

  function freeId(name: string): string {
    let id: string;
    do id = `${name} (${numbers.set(name, (numbers.get(name) ?? 1) + 1).get(name)})`;
    while (byId(id) || seen.has(nameKey(id)));
    return id;
  }

  /** Namesakes are told apart by where they are. */
  function idOfName(record: SourceRecord, name: string): string | undefined {
    const here = positionOf(record);
    const namesakes = placesNamed.get(nameKey(name)) ?? [];
    const nearest = here && minBy(namesakes, (place) => distanceKm(here, place));
    if (nearest && isAt(here, nearest)) return nearest.id;
    if (namesakes.length > 1) {
      if (here) return freeId(name);
      record.problems.push(notice("namesakes", { name, ids: listed(namesakes.map(({ id }) => id)) }));
      return undefined;
    }
    const usual = byName(name)?.id ?? (foreign.has(name) ? `${name} (${table})` : name);
    const first = seen.get(nameKey(usual));
    const there = first && positionOf(first);
    const isClaimed = nearest && recordsNamed.get(nameKey(name))?.some((other) => isAt(positionOf(other), nearest));
    return isClaimed || (here && there && !isAt(here, there)) ? freeId(usual) : usual;
  }

  return (record) => {
    const [given, name] = [record.values.get("id"), record.values.get("name")] as (string | undefined)[];
    const id = given === undefined ? name && idOfName(record, name) : (byId(given)?.id ?? given);
    const first = id === undefined ? undefined : seen.get(nameKey(id));
    if (id === undefined && name !== undefined) return undefined;
    if (id === undefined || id === "__proto__") record.problems.push(notice("noIdentity"));
    else if (foreign.has(id)) record.problems.push(notice("idTaken", { id }));
    else if (first) record.problems.push(notice("duplicate", { id, other: first.row }));
    else seen.set(nameKey(id), record);
    return id;
  };
}
