/** How many people live around a place, or along a route. */
import { destination } from "@turf/destination";
import { range, sumBy } from "es-toolkit";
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

export function peopleIn(districts: District[]): People {
  const density = densityField(districts);
  return {
    // Equation 55, with the circle sampled evenly along a sunflower spiral.
    around(centre, radiusKm) {
      const total = sumBy(range(CIRCLE_SAMPLES), (step) => {
        const reach = radiusKm * Math.sqrt((step + 0.5) / CIRCLE_SAMPLES);
        const [lon, lat] = destination([centre.lon, centre.lat], reach, step * GOLDEN_ANGLE_DEGREES).geometry
          .coordinates;
        return density({ lat, lon });
      });
      return (Math.PI * radiusKm ** 2 * total) / CIRCLE_SAMPLES;
    },
    along(from, to) {
      const [north, east] = [to.lat - from.lat, lonNear(to.lon, from.lon) - from.lon];
      const total = sumBy(range(LINE_SAMPLES), (step) => {
        const share = (step + 0.5) / LINE_SAMPLES;
        return density({ lat: from.lat + share * north, lon: from.lon + share * east });
      });
      return (CORRIDOR_KM * distanceKm(from, to) * total) / LINE_SAMPLES;
    },
  };
}
