/** The volume that points dominate up to a reference point, all objectives minimised. */
export function hypervolume(points: number[][], reference: number[]): number {
  const last = reference.length - 1;
  if (last === 0) return Math.max(0, ...points.map(([value]) => reference[0] - value));
  const sorted = points.filter((point) => point[last] < reference[last]).sort((a, b) => a[last] - b[last]);
  return sorted.reduce((volume, point, index) => {
    const thickness = (sorted[index + 1] ?? reference)[last] - point[last];
    return volume + thickness * hypervolume(sorted.slice(0, index + 1), reference.slice(0, last));
  }, 0);
}
