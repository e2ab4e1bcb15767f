import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { FAMILIES } from "@/lib/planning/model/labels";
import { ROOT } from "../support/cases";

it("lists every constraint family in the manual", () => {
  const manual = readFileSync(path.join(ROOT, "docs/model.md"), "utf8");
  expect(Object.keys(FAMILIES).filter((family) => !manual.includes(`| \`${family}\` |`))).toEqual([]);
});
