const ROUNDING = 1e-9;

/** The limit that keeps an objective from getting worse than `value`, but for rounding. */
export function holdAt(value: number): number {
  return value + ROUNDING * Math.abs(value);
}
