import { range } from "es-toolkit";
import type { LatLng } from "leaflet";
import { lonNear, unwrapped } from "@/lib/study/outlines";
import type { District, Position } from "@/lib/study/schema";

export type LatLon = [lat: number, lon: number];
export type Extent = [southWest: LatLon, northEast: LatLon];

const KM_PER_DEGREE = 111.2;
const ARC_STEPS = 12;
const ARC_BEND = 0.14;
const WORLD: Extent = [
  [-60, -170],
  [70, 170],
];

const eastScale = (lat: number): number => Math.max(0.01, Math.cos((lat * Math.PI) / 180));

/** The circle that has the district's area. */
export function radiusKm({ areaKm2 }: District): number {
  return Math.sqrt(areaKm2 / Math.PI);
}

/** A district's outline as polygons of rings, in Leaflet's order of coordinates. */
export function outlineOf({ boundary, lon: middle }: District): LatLon[][][] | undefined {
  if (!boundary) return undefined;
  const polygons = unwrapped(boundary, middle);
  return polygons.map((rings) => rings.map((ring) => ring.map(([lon, lat]): LatLon => [lat, lon])));
}

function cornersOf(district: District): LatLon[] {
  const reach = radiusKm(district) / KM_PER_DEGREE;
  const { lat, lon } = district;
  return outlineOf(district)?.flat(2) ?? [-reach, reach].map((step) => [lat + step, lon + step / eastScale(lat)]);
}

/** A region that crosses longitude 180 runs on past it. */
export function extentOf(districts: District[], places: Position[]): Extent {
  const points = [...districts.flatMap(cornersOf), ...places.map(({ lat, lon }): LatLon => [lat, lon])];
  if (points.length === 0) return WORLD;
  const around = (middle: number): Extent => {
    const near = points.map(([lat, lon]): LatLon => [lat, lonNear(lon, middle)]);
    const corner = (pick: typeof Math.min): LatLon => near.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]);
    return [corner(Math.min), corner(Math.max)];
  };
  const width = ([[, west], [, east]]: Extent): number => east - west;
  const [usual, turned] = [around(0), around(180)];
  return width(turned) < width(usual) - 1e-6 ? turned : usual;
}

/** A gentle curve, so that flows along much the same line can be told apart. */
export function arcBetween(from: Position, to: Position): LatLon[] {
  const scale = eastScale(from.lat);
  const [north, east] = [to.lat - from.lat, lonNear(to.lon, from.lon) - from.lon];
  return range(ARC_STEPS + 1).map((step) => {
    const along = step / ARC_STEPS;
    const aside = 2 * ARC_BEND * along * (1 - along);
    return [from.lat + along * north + aside * east * scale, from.lon + along * east - (aside * north) / scale];
  });
}

/** To about a metre, and on the globe even if the map was panned past its edge. */
export function positionOf(point: LatLng): Position {
  const { lat, lng } = point.wrap();
  return { lat: Number(lat.toFixed(5)), lon: Number(lng.toFixed(5)) };
}
