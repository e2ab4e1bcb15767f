import { execFileSync } from "node:child_process";

/** Threads and the command line run from dist/, so the tests bundle the current source first. */
export default function setup() {
  if (!process.env.SURGEPLAN_TEST_SKIP_BUILD) execFileSync("npm", ["run", "--silent", "bundle"], { stdio: "inherit" });
}
