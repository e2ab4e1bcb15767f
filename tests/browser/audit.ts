/** What must hold of every page: it is accessible, names stay text, and it stays within its policy and its host. */
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { seriousViolations } from "../support/axe";

export const MARKUP = `<img src=x onerror="document.title='ran'">`;

/** Starts watching a page. The function returned checks what it shows now, and all that it has done so far. */
export async function auditor(page: Page, baseURL: string) {
  const breaches: string[] = [];
  page.on("request", (request) => {
    const { protocol, origin, pathname } = new URL(request.url());
    if (protocol.startsWith("http") && (origin !== baseURL || pathname.endsWith("/x"))) breaches.push(request.url());
  });
  await page.exposeFunction("reportBreach", (breach: string) => breaches.push(breach));
  await page.addInitScript(`addEventListener("securitypolicyviolation", (event) =>
    reportBreach([event.violatedDirective, event.blockedURI, event.sourceFile].join(" ")))`);

  return async function audit(view: string, { axe = true } = {}) {
    await page.locator("main .animate-spin").first().waitFor({ state: "detached" });
    await page.waitForFunction(() => document.title !== "");
    if (axe) expect.soft(await seriousViolations(page), view).toEqual([]);
    expect.soft(await page.locator("img[onerror]").count(), view).toBe(0);
    expect.soft(breaches.splice(0), view).toEqual([]);
  };
}
