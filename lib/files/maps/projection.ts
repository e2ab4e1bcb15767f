import proj4 from "proj4";
import { isFields } from "@/lib/same";
import { refusal } from "../notices";
import type { Layer } from "./features";

export const isKnownProjection = (code: string): boolean => Boolean(proj4.defs(code));

/** The layer in WGS 84, to about a centimetre. `projection` is an EPSG code, or the text of a .prj file. */
export function inDegrees(layer: Layer, projection: string, file: string): Layer {
  try {
    const { inverse } = proj4(projection);
    const moved = (part: unknown): unknown => {
      if (isFields(part))
        return { type: part.type, coordinates: moved(part.coordinates), geometries: moved(part.geometries) };
      if (!Array.isArray(part)) return part;
      if (typeof part[0] !== "number") return part.map(moved);
      return inverse([part[0], part[1] as number]).map((degrees) => Number(degrees.toFixed(7)));
    };
    return { ...layer, geometries: layer.geometries.map(moved) };
  } catch {
    throw refusal("unknownProjection", { name: /"([^"]*)"/.exec(projection)?.[1] ?? projection }, { file });
  }
}
