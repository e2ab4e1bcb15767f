import fc from "fast-check";
import { expect, it } from "vitest";
import type { Box } from "@/components/charts/place-labels";
import { layOutLabels } from "@/components/map/labels";

const view = { x: 0, y: 0, width: 600, height: 500 };
const widthOf = (line: string) => 6 * line.length;
const overlap = (a: Box, b: Box) =>
  Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;

it("writes names inside the map, over no other name and no site", () => {
  const label = fc.record({
    id: fc.uuid(),
    x: fc.nat(view.width),
    y: fc.nat(view.height),
    text: fc.lorem({ maxCount: 8 }),
    style: fc.constantFrom("major" as const, "minor" as const, "district" as const),
  });
  const property = fc.property(fc.array(label, { minLength: 5, maxLength: 30 }), (labels) => {
    const sites = labels.map(({ x, y }) => ({ x, y, width: 18, height: 18 }));
    const boxes = layOutLabels(labels, sites, view, widthOf).map(({ box }) => box);
    expect(boxes.length).toBeGreaterThan(0);
    for (const box of boxes) {
      expect([...boxes, ...sites].filter((other) => other !== box && overlap(box, other))).toEqual([]);
      expect(Math.min(box.x - box.width / 2, view.width - box.x - box.width / 2)).toBeGreaterThanOrEqual(0);
      expect(Math.min(box.y - box.height / 2, view.height - box.y - box.height / 2)).toBeGreaterThanOrEqual(0);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});

it.each(["(15 Nov)", "\u2067(۱۸ آبان)\u2069"])("keeps the date %s on one line", (date) => {
  const label = { id: "d", x: 300, y: 250, text: `Luxembourg ${date}`, style: "district" as const };
  expect(layOutLabels([label], [], view, widthOf)[0].lines).toEqual(["Luxembourg", date]);
});

it("names six field hospitals that stand on one spot", () => {
  const labels = [..."abcdef"].map((id) => ({
    id,
    x: 300,
    y: 250,
    text: "Central Exhibition Hall",
    style: "major" as const,
  }));
  expect(layOutLabels(labels, [{ x: 300, y: 250, width: 18, height: 18 }], view, widthOf)).toHaveLength(6);
});
