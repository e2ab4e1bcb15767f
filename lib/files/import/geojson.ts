/** GeoJSON as a table: a row for each feature and a column for each property, with the geometries beside it. */
import { area } from "@turf/area";
import { centerOfMass } from "@turf/center-of-mass";
import { z } from "zod";
import { type Boundary, boundarySchema, type Position } from "@/lib/study/schema";
import { assertTableSize } from "../limits";
import { type NoticeKey, refusal } from "../notices";
import { type Cell, cleanCell, type Table } from "../table/cells";

const featureSchema = z.object({
  type: z.literal("Feature"),
  id: z.union([z.string(), z.number()]).nullish(),
  properties: z.record(z.string(), z.unknown()).nullish(),
  geometry: z.unknown().optional(),
});
const collectionSchema = z.object({ features: z.array(featureSchema) });
const coordinates = z.array(z.number()).min(2);
const pointSchema = z.union([
  z.object({ type: z.literal("Point"), coordinates }).transform((point) => point.coordinates),
  z
    .object({ type: z.literal("MultiPoint"), coordinates: z.tuple([coordinates]) })
    .transform((points) => points.coordinates[0]),
]);

export interface Features {
  table: Table;
  /** In the order of the rows, which count from 1. */
  geometries: unknown[];
}

function toCell(value: unknown): Cell {
  if (typeof value === "number") return value;
  return cleanCell(
    typeof value === "string" ? value : value === null || value === undefined ? "" : JSON.stringify(value),
  );
}

export function readFeatures(json: unknown, file: string): Features {
  const single = featureSchema.safeParse(json).data;
  const features = single ? [single] : collectionSchema.safeParse(json).data?.features;
  if (!features) throw refusal("notGeoJson", {}, { file });
  if (features.length === 0) throw refusal("noFeatures", {}, { file });

  const records = features.map(
    ({ id, properties }) => new Map(Object.entries({ ...(id !== undefined && { id }), ...properties })),
  );
  const columns = [...new Set(records.flatMap((record) => [...record.keys()]))].filter(Boolean);
  assertTableSize(features.length, columns.length, file);
  const rows = records.map((record, index) => ({
    number: index + 1,
    cells: columns.map((name) => toCell(record.get(name))),
  }));
  return { table: { file, columns, rows }, geometries: features.map(({ geometry }) => geometry) };
}

export interface Shape extends Position {
  boundary?: Boundary;
  areaKm2?: number;
}

const inDegrees = ([lon, lat]: number[]): boolean => Math.abs(lon) <= 180 && Math.abs(lat) <= 180;

/** A point's position, or an outline with its centre and area; else what is wrong with it. */
export function shapeOf(geometry: unknown): Shape | NoticeKey {
  const point = pointSchema.safeParse(geometry).data;
  if (point) return inDegrees(point) ? { lon: point[0], lat: point[1] } : "notDegrees";
  const boundary = boundarySchema.safeParse(geometry).data;
  if (!boundary) return "notShape";
  const polygons = boundary.type === "Polygon" ? [boundary.coordinates] : boundary.coordinates;
  const rings = polygons.flat();
  if (!rings.every((ring) => ring.every(inDegrees))) return "notDegrees";
  if (rings.some((ring) => ring[0].join() !== ring[ring.length - 1].join())) return "openRing";

  // The largest part's centre, since that of a district with islands may lie in the sea.
  const parts = polygons.map((coordinates) => ({ type: "Polygon" as const, coordinates }));
  const largest = parts.reduce((best, part) => (area(part) > area(best) ? part : best));
  const [lon, lat] = centerOfMass(largest).geometry.coordinates.map((degrees) => Number(degrees.toFixed(6)));
  const areaKm2 = Number((area(boundary) / 1e6).toPrecision(6));
  return areaKm2 > 0 ? { lat, lon, boundary, areaKm2 } : "notShape";
}
