import { expect, it } from "vitest";
import { useBrowser, wholeBriefing } from "../support/browser";
import { loadCase } from "../support/cases";
import { handStudy, hospital } from "../support/hand-study";
import { storeStudy } from "../support/stored-study";

const browser = useBrowser();
const SENTENCE = "37 patients who are already in hospital have no working bed.";

it("shows a closed hospital's patients beside those with no bed, on the plan and the briefing", async () => {
  const tiny = loadCase("tiny");
  const closed = { ...tiny.hospitals[0], id: "shut", name: "Shut", status: "closed" as const, occupied: { mild: 37 } };
  const { id, solve } = await storeStudy({ ...tiny, hospitals: [...tiny.hospitals, closed] });
  await solve({ settings: {} });
  const page = await browser.newPage();
  for (const name of ["plan", "report"]) {
    await page.goto(`/studies/${id}/${name}`);
    await page.getByText(SENTENCE).waitFor();
    if (name === "report") await wholeBriefing(page);
    expect(await page.getByRole("definition").filter({ hasText: "and 37 already in hospital" }).count()).toBe(1);
  }
});

it("leads This week with those who have no bed today, where every new patient will get one", async () => {
  const hospitals = [hospital("full", 100, { occupied: { mild: 137 } }), hospital("roomy", 5000)];
  const { id, solve } = await storeStudy(handStudy({ hospitals }));
  await solve({ settings: {} });
  const page = await browser.newPage();
  await page.goto(`/studies/${id}`);
  expect(await page.getByRole("paragraph").filter({ hasText: SENTENCE }).innerText()).toBe(
    `${SENTENCE} Carrying on as now, there is a bed for every new patient, in every scenario.`,
  );
});

it("says at once who loses a bed when a full hospital is halved", async () => {
  const { id, solve } = await storeStudy(handStudy({ hospitals: [hospital("h", 720, { occupied: { mild: 589 } })] }));
  await solve({ settings: {} });
  const page = await browser.newPage();
  await page.goto(`/studies/${id}/plan?site=h`);
  await page.getByRole("textbox", { name: "Beds", exact: true }).fill("360");
  await page.keyboard.press("Enter");
  const headline = page.locator('[aria-label="The answer"][aria-busy="false"]').getByRole("heading", { name: /whole/ });
  expect(await headline.innerText()).toMatch(
    /^Worse on the whole\..* 229 patients who are already in hospital have no working bed\./,
  );
  const row = page.getByRole("row", { name: /In hospital with no working bed/ });
  expect(await row.getByRole("cell").allInnerTexts()).toEqual(["0", "229", "+229"]);
});
