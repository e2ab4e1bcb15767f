import { booleanPointInPolygon } from "@turf/boolean-point-in-polygon";
import { distance } from "@turf/distance";
import { minBy } from "es-toolkit";
import { lonNear, onGlobe } from "./outlines";
import type { Boundary, District, Position } from "./schema";

export function distanceKm(from: Position, to: Position): number {
  return distance([from.lon, from.lat], [to.lon, to.lat]);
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

/** Finds a point's district: by outline, or by the nearest centre where districts have none. */
function districtFinder(districts: District[]): (point: Position) => District | undefined {
  const outlined = districts.flatMap((district) =>
    district.boundary ? [{ district, outline: withBox(onGlobe(district.boundary)) }] : [],
  );
  const centres = outlined.length < districts.length ? districts : [];
  return ({ lat, lon }) => {
    const holder = outlined.find(({ outline }) => booleanPointInPolygon([lonNear(lon), lat], outline));
    if (holder) return holder.district;
    const eastScale = Math.cos((lat * Math.PI) / 180);
    const nearest = minBy(
      centres,
      (centre) => (centre.lat - lat) ** 2 + ((lonNear(centre.lon, lon) - lon) * eastScale) ** 2,
    );
    return nearest?.boundary ? undefined : nearest;
  };
}

/** People per km² at a point. */
export function densityField(districts: District[]): (point: Position) => number {
  const find = districtFinder(districts);
  return (point) => {
    const district = find(point);
    return district ? district.population / district.areaKm2 : 0;
  };
}
