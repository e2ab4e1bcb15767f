import { type LaunchOptions, launchApp } from "@/scripts/support/launch";
import type { ServerSettings } from "@/lib/runtime/config";
import { shared } from "./shared";

export type { App } from "@/scripts/support/launch";

/**
 * The one server that test files share, or the one at `SURGEPLAN_TEST_URL`. It has the example, unsolved.
 * Make studies of your own on it, and leave the example as it is.
 */
export async function sharedApp() {
  return { url: process.env.SURGEPLAN_TEST_URL ?? (await shared("app")) };
}

/** A server of the caller's own, on the production build and a new database. The caller stops it. */
export async function startApp({
  example = "none",
  env,
  args,
}: LaunchOptions & { example?: ServerSettings["example"] } = {}) {
  await shared("pages");
  return launchApp({ args, env: { SURGEPLAN_EXAMPLE: example, ...env } });
}
