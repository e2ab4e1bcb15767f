export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Drops the words that every name starts with: "District 1" and "District 2" become "1" and "2". */
export function shortNames(names: string[]): string[] {
  const words = names.map((name) => name.trim().split(/\s+/));
  let shared = 0;
  while (words.length > 1 && words.every((name) => name.length > shared + 1 && name[shared] === words[0][shared])) {
    shared++;
  }
  return words.map((name) => name.slice(shared).join(" "));
}

function overlap(a: Box, b: Box): boolean {
  return Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;
}

const NUDGES = [0, -1, 1].flatMap((x) => [0, -1, 1].map((y) => [x, y]));
const NUDGE_PIXELS = [9, 18];

/** Moves each label, given by its centre, clear of the obstacles and earlier labels. One with no room is left out. */
export function placeLabels(labels: Box[], obstacles: Box[]): (Box | undefined)[] {
  const taken = [...obstacles];
  return labels.map((label) => {
    const place = NUDGE_PIXELS.flatMap((pixels) =>
      NUDGES.map(([x, y]) => ({ ...label, x: label.x + x * pixels, y: label.y + y * pixels })),
    ).find((box) => !taken.some((other) => overlap(box, other)));
    if (place) taken.push(place);
    return place;
  });
}
