/** The tests that need other programs, or take too long for every change. docs/testing.md lists them. */
import { defineConfig } from "vitest/config";
import all from "./vitest.config.js";

export default defineConfig({
  ...all,
  test: { ...all.test, include: ["tests/slow/*.slow.ts"], maxWorkers: 1, testTimeout: 3_600_000 },
});
