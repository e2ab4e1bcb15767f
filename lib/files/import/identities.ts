/** Decides which place each row is: one that the study has, a new one, or a repeat of an earlier row. */
import { distanceKm } from "@/lib/study/density";
import type { Position, Study } from "@/lib/study/schema";
import { listSites } from "@/lib/study/sites";
import { finder, type Named, nameKey, placeFinder } from "../names";
import { notice } from "../notices";
import type { SourceRecord } from "./records";
import type { PlaceTable } from "./types";

/** Rows with one name and no id are different places if they are further apart than this. */
const SAME_PLACE_KM = 0.2;

export function positionOf({ values }: SourceRecord): Position | undefined {
  const [lat, lon] = [values.get("lat"), values.get("lon")];
  return typeof lat === "number" && typeof lon === "number" ? { lat, lon } : undefined;
}

/** The ids of the study's places that are not in this table. */
export function foreignIds(study: Study, table: PlaceTable): Set<string> {
  const ids = new Set([...study.districts, ...listSites(study)].map(({ id }) => id));
  for (const { id } of study[table]) ids.delete(id);
  return ids;
}

/** Gives each record's id in turn, or notes on the record why it can have none. */
export function identifier(study: Study, table: PlaceTable): (record: SourceRecord) => string | undefined {
  const places: Named[] = study[table];
  const [byId, byName] = [finder(places, ({ id }) => id), placeFinder(places)];
  const foreign = foreignIds(study, table);
  const seen = new Map<string, SourceRecord>();
  const namesakes = new Map<string, number>();

  function idOfName(record: SourceRecord, name: string): string {
    const key = nameKey(name);
    const usual = byName(name)?.id ?? (foreign.has(name) ? `${name} (${table})` : name);
    const first = seen.get(nameKey(usual));
    const [here, there] = [positionOf(record), first && positionOf(first)];
    if (!here || !there || distanceKm(here, there) <= SAME_PLACE_KM) return usual;
    namesakes.set(key, (namesakes.get(key) ?? 1) + 1);
    return `${usual} (${namesakes.get(key)})`;
  }

  return (record) => {
    const [given, name] = [record.values.get("id"), record.values.get("name")] as (string | undefined)[];
    const id = given === undefined ? name && idOfName(record, name) : (byId(given)?.id ?? given);
    const first = id === undefined ? undefined : seen.get(nameKey(id));
    if (id === undefined || id === "__proto__") record.problems.push(notice("noIdentity"));
    else if (foreign.has(id)) record.problems.push(notice("idTaken", { id }));
    else if (first) record.problems.push(notice("duplicate", { id, other: first.row }));
    else seen.set(nameKey(id), record);
    return id;
  };
}
