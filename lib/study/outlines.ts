/** Outlines on a round earth, where longitude 179.9 lies beside -179.9. */
import { booleanPointInPolygon } from "@turf/boolean-point-in-polygon";
import type { Boundary } from "./schema";

export type Ring = number[][];
/** The outer ring, and then the holes. */
export type Polygon = Ring[];

/** The same meridian, written within half a turn of `reference`. */
export function lonNear(lon: number, reference = 0): number {
  return Math.abs(lon - reference) <= 180 ? lon : lon - 360 * Math.round((lon - reference) / 360);
}

export const polygonsOf = (boundary: Boundary): Polygon[] =>
  boundary.type === "Polygon" ? [boundary.coordinates] : boundary.coordinates;

/** The polygons with no jump of longitude inside any, and all of them near `reference`. */
export function unwrapped(boundary: Boundary, reference: number): Polygon[] {
  return polygonsOf(boundary).map((rings) =>
    rings.map((ring) => {
      let before = reference;
      return ring.map(([lon, ...rest]) => [(before = lonNear(lon, before)), ...rest]);
    }),
  );
}

/** In square degrees, and positive for a ring that runs anticlockwise, with its centre. */
export function measureRing(ring: Ring): { size: number; lon: number; lat: number } {
  const [[x0, y0]] = ring;
  let [size, x, y] = [0, 0, 0];
  for (let at = 1; at < ring.length - 1; at++) {
    const [ax, ay, bx, by] = [ring[at][0] - x0, ring[at][1] - y0, ring[at + 1][0] - x0, ring[at + 1][1] - y0];
    const triangle = (ax * by - bx * ay) / 2;
    size += triangle;
    x += (triangle * (ax + bx)) / 3;
    y += (triangle * (ay + by)) / 3;
  }
  return { size, lon: x0 + (x / size || 0), lat: y0 + (y / size || 0) };
}

const closed = (ring: Ring): Ring => (ring[0].join() === ring[ring.length - 1].join() ? ring : [...ring, ring[0]]);

/** The part of a ring on one side of a meridian: 1 for the east, -1 for the west. */
function clipped(ring: Ring, meridian: number, side: number): Ring {
  return ring.slice(1).flatMap((to, at) => {
    const from = ring[at];
    const [before, after] = [side * (from[0] - meridian), side * (to[0] - meridian)];
    const crossing = before * after < 0 ? [[meridian, from[1] + ((to[1] - from[1]) * before) / (before - after)]] : [];
    return after >= 0 ? [...crossing, to] : crossing;
  });
}

function cut(polygon: Polygon): Polygon[] {
  const meridian = polygon[0].some(([lon]) => lon > 180) ? 180 : polygon[0].some(([lon]) => lon < -180) ? -180 : 0;
  if (meridian === 0) return [polygon];
  return [-1, 1].flatMap((side) => {
    const turn = side * meridian > 0 ? -2 * meridian : 0;
    const rings = polygon.map((ring) =>
      clipped(ring, meridian, side).map(([lon, lat]) => [Number((lon + turn).toFixed(9)), lat]),
    );
    // A coordinate that is past 180 by a rounding error leaves a sliver.
    const hasArea = (ring: Ring): boolean => ring.length > 2 && Math.abs(measureRing(ring).size) > 1e-12;
    return hasArea(rings[0]) ? [rings.filter(hasArea).map(closed)] : [];
  });
}

/** The outline with closed rings and longitudes from -180 to 180, cut in two where it crosses that line. */
export function onGlobe(boundary: Boundary): Boundary {
  const polygons = polygonsOf(boundary).flatMap((rings) => {
    const [whole] = unwrapped({ type: "Polygon", coordinates: rings.map(closed) }, lonNear(rings[0][0][0]));
    // A ring round a pole does not come back to its start.
    return whole.every((ring) => closed(ring) === ring) ? cut(whole) : [rings.map(closed)];
  });
  if (polygons.length === 0) return boundary;
  return boundary.type === "Polygon" && polygons.length === 1
    ? { type: "Polygon", coordinates: polygons[0] }
    : { type: "MultiPolygon", coordinates: polygons };
}

/** As RFC 7946 asks: on the globe, with outer rings anticlockwise and holes clockwise. */
export function standardOutline(boundary: Boundary): Boundary {
  const wound = (rings: Polygon): Polygon =>
    rings.map((ring, at) => (measureRing(ring).size > 0 === (at === 0) ? ring : ring.toReversed()));
  const outline = onGlobe(boundary);
  return outline.type === "Polygon"
    ? { ...outline, coordinates: wound(outline.coordinates) }
    : { ...outline, coordinates: outline.coordinates.map(wound) };
}

/** With a box, most point tests end before they walk the outline. */
function withBox(boundary: Boundary): Boundary & { bbox: [number, number, number, number] } {
  const bbox: [number, number, number, number] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [lon, lat] of boundary.type === "Polygon" ? boundary.coordinates.flat() : boundary.coordinates.flat(2)) {
    bbox[0] = Math.min(bbox[0], lon);
    bbox[1] = Math.min(bbox[1], lat);
    bbox[2] = Math.max(bbox[2], lon);
    bbox[3] = Math.max(bbox[3], lat);
  }
  return { ...boundary, bbox };
}

export function insideOf(boundary: Boundary): (point: { lat: number; lon: number }) => boolean {
  const outline = withBox(onGlobe(boundary));
  return ({ lat, lon }) => booleanPointInPolygon([lonNear(lon), lat], outline);
}
