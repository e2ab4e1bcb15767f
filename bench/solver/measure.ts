/** Runs one solve in a process of its own, so that its time and memory are the whole process's. */
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { once } from "es-toolkit";
import { buildSync } from "esbuild";
import type { z } from "zod";
import type { ParameterChanges } from "@/lib/milp/parameters";
import type { solveSettingsSchema } from "@/lib/model/result";
import { packagePath } from "@/lib/package-root";
import type { Study } from "@/lib/study/schema";

export type Settings = z.input<typeof solveSettingsSchema>;

export interface Order {
  settings: Settings;
  threads?: number;
  parameters?: ParameterChanges;
  /** Asks for the advice from a plain HiGHS MIP. */
  baseline?: boolean;
}

export interface Measurement {
  isComplete: boolean;
  isInfeasible: boolean;
  /** The worst of its plans. Nothing if it has none. */
  gap?: number;
  seconds: number;
  peakMegabytes: number;
}

/** Bundled like the command, so that compiling TypeScript is no part of its time or memory. */
const solveOnce = once((): string => {
  const outfile = packagePath("node_modules/.cache/bench/solve-once.mjs");
  const entryPoints = [path.join(import.meta.dirname, "solve-once.ts")];
  buildSync({ entryPoints, outfile, bundle: true, platform: "node", format: "esm", external: ["highs"] });
  return outfile;
});

export async function measure(study: Study, order: Order): Promise<Measurement> {
  const folder = mkdtempSync(path.join(tmpdir(), "surgeplan-bench-"));
  try {
    const file = path.join(folder, "study.json");
    writeFileSync(file, JSON.stringify(study));
    const args = [solveOnce(), file, JSON.stringify(order)];
    return JSON.parse((await promisify(execFile)(process.execPath, args)).stdout);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function describe({ isComplete, isInfeasible, gap, seconds }: Measurement): string {
  const time = `${seconds.toFixed(1)} s`;
  if (isComplete) return isInfeasible ? `${time}, infeasible` : time;
  return `stopped after ${time}, ${gap === undefined ? "with no plan" : `at ${(100 * gap).toFixed(1)}%`}`;
}
