import { expect, it } from "vitest";
import { exportModel } from "@/lib/planning/export/export-model";
import digests from "../fixtures/released-models.json";
import { loadCase } from "../support/cases";
import { modelDigest } from "./model-digest";

// The digests are of `export-model --max-time 1 --max-risk 1` in version 1.0.0.
it.each(Object.entries(digests))("exports the released model of %s", (name, digest) => {
  expect(modelDigest(exportModel(loadCase(name), { format: "mps", limits: { time: 1, risk: 1 } }))).toBe(digest);
});
