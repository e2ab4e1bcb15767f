/** Catches positions that cannot be right: latitude and longitude swapped, or far outside the region. */
import type { Notice } from "@/lib/errors";
import { distanceKm } from "@/lib/study/density";
import type { Position } from "@/lib/study/schema";
import { notice } from "../notices";

/** A place may lie this far outside the region, or as far as the region's radius if that is more. */
const MARGIN_KM = 100;
const EDGE_KM = 20;

export interface Region extends Position {
  radiusKm: number;
}

/** Always one of the values, so that a wrong one does not pull it. */
const quantile = (values: number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

const onEarth = ({ lat }: Position): boolean => Math.abs(lat) <= 90;

/** A circle round the places. Unless they are `trusted`, it is drawn so that a few wrong ones do not stretch it. */
export function regionOf(places: (Position & { areaKm2?: number })[], trusted: boolean): Region | undefined {
  const sound = places.filter(onEarth);
  if (sound.length < (trusted ? 1 : 3)) return undefined;
  const middle = (axis: keyof Position): number =>
    quantile(
      sound.map((place) => place[axis]),
      0.5,
    );
  const centre = { lat: middle("lat"), lon: middle("lon") };
  const reaches = sound.map((place) => distanceKm(centre, place) + Math.sqrt(place.areaKm2 ?? 0));
  return { ...centre, radiusKm: trusted ? quantile(reaches, 1) : 2 * quantile(reaches, 0.7) };
}

export function positionProblem(position: Position, region: Region | undefined, allowFar = false): Notice | undefined {
  const { lat, lon } = position;
  const swapped = { lat: lon, lon: lat };
  if (!onEarth(position)) return notice(onEarth(swapped) ? "swapped" : "notLatitude", { lat, lon });
  if (!region || allowFar) return undefined;
  const outside = (point: Position): number => distanceKm(region, point) - region.radiusKm;
  if (outside(position) <= EDGE_KM) return undefined;
  if (onEarth(swapped) && outside(swapped) <= EDGE_KM) return notice("swapped", { lat, lon });
  if (outside(position) <= Math.max(MARGIN_KM, region.radiusKm)) return undefined;
  return notice("farAway", { km: Math.round(distanceKm(region, position)) });
}
