import type { Position } from "@/lib/study/schema";
import { listSites } from "@/lib/study/sites";
import type { FlowKind, MapFlow, MapStudy } from "./types";

type Place = Position & { id: string; name: string };

export interface PlacedFlow extends Pick<MapFlow, "kind" | "amount"> {
  from: Place;
  to: Place;
}

/** Less would be shown as 0. */
const SMALLEST_AMOUNT = 0.5;

/** The flows worth drawing, largest first, so that thin lines lie on top. */
export function placeFlows(study: MapStudy, flows: MapFlow[]): PlacedFlow[] {
  const places = new Map<string, Place>([...study.districts, ...listSites(study)].map((place) => [place.id, place]));
  return flows
    .flatMap((flow) => {
      const [from, to] = [places.get(flow.from), places.get(flow.to)];
      return from && to && flow.amount >= SMALLEST_AMOUNT ? [{ ...flow, from, to }] : [];
    })
    .sort((a, b) => b.amount - a.amount);
}

export function largestFlows(flows: PlacedFlow[]): Record<FlowKind, number> {
  const largest = { patients: 0, medicine: 0, waste: 0 };
  for (const { kind, amount } of flows) largest[kind] = Math.max(largest[kind], amount);
  return largest;
}
