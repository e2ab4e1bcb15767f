/** Puts together two people's changes to the same revision of a study. */
import { own } from "@/lib/own";
import { fieldNames, type Fields, isFields, same } from "@/lib/same";
import type { Study } from "./schema";

/** A field of the study file, the row where that is a table, and the path on from there. */
interface Place {
  section?: string;
  item?: string;
  field?: string;
}

/** A value that both changed, differently. A value that was removed is `undefined`. */
export interface Clash extends Place {
  mine: unknown;
  theirs: unknown;
}

type Rows = Map<string, Fields>;

/** A table's rows by id, or for routes by their two ends. Other lists are single values. */
function asRows(value: unknown = []): Rows | undefined {
  if (!Array.isArray(value) || !value.every(isFields)) return undefined;
  return new Map(value.map((row) => [JSON.stringify([row.id, row.from, row.to]), row]));
}

function rowLabel(row: Fields): string {
  return String(row.name || row.id || `${row.from} → ${row.to}`);
}

function inside(place: Place, name: string): Place {
  if (!place.section) return { section: name };
  return { ...place, field: place.field ? `${place.field}.${name}` : name };
}

/** Where the two clash, `study` holds my value. It may break rules that span fields, so parse it again. */
export function mergeStudies(base: Study, mine: Study, theirs: Study): { study: Study; clashes: Clash[] } {
  const clashes: Clash[] = [];

  function mergeFields(place: Place, base: Fields, mine: Fields, theirs: Fields): Fields {
    const entries = fieldNames(theirs, mine).map((name) => [
      name,
      merge(inside(place, name), own(base, name), own(mine, name), own(theirs, name)),
    ]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  function mergeRows(place: Place, base: Rows, mine: Rows, theirs: Rows): unknown[] {
    return [...new Map([...theirs, ...mine])]
      .map(([key, row]) => merge({ ...place, item: rowLabel(row) }, base.get(key), mine.get(key), theirs.get(key)))
      .filter((row) => row !== undefined);
  }

  function merge(place: Place, base: unknown, mine: unknown, theirs: unknown): unknown {
    if (same(mine, base)) return theirs;
    if (same(theirs, base) || same(theirs, mine)) return mine;
    if (isFields(mine) && isFields(theirs)) return mergeFields(place, isFields(base) ? base : {}, mine, theirs);
    const [baseRows, myRows, theirRows] = [asRows(base), asRows(mine), asRows(theirs)];
    if (baseRows && myRows && theirRows) return mergeRows(place, baseRows, myRows, theirRows);
    clashes.push({ ...place, mine, theirs });
    return mine;
  }

  return { study: merge({}, base, mine, theirs) as Study, clashes };
}
