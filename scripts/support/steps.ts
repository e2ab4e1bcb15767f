/** Build steps that run only when what they read has changed. */
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { inRoot, ROOT } from "./paths";

function filesUnder(source: string): string[] {
  if (!existsSync(inRoot(source))) return [];
  if (!statSync(inRoot(source)).isDirectory()) return [source];
  return readdirSync(inRoot(source))
    .sort()
    .flatMap((name) => filesUnder(path.join(source, name)));
}

/** Runs `step` unless the stamp in its `output` folder says that it already ran on these `sources`. */
function whenChanged(sources: string[], output: string, step: () => void): void {
  const hash = createHash("sha256");
  for (const file of sources.flatMap(filesUnder)) hash.update(file).update(readFileSync(inRoot(file)));
  const digest = hash.digest("hex");
  const stamp = inRoot(output, "sources.sha256");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  step();
  writeFileSync(stamp, digest);
}

/** Its output goes to standard error, which keeps that of `npm pack --json` clean. */
function runTool(script: string, args: string[], env: Record<string, string>): void {
  execFileSync(process.execPath, [inRoot("node_modules", script), ...args], {
    cwd: ROOT,
    env: { ...process.env, ...env },
    stdio: ["ignore", process.stderr, process.stderr],
  });
}

export function generatePrismaClient(): void {
  whenChanged(["prisma/schema.prisma"], "lib/db/generated", () =>
    // Generating never runs the schema engine. Naming any file as the engine keeps Prisma from downloading it.
    runTool("prisma/build/index.js", ["generate", "--no-hints"], {
      PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
      CHECKPOINT_DISABLE: "1",
    }),
  );
}

const PAGE_SOURCES = [
  "app",
  "components",
  "lib",
  "messages",
  "public",
  "docs/openapi.json",
  "proxy.ts",
  "instrumentation-client.ts",
];
const BUILD_SETTINGS = ["next.config.ts", "postcss.config.mjs", "package.json"];

export function buildPages(): void {
  whenChanged([...PAGE_SOURCES, ...BUILD_SETTINGS], ".next", () =>
    // Turbopack reaches packages through links that `npm pack` drops.
    runTool("next/dist/bin/next", ["build", "--webpack"], { NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" }),
  );
}
