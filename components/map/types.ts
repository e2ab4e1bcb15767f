import type { ReactNode } from "react";
import type { Flow } from "@/lib/model/result";
import type { Measure, Position, Study } from "@/lib/study/schema";
import type { Site, SiteList } from "@/lib/study/sites";

export type MapStudy = Pick<Study, "districts" | "attribution" | "measures" | SiteList>;

export interface Shading {
  /** Heads the legend, so it names the unit. */
  title: string;
  /** By district. Those left out are drawn as having no value. */
  values: ReadonlyMap<string, number>;
  /** Says in the legend why a district is left out. */
  unshaded?: string;
  format(value: number): string;
  /** From 0 to the largest value, unless given. Fix it to keep colours comparable between views. */
  domain?: [number, number];
  /** `warm` is for things of which more is worse. */
  ramp?: "cool" | "warm";
}

export interface Raise {
  /** `possible` is for maps that show no plan. `dropped` is against another plan, whose measures and beds these are. */
  state: "open" | "possible" | "dropped";
  measures: Measure[];
  /** The most at one time. */
  beds: number;
  /** In another plan, where they differ. */
  bedsBefore?: number;
}

export interface MapSite {
  site: Site;
  /** `candidate` is for maps that show no plan. Forced sites are told by their own `status`. */
  state: "open" | "unused" | "candidate" | "closed";
  /** The share of its capacity that is lost. */
  disruption?: number;
  /** Against another plan. */
  change?: "gained" | "lost";
  /** At an existing hospital that measures add to, or did in another plan. */
  raise?: Raise;
}

export type FlowKind = Flow["kind"];
export type MapFlow = Pick<Flow, "kind" | "from" | "to" | "amount">;

export interface RegionMapProps {
  study: MapStudy;
  /** Names the map for screen readers. */
  label: string;
  shading?: Shading;
  sites?: MapSite[];
  /** Only those of the selected place are drawn, until the planner asks for all. */
  flows?: MapFlow[];
  /** Draws only the districts and sites with these ids, and the flows that start or end at one. */
  only?: ReadonlySet<string>;
  selectedSite?: string;
  onSelectSite?(id: string): void;
  selectedDistrict?: string;
  /** With no id, the selection is cleared. */
  onSelectDistrict?(id: string | undefined): void;
  /** Lets candidates be dragged, or moved with the arrow keys. */
  onMoveSite?(id: string, position: Position): void;
  /** While set, a click on the ground picks a position, as does Enter at the crosshair. */
  onPlace?(position: Position): void;
  /** For paper: no panning, zooming or controls. */
  still?: boolean;
  /** Controls for the bar above the map. */
  toolbar?: ReactNode;
  /** A panel that floats over the map's end side. */
  children?: ReactNode;
  /** Must give the map its height. */
  className?: string;
}
