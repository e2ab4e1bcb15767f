/** Dates as day numbers, counted from 1 January 1970, so that they can be added and subtracted. */
export const DAY_MS = 86_400_000;
export const WEEK = 7;

export const isoOfDay = (day: number): string => new Date(day * DAY_MS).toISOString().slice(0, 10);
export const dayOfIso = (iso: string): number => Date.parse(iso) / DAY_MS;
