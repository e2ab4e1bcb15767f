export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

function overlap(a: Box, b: Box): boolean {
  return Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;
}

const NUDGES = [0, -1, 1].flatMap((y) => [0, -1, 1].map((x) => [x, y]));

/** Moves each label, given by its centre, clear of the obstacles and earlier labels. One with no room is left out. */
export function placeLabels(labels: Box[], obstacles: Box[], nudgePixels = [9, 18]): (Box | undefined)[] {
  const taken = [...obstacles];
  return labels.map((label) => {
    const place = nudgePixels
      .flatMap((pixels) => NUDGES.map(([x, y]) => ({ ...label, x: label.x + x * pixels, y: label.y + y * pixels })))
      .find((box) => !taken.some((other) => overlap(box, other)));
    if (place) taken.push(place);
    return place;
  });
}

/** Obstacles that keep labels inside an area, which is given by its top left corner. */
export function wallsAround({ x, y, width, height }: Box): Box[] {
  return NUDGES.slice(1).map(([across, down]) => ({
    x: x + width * (across + 0.5),
    y: y + height * (down + 0.5),
    width,
    height,
  }));
}
