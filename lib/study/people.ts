/** How many people live around a place, or along a route. */
import { destination } from "@turf/destination";
import { memoize, range, sumBy } from "es-toolkit";
import { densityField, distanceKm } from "./density";
import { lonNear } from "./outlines";
import type { District, Position } from "./schema";

const CORRIDOR_KM = 1;
const CIRCLE_SAMPLES = 400;
const LINE_SAMPLES = 32;
const GOLDEN_ANGLE_DEGREES = 137.50776405;

interface People {
  around(centre: Position, radiusKm: number): number;
  along(from: Position, to: Position): number;
}

function countIn(districts: District[]): People {
  const density = densityField(districts);
  const byNumbers = { getCacheKey: (numbers: number[]): string => numbers.join() };
  // Equation 55, with the circle sampled evenly along a sunflower spiral.
  const around = memoize(([centreLat, centreLon, radius]: number[]) => {
    const total = sumBy(range(CIRCLE_SAMPLES), (step) => {
      const reach = radius * Math.sqrt((step + 0.5) / CIRCLE_SAMPLES);
      const [lon, lat] = destination([centreLon, centreLat], reach, step * GOLDEN_ANGLE_DEGREES).geometry.coordinates;
      return density({ lat, lon });
    });
    return (Math.PI * radius ** 2 * total) / CIRCLE_SAMPLES;
  }, byNumbers);
  const along = memoize(([lat, lon, endLat, endLon]: number[]) => {
    const [north, east] = [endLat - lat, lonNear(endLon, lon) - lon];
    const total = sumBy(range(LINE_SAMPLES), (step) => {
      const share = (step + 0.5) / LINE_SAMPLES;
      return density({ lat: lat + share * north, lon: lon + share * east });
    });
    return (CORRIDOR_KM * distanceKm({ lat, lon }, { lat: endLat, lon: endLon }) * total) / LINE_SAMPLES;
  }, byNumbers);
  return {
    around: ({ lat, lon }, radiusKm) => around([lat, lon, radiusKm]),
    along: (from, to) => along([from.lat, from.lon, to.lat, to.lon]),
  };
}

let latest: { key: string; people: People } | undefined;

/** Counting is slow, and a study's what-ifs share its districts, so the counts for the latest districts are kept. */
export function peopleIn(districts: District[]): People {
  const key = JSON.stringify(
    districts.map((each) => [each.lat, each.lon, each.population, each.areaKm2, each.boundary]),
  );
  if (latest?.key !== key) latest = { key, people: countIn(structuredClone(districts)) };
  return latest.people;
}
