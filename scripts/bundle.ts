/** Bundles the command line and each `*.thread.ts` into dist/, out of sight of Next's bundler. */
import { mkdirSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import packageJson from "@/package.json";
import { listLicences } from "./support/licences";
import { inRoot, ROOT } from "./support/paths";
import { generatePrismaClient } from "./support/steps";

/** Each of these is many files, which every command and thread would otherwise load one by one. */
const BUNDLED = /^(d3-array|es-toolkit|zod|@turf\/.*)$/;
const EXTERNAL = Object.keys(packageJson.dependencies).filter((name) => !BUNDLED.test(name));

async function bundle(name: string, source: string): Promise<void> {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: { [name]: source },
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    external: EXTERNAL,
    platform: "node",
    format: "esm",
    target: "node20",
    write: false,
  });
  // Chunks first and by renaming, so that a thread starting now never loads half a build.
  for (const file of outputFiles.toReversed()) {
    mkdirSync(path.dirname(file.path), { recursive: true });
    writeFileSync(`${file.path}.${process.pid}`, file.contents);
    renameSync(`${file.path}.${process.pid}`, file.path);
  }
}

generatePrismaClient();
const threads = readdirSync(inRoot("lib"), { recursive: true, encoding: "utf8" }).filter((file) =>
  file.endsWith(".thread.ts"),
);
const outcomes = await Promise.allSettled([
  bundle("cli", "lib/cli/main.ts"),
  ...threads.map((file) => bundle(path.basename(file, ".ts"), path.join("lib", file))),
]);
writeFileSync(inRoot("dist/licences.md"), listLicences());
if (outcomes.some(({ status }) => status === "rejected")) process.exitCode = 1;
