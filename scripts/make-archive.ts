/** `npm run archive -- linux|windows [FOLDER]` builds one file that holds Node and all else, for a machine with no network. */
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import packageJson from "@/package.json";
import { type Platform, PLATFORMS } from "./archive/platforms";
import { writeZip } from "./archive/zip";
import { lockedPackages } from "./support/lockfile";
import { inRoot, ROOT } from "./support/paths";
import { removeFolder, scratchFolder } from "./support/scratch";

/** Source maps and types, which are many of the files and are never run. */
const NEEDLESS = /\.(map|d\.[cm]?ts)$/;

function run(cwd: string, program: string, ...args: string[]): void {
  execFileSync(program, args, { cwd, stdio: ["ignore", "ignore", "inherit"] });
}

/** Gives the folder that holds the files of an npm package. */
function unpack(source: string, folder: string): string {
  mkdirSync(folder);
  run(ROOT, "npm", "pack", "--loglevel=warn", "--pack-destination", folder, source);
  run(folder, "tar", "-xzf", readdirSync(folder)[0]);
  return path.join(folder, "package");
}

function filesUnder(folder: string): string[] {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map((entry) => path.join(entry.parentPath, entry.name));
}

function addApp(app: string, { npmFlags }: Platform, scratch: string): void {
  renameSync(unpack(".", path.join(scratch, "app")), app);
  copyFileSync(inRoot("package-lock.json"), path.join(app, "package-lock.json"));
  run(
    app,
    "npm",
    "ci",
    "--omit=dev",
    "--ignore-scripts",
    "--no-bin-links",
    "--no-audit",
    "--loglevel=error",
    ...npmFlags,
  );
  // npm keeps a development tool, such as Prisma's command line, when a dependency names it as an optional peer.
  for (const [folder, { devOptional }] of lockedPackages()) if (devOptional) removeFolder(path.join(app, folder));
  for (const file of filesUnder(path.join(app, "node_modules"))) if (NEEDLESS.test(file)) rmSync(file);
}

/** The version that runs this script, and so the one that the checkout is tested on. */
function addNode(runtime: string, { node }: Platform, scratch: string): void {
  const fetchNode = (name: string, folder: string): string =>
    unpack(`${name}@${process.versions.node}`, path.join(scratch, folder));
  mkdirSync(runtime);
  copyFileSync(path.join(fetchNode(node.package, "node"), node.file), path.join(runtime, path.basename(node.file)));
  // Only the package for Linux has Node's licence.
  copyFileSync(path.join(fetchNode(PLATFORMS.linux.node.package, "licence"), "LICENSE"), path.join(runtime, "LICENSE"));
}

const [name, folder = "."] = process.argv.slice(2);
if (!Object.hasOwn(PLATFORMS, name)) throw new Error(`Name a platform: ${Object.keys(PLATFORMS).join(" or ")}.`);
const platform = PLATFORMS[name];
const archive = path.resolve(folder, `surgeplan-${packageJson.version}-${name}-x64.${platform.extension}`);
mkdirSync(folder, { recursive: true });

const scratch = scratchFolder();
try {
  const top = path.join(scratch, "surgeplan");
  mkdirSync(top);
  addNode(path.join(top, "runtime"), platform, scratch);
  addApp(path.join(top, "app"), platform, scratch);
  writeFileSync(path.join(top, platform.launcher.name), platform.launcher.text, { mode: 0o755 });
  copyFileSync(inRoot("dist/licences.md"), path.join(top, "licences.md"));
  // Windows extracts a zip file into a folder of its own, and another inside it would only lengthen every path.
  if (platform.extension === "zip") writeZip(archive, top, filesUnder(top));
  else run(scratch, "tar", "-czf", archive, "surgeplan");
  console.log(`Wrote ${archive} (${Math.round(statSync(archive).size / 1e6)} MB).`);
} finally {
  removeFolder(scratch);
}
