import type { Position, Route, Study } from "./schema";
import { listSites } from "./sites";

const placesOf = (study: Study): (Position & { id: string })[] => [...study.districts, ...listSites(study)];
const keyOf = ({ from, to, minutes }: Route): string => JSON.stringify([from, to, minutes]);

/** Drops the fetched road times that a moved place has carried over from `before`. A planner's own times stay. */
export function withoutStaleRoadTimes(before: Study, after: Study): Study {
  const earlier = new Map(placesOf(before).map((place) => [place.id, place]));
  const hasMoved = ({ id, lat, lon }: Position & { id: string }): boolean => {
    const old = earlier.get(id);
    return old !== undefined && (old.lat !== lat || old.lon !== lon);
  };
  const moved = new Set(placesOf(after).flatMap((place) => (hasMoved(place) ? [place.id] : [])));
  const isSuspect = ({ from, to, source }: Route): boolean => Boolean(source) && (moved.has(from) || moved.has(to));
  const stale = new Set(before.routes?.filter(isSuspect).map(keyOf));
  if (stale.size === 0 || !after.routes) return after;
  return { ...after, routes: after.routes.filter((route) => !(isSuspect(route) && stale.has(keyOf(route)))) };
}
