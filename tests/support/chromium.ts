import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { chromium, type LaunchOptions } from "playwright-core";
import { ROOT } from "./cases";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:/Program Files/Google/Chrome/Application/chrome.exe",
  "C:/Program Files (x86)/Microsoft/Edge/Application/msedge.exe",
];

/** The Linux build that comes as an npm package, with the libraries and fonts that a bare server lacks. */
async function unpackChromium(): Promise<LaunchOptions> {
  const { default: packed } = await import("@sparticuz/chromium");
  // It unpacks the libraries by itself only on AWS.
  const { inflate } = await import("@/node_modules/@sparticuz/chromium/build/esm/lambdafs.js");
  const executablePath = await packed.executablePath();
  const libraries = await inflate(path.join(ROOT, "node_modules/@sparticuz/chromium/bin/al2023.tar.br"));
  const env = { LD_LIBRARY_PATH: path.join(libraries, "lib"), FONTCONFIG_PATH: path.join(tmpdir(), "fonts") };
  return { executablePath, env };
}

/** How to launch the machine's own Chromium or, failing that, the packaged one. */
export async function findChromium(): Promise<LaunchOptions> {
  const folders = process.env.PATH?.split(path.delimiter) ?? [];
  const onPath = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  const executablePath =
    process.env.SURGEPLAN_CHROMIUM ??
    [...onPath, ...USUAL_PLACES, chromium.executablePath()].find((file) => existsSync(file));
  if (executablePath) return { executablePath };
  if (process.platform === "linux" && process.arch === "x64") return unpackChromium();
  throw new Error("The browser tests need Chromium or Chrome. Install one, or set SURGEPLAN_CHROMIUM to its path.");
}
