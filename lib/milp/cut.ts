/** Σ values × columns ≥ limit, in the presolved problem's units. */
export interface Cut {
  columns: Int32Array;
  values: Float64Array;
  limit: number;
}

/** Coefficients below this share of a cut's largest are taken at their bounds. */
const NEGLIGIBLE = 1e-8;

/** The cut divided by its largest coefficient, and that coefficient. Returns nothing if it says nothing. */
export function normalised(
  terms: [column: number, value: number][],
  limit: number,
  lower: Float64Array,
  upper: Float64Array,
): [Cut, number] | undefined {
  const largest = terms.reduce((most, [, value]) => Math.max(most, Math.abs(value)), 0) || Math.abs(limit);
  const kept = terms.filter(([column, value]) => {
    if (Math.abs(value) >= NEGLIGIBLE * largest) return true;
    if (value !== 0) limit -= value * (value > 0 ? upper[column] : lower[column]);
    return false;
  });
  if (!Number.isFinite(limit / largest)) return undefined;
  const columns = Int32Array.from(kept, ([column]) => column);
  return [
    { columns, values: Float64Array.from(kept, ([, value]) => value / largest), limit: limit / largest },
    largest,
  ];
}

export function violation({ columns, values, limit }: Cut, solution: Float64Array): number {
  let rest = limit;
  for (let place = 0; place < columns.length; place++) rest -= values[place] * solution[columns[place]];
  return rest;
}
