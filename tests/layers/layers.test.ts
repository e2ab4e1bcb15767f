import { readdirSync, readFileSync } from "node:fs";
import path from "node:path/posix";
import ts from "typescript";
import { expect, it } from "vitest";
import { ROOT } from "../support/cases";

/** A folder directly under `lib` or `components`, or a file that lies there. */
const layerOf = (file: string) =>
  file
    .split("/")
    .slice(0, 2)
    .join("/")
    .replace(/\.tsx?$/, "");

/** Every import of one layer by another, those of types included. */
function importsBetweenLayers(root: string) {
  return readdirSync(`${ROOT}/${root}`, { recursive: true, encoding: "utf8" })
    .map((file) => `${root}/${file.replaceAll("\\", "/")}`)
    .filter((file) => /\.tsx?$/.test(file))
    .flatMap((file) =>
      ts
        .preProcessFile(readFileSync(`${ROOT}/${file}`, "utf8"))
        .importedFiles.filter(({ fileName }) => /^(@\/|\.)/.test(fileName))
        .map(({ fileName }) => (fileName.startsWith("@/") ? fileName.slice(2) : path.join(file, "..", fileName)))
        .map((target) => ({ from: layerOf(file), to: layerOf(target), text: `${file} imports ${target}` })),
    )
    .filter(({ from, to }) => from !== to);
}

const imports = ["lib", "components"].flatMap(importsBetweenLayers);

/** One import for each step of a circle, or none if there is no circle. */
function findCircle(edges: typeof imports) {
  const cleared = new Set<string>();
  function search(layer: string, trail: typeof imports): typeof imports | undefined {
    const start = trail.findIndex(({ from }) => from === layer);
    if (start >= 0) return trail.slice(start);
    if (cleared.has(layer)) return undefined;
    for (const edge of edges.filter(({ from }) => from === layer)) {
      const circle = search(edge.to, [...trail, edge]);
      if (circle) return circle;
    }
    cleared.add(layer);
  }
  return (edges.map(({ from }) => search(from, [])).find(Boolean) ?? []).map(({ text }) => text);
}

it("has no folders that import each other, directly or through others", () => {
  expect(findCircle(imports)).toEqual([]);
});

it("would find such a circle", () => {
  const upwards = { from: "lib/study", to: "lib/http", text: "the wrong way" };
  expect(findCircle([...imports, upwards])).toContain("the wrong way");
});

it("keeps the pages out of lib", () => {
  expect(imports.filter(({ from, to }) => from.startsWith("lib/") && /^(app|components)\//.test(to))).toEqual([]);
});
