import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, it, onTestFinished } from "vitest";
import type { StudyRecord } from "@/lib/api/schemas";
import { caller } from "@/scripts/support/http";
import { startApp } from "../support/app";
import { useBrowser } from "../support/browser";
import { loadCase } from "../support/cases";
import { storeStudy } from "../support/stored-study";

const browser = useBrowser();
const study = loadCase("tiny");

it("lets a candidate be dragged, but not a hospital that exists", async () => {
  const stored = await storeStudy(study);
  await stored.solve({ settings: { limits: {} } });
  const page = await browser.newPage();
  await page.goto(`/studies/${stored.id}/plan`);
  await page.locator('[data-state="unused"]').first().waitFor();

  const markerOf = (id: string) => page.locator(`[data-site="${id}"]`);
  // Picking a site can change the legend's height, and so the map's scale. A place is therefore a share of the way from r1 to u1.
  const placeOf = (id: string) =>
    page.evaluate((id) => {
      const [site, north, south] = [id, "r1", "u1"].map(
        (each) =>
          document.querySelector(`[data-site="${each}"]`)!.closest(".leaflet-marker-icon")!.getBoundingClientRect().y,
      );
      return { share: (site - north) / (south - north), pixels: south - north };
    }, id);
  /** Gives a measure of how far it went, in pixels at the first scale. */
  async function dragSouth(id: string) {
    const before = await placeOf(id);
    await markerOf(id).hover();
    const { x, y, width, height } = (await markerOf(id).boundingBox())!;
    await page.mouse.down();
    await page.mouse.move(x + width / 2, y + height / 2 + 60, { steps: 4 });
    // Without a pause, Leaflet would fling the map on.
    await page.waitForTimeout(100);
    await page.mouse.up();
    return async () => ((await placeOf(id)).share - before.share) * before.pixels;
  }

  const candidateMoved = await dragSouth("t1");
  await page.getByRole("heading", { name: "1 edit", exact: true }).waitFor();
  await expect.poll(candidateMoved, { timeout: 60_000 }).toBeGreaterThan(40);
  await page.getByRole("heading", { name: /with no bed/ }).waitFor();
  await page.locator('[aria-label="The answer"][aria-busy="false"]').waitFor();
  const hospitalMoved = await dragSouth("h1");
  expect(Math.abs(await hospitalMoved())).toBeLessThan(5);
  expect(await page.getByRole("heading", { name: "1 edit", exact: true }).count()).toBe(1);
});

it("draws tiles from the server that is named at start-up, with its credit as text", async () => {
  const tiles = createServer((_, response) => {
    response.setHeader("Content-Type", "image/svg+xml");
    response.end('<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"/>');
  }).listen(0, "127.0.0.1");
  await once(tiles, "listening");
  onTestFinished(() => void tiles.close());
  const credit = "<b>Tiles</b> by the ministry";
  const app = await startApp({
    env: {
      SURGEPLAN_TILE_URL: `http://127.0.0.1:${(tiles.address() as AddressInfo).port}/{z}/{x}/{y}.svg`,
      SURGEPLAN_TILE_ATTRIBUTION: credit,
    },
  });
  onTestFinished(() => app.stop());

  const { id } = await caller(app.url).json<StudyRecord>("POST", "/api/studies", study);
  const page = await browser.newPage({ baseURL: app.url });
  await page.goto(`/studies/${id}/plan`);
  expect(await page.locator("img.leaflet-tile-loaded").first().getAttribute("src")).toMatch(/\/\d+\/\d+\/\d+\.svg$/);
  expect(await page.getByText(credit).isVisible()).toBe(true);
});
