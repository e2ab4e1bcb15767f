import { distance } from "@turf/distance";
import { insideOf, lonNear } from "./outlines";
import type { District, Position } from "./schema";

export function distanceKm(from: Position, to: Position): number {
  return distance([from.lon, from.lat], [to.lon, to.lat]);
}

/** Finds a point's district: by outline, or by the nearest centre where districts have none. */
function homeFinder(districts: District[]): (point: Position) => District | undefined {
  const outlined = districts.flatMap((district) =>
    district.boundary ? [{ district, holds: insideOf(district.boundary) }] : [],
  );
  const centres = outlined.length < districts.length ? districts : [];
  return ({ lat, lon }) => {
    const holder = outlined.find(({ holds }) => holds({ lat, lon }));
    if (holder) return holder.district;
    const eastScale = Math.cos((lat * Math.PI) / 180);
    let [nearest, least]: [District | undefined, number] = [undefined, Infinity];
    for (const centre of centres) {
      // A country asks about a million points, and latitude alone rules out most centres.
      const north = (centre.lat - lat) ** 2;
      const squared = north < least ? north + ((lonNear(centre.lon, lon) - lon) * eastScale) ** 2 : Infinity;
      if (squared < least) [nearest, least] = [centre, squared];
    }
    return nearest?.boundary ? undefined : nearest;
  };
}

/** People per km² at a point. */
export function densityField(districts: District[]): (point: Position) => number {
  const find = homeFinder(districts);
  return (point) => {
    const district = find(point);
    return district ? district.population / district.areaKm2 : 0;
  };
}
