import type { Route, Study } from "@/lib/study/schema";

export const routeKey = (from: string, to: string): string => `${from}\0${to}`;

/** The routes that a study gives, by `routeKey`. */
export function routesByKey({ routes }: Study): Map<string, Route> {
  return new Map(routes?.map((route) => [routeKey(route.from, route.to), route]));
}
