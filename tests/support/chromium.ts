import { existsSync } from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:/Program Files/Google/Chrome/Application/chrome.exe",
  "C:/Program Files (x86)/Microsoft/Edge/Application/msedge.exe",
];

export async function findChromium() {
  if (process.env.SURGEPLAN_CHROMIUM) return process.env.SURGEPLAN_CHROMIUM;
  const folders = process.env.PATH?.split(path.delimiter) ?? [];
  const onPath = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  const installed = [...onPath, ...USUAL_PLACES, chromium.executablePath()].find((file) => existsSync(file));
  if (installed) return installed;
  throw new Error("The browser tests need Chromium or Chrome. Install one, or set SURGEPLAN_CHROMIUM to its path.");
}
