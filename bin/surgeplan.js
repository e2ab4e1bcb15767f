#!/usr/bin/env node
// Old versions of Node must get as far as the message, so this file uses nothing recent.
import { readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const root = path.resolve(fileURLToPath(import.meta.url), "../..");
const range = JSON.parse(readFileSync(path.join(root, "package.json"), "utf8")).engines.node;
const [major, minor] = process.versions.node.split(".").map(Number);

/** A part is `^MAJOR.MINOR` or `>=MAJOR.MINOR`. */
function allows(part) {
  const [leastMajor, leastMinor] = part.match(/\d+/g).map(Number);
  return major === leastMajor ? minor >= leastMinor : major > leastMajor && part.includes(">=");
}

if (range.split("||").some(allows)) {
  process.env.SURGEPLAN_ROOT = root;
  await import("../dist/cli.js");
} else {
  const wanted = range.replace(/\^(\d+)\.(\d+)/g, "$1 from $1.$2").replace(/>=([\d.]+)/, "$1 or later");
  console.error(
    `surgeplan: This is Node.js ${process.versions.node}. Install one of: ${wanted.replace(/ \|\|/g, ";")}.`,
  );
  process.exitCode = 1;
}
