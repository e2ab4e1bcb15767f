import { spawn } from "node:child_process";
import { log } from "@/lib/runtime/log";

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { win32: "explorer.exe", darwin: "open" };

export function openBrowser(url: string): void {
  spawn(OPENERS[process.platform] ?? "xdg-open", [url], { stdio: "ignore", detached: true })
    .on("error", () => log.warn(`No browser could be opened. Open ${url} in one.`))
    .unref();
}
