import { CRS, latLng, type LatLngLiteral, Projection } from "leaflet";
import { lonNear } from "@/lib/study/outlines";
import type { Extent } from "./geometry";

/** Where a region crosses longitude 180, each place is drawn on the copy of the world that is nearest to its middle. */
export function crsAround([[, west], [, east]]: Extent): CRS {
  if (west >= -180 && east <= 180) return CRS.EPSG3857;
  const middle = 180 * Math.sign(west + east);
  const project = ({ lat, lng }: LatLngLiteral): unknown =>
    Projection.SphericalMercator.project(latLng(lat, lonNear(lng, middle)));
  return Object.assign(Object.create(CRS.EPSG3857) as CRS, {
    code: `EPSG:3857 around ${middle}`,
    projection: { ...Projection.SphericalMercator, project },
  });
}
