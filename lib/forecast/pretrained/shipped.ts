/** The file that `npm run train` writes. Only the forecast's thread imports it. */
import { mapValues } from "es-toolkit";
import type { Weights } from "../network/network";
import stored from "./weights.json";

export type StoredWeights = Record<keyof Weights, { rows: number; columns: number; values: number[] }>;

export function restored(weights: StoredWeights): Weights {
  return mapValues(weights, (matrix) => ({ ...matrix, values: Float32Array.from(matrix.values) }));
}

export const SHIPPED: Weights[] = (stored as StoredWeights[]).map(restored);
