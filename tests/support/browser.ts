import { type Browser, type BrowserContext, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, expect } from "vitest";
import { sharedApp } from "./app";
import { shared } from "./shared";

/** Only catches a hang: the machine may be busy with another test's solve. */
const WAIT_MS = 120_000;

/** The briefing's annex is drawn a part at a time. */
export const WHOLE_BRIEFING = "article:has(> [aria-busy]):not(:has([aria-busy=true]))";

export async function wholeBriefing(page: Page) {
  await page.locator(WHOLE_BRIEFING).waitFor();
}

/** Gives the tests of a file a Chromium. Call it at the top of the file. An uncaught error in a page fails the file. */
export function useBrowser() {
  let browser: Browser | undefined;
  const pageErrors: string[] = [];

  beforeAll(async () => {
    browser = await chromium.launch({
      ...JSON.parse(await shared("chromium")),
      args: ["--disable-gpu", "--disable-quic"],
    });
  });
  afterAll(async () => {
    await browser?.close();
    expect(pageErrors).toEqual([]);
  });

  return {
    /** A page with cookies of its own, on the shared app unless `baseURL` says otherwise. */
    async newPage(options: BrowserContextOptions = {}) {
      const context: BrowserContext = await browser!.newContext({
        viewport: { width: 1366, height: 768 },
        locale: "en",
        ...options,
        baseURL: options.baseURL ?? (await sharedApp()).url,
      });
      context.setDefaultTimeout(WAIT_MS);
      context.on("weberror", (failure) => pageErrors.push(`${failure.page()?.url()}: ${failure.error().message}`));
      return context.newPage();
    },
  };
}
