import { memoize, range } from "es-toolkit";

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

const STEP_PIXELS = 3;

function overlap(a: Box, b: Box): boolean {
  return Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;
}

/** Nearest first, and sideways sooner than up or down. */
const gridOfMoves = memoize((steps: number): [x: number, y: number][] => {
  const line = range(2 * steps + 1).map((index) => index - steps);
  const cost = ([x, y]: [number, number]): number => x ** 2 + 2 * y ** 2;
  return line.flatMap((x) => line.map((y): [number, number] => [x, y])).sort((a, b) => cost(a) - cost(b));
});

/**
 * Moves each label, given by its centre, clear of the obstacles and of earlier labels.
 * One that finds no room within `reach` pixels is left out.
 */
export function placeLabels(labels: Box[], obstacles: Box[], reach: number): (Box | undefined)[] {
  const moves = gridOfMoves(Math.floor(reach / STEP_PIXELS));
  const taken = [...obstacles];
  return labels.map((label) => {
    const moved = ([x, y]: [number, number]): Box => ({
      ...label,
      x: label.x + x * STEP_PIXELS,
      y: label.y + y * STEP_PIXELS,
    });
    const reachable = { ...label, width: label.width + 2 * reach, height: label.height + 2 * reach };
    const near = taken.filter((other) => overlap(reachable, other));
    const move = moves.find((each) => {
      const box = moved(each);
      return !near.some((other) => overlap(box, other));
    });
    const place = move && moved(move);
    if (place) taken.push(place);
    return place;
  });
}

/** Obstacles that keep labels inside an area, which is given by its top left corner. */
export function wallsAround({ x, y, width, height }: Box): Box[] {
  return gridOfMoves(1)
    .slice(1)
    .map(([across, down]) => ({ x: x + width * (across + 0.5), y: y + height * (down + 0.5), width, height }));
}
