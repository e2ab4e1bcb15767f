/** For each binary, in the problem's order: 0, 1 or FREE. */
export type Fixing = Int8Array;
export const FREE = -1;

const INTEGRALITY = 1e-9;

/** The free binaries that an LP leaves neither 0 nor 1. */
export function fractionalBinaries(fixing: Fixing, levels: Float64Array): number[] {
  return [...fixing.keys()].filter(
    (binary) => fixing[binary] === FREE && levels[binary] > INTEGRALITY && levels[binary] < 1 - INTEGRALITY,
  );
}

/** A move of local search: the binaries that it flips. */
export type Flips = number[];

export const singleFlips = (fixing: Fixing): Flips[] => Array.from(fixing, (_, binary) => [binary]);
