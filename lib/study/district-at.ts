import { minBy } from "es-toolkit";
import { distanceKm } from "./density";
import { insideOf } from "./outlines";
import type { District, Position } from "./schema";

/** Finds a site's district: the one whose outline holds it, or else the one with the nearest centre. There must be one. */
export function districtFinder(districts: District[]): (site: Position) => District {
  const outlines = new Map(districts.map((district) => [district, district.boundary && insideOf(district.boundary)]));
  return (site) => {
    const nearest = minBy(districts, (district) => distanceKm(district, site))!;
    return [nearest, ...districts].find((district) => outlines.get(district)?.(site)) ?? nearest;
  };
}
