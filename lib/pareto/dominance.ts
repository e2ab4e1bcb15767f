const TOLERANCE = 1e-9;

/** No worse in any objective, but for rounding. */
export function covers(a: readonly number[], b: readonly number[]): boolean {
  return a.every(
    (value, objective) => value <= b[objective] || value - b[objective] <= TOLERANCE * Math.abs(b[objective]),
  );
}

/** Of equal items, the first stays. */
export function nonDominated<T>(items: readonly T[], objectivesOf: (item: T) => readonly number[]): T[] {
  let kept: T[] = [];
  for (const item of items) {
    const objectives = objectivesOf(item);
    if (kept.some((other) => covers(objectivesOf(other), objectives))) continue;
    kept = [...kept.filter((other) => !covers(objectives, objectivesOf(other))), item];
  }
  return kept;
}
