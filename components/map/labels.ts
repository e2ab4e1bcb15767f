/** Which names the map writes, and where, so that none hides another or a site. Positions are in pixels. */
import { type Box, placeLabels, wallsAround } from "@/components/charts/place-labels";

export interface Spot {
  id: string;
  x: number;
  y: number;
}

export interface Label extends Spot {
  text: string;
  /** `major` and `minor` are for sites, which are placed first and in that order. */
  style: "major" | "minor" | "district";
}

export interface PlacedLabel extends Label {
  lines: string[];
  box: Box;
}

export const LINE_HEIGHT = 12;
const LETTERS_IN_A_LINE = 17;
const MOST_LINES = 3;
/** How far a name may go from its place. A site's keeps a line to it. */
const REACH = { major: 120, minor: 72, district: 18 };

/** What is in brackets, such as a date, stays on one line. */
function wrapped(text: string): string[] {
  const lines: string[] = [];
  for (const word of text.trim().split(/\s+(?![^(]*\))/)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < LETTERS_IN_A_LINE) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES - 1), `${lines[MOST_LINES - 1]}…`] : lines;
}

/** `view` is given by its top left corner. A label that finds no room in it is left out. */
export function layOutLabels(
  labels: Label[],
  obstacles: Box[],
  view: Box,
  widthOf: (line: string, style: Label["style"]) => number,
): PlacedLabel[] {
  const placed: PlacedLabel[] = [];
  for (const style of ["major", "minor", "district"] as const) {
    const some = labels
      .filter((label) => label.style === style)
      .map((label) => ({ ...label, lines: wrapped(label.text) }));
    const boxes = some.map(({ x, y, lines }) => ({
      x,
      y,
      width: Math.max(...lines.map((line) => widthOf(line, style))),
      height: LINE_HEIGHT * lines.length,
    }));
    const taken = [...obstacles, ...wallsAround(view), ...placed.map(({ box }) => box)];
    placeLabels(boxes, taken, REACH[style]).forEach((box, index) => box && placed.push({ ...some[index], box }));
  }
  return placed;
}
