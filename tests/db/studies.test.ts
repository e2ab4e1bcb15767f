import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { getRevision, listHistory } from "@/lib/db/history";
import { createStudy, getStudy, listStudies, revertStudy, saveStudy, setStudyState } from "@/lib/db/studies";
import { createWhatIf, listWhatIfs, saveWhatIf, setWhatIfDeleted } from "@/lib/db/what-ifs";
import { packagePath } from "@/lib/package-root";
import { parseStudy } from "@/lib/study/parse";
import type { Study } from "@/lib/study/schema";
import { loadCase } from "../support/cases";
import { useDatabase } from "../support/database";

useDatabase();

const tiny = loadCase("tiny");
const stored = async (study: Study) => (await getStudy((await createStudy(study, null)).id)).study;
const withBeds = (study: Study, beds: number) => ({
  ...study,
  hospitals: study.hospitals.with(0, { ...study.hospitals[0], beds }),
});

describe("a stored study comes back the same", () => {
  const example = parseStudy(JSON.parse(readFileSync(packagePath("examples/tehran.json"), "utf8")));
  const { routes, ...withoutRoutes } = tiny;

  it.each<[string, Study]>([
    ["every option", loadCase("tiny-every-option")],
    ["the example", example],
    ["no routes", withoutRoutes],
    ["an empty list of routes", { ...tiny, routes: [] }],
    ["a route with no way through", { ...tiny, routes: [{ ...routes![0], minutes: null }] }],
  ])("%s", async (_name, study) => {
    expect(await stored(study)).toStrictEqual(study);
  });

  it("any number and any text", async () => {
    const amount = fc.double({ min: 0, max: 1e15, noNaN: true });
    const text = fc.string({ unit: "binary" }).filter((value) => !value.includes("\0"));
    const property = fc.asyncProperty(amount, amount, text, async (beds, count, name) => {
      const study: Study = {
        ...withBeds(tiny, beds),
        name,
        transferCenters: tiny.transferCenters.map((site) => ({ ...site, name, processingCost: count })),
        admissions: { start: "2021-01-01", series: { [tiny.severities[0].id]: [count] }, notes: [name] },
      };
      expect(await stored(study)).toStrictEqual(study);
    });
    await fc.assert(property, { seed: 1, numRuns: 25, examples: [[0.1 + 0.2, 1234.5678901234567, '{"a":1}']] });
  });

  it("ids that mean something to JavaScript or to Prisma, in their order", async () => {
    const ids = ["toJSON", "$type", "value", "constructor", "prisma__type", "set"];
    const medicines = [...tiny.medicines, ...ids.map((id) => ({ id, price: 1 }))];
    const supply = Object.fromEntries(ids.map((id, index) => [id, index]));
    const study = {
      ...tiny,
      medicines,
      distributionCenters: tiny.distributionCenters.map((site) => ({ ...site, supply })),
    };
    const read = await stored(study);
    expect(JSON.stringify(read.distributionCenters[0].supply)).toBe(JSON.stringify(supply));
  });
});

describe("working as a team", () => {
  it("lets one of several saves on the same revision through, and refuses the rest", async () => {
    const { id, revision } = await createStudy(tiny, null);
    const saves = await Promise.allSettled(
      [1, 2, 3, 4].map((beds) => saveStudy(id, { revision, study: withBeds(tiny, beds) }, `Planner ${beds}`)),
    );
    const accepted = saves.filter((save) => save.status === "fulfilled");
    expect(accepted).toHaveLength(1);
    expect(saves.filter((save) => save.status === "rejected" && save.reason.kind === "conflict")).toHaveLength(3);
    expect(await getStudy(id)).toEqual(accepted[0].value);
  });

  it("records who changed what, and goes back to an earlier revision", async () => {
    const { id } = await createStudy(tiny, "First");
    const edited = {
      ...withBeds(tiny, 7),
      name: "Renamed",
      budgets: { ...tiny.budgets, care: 5 },
      routes: tiny.routes!.slice(1),
    };
    await saveStudy(id, { revision: 1, study: edited }, "Second");
    await revertStudy(id, { revision: 2, to: 1 }, "First");

    const history = await listHistory(id);
    expect(history.map(({ action, by, revision }) => [action, by, revision])).toEqual([
      ["reverted", "First", 3],
      ["edited", "Second", 2],
      ["created", "First", 1],
    ]);
    const [{ name, beds }] = tiny.hospitals;
    const [{ from, to }] = tiny.routes!;
    expect(history[1].changes).toEqual([
      { type: "changed", section: "name", before: tiny.name, after: "Renamed" },
      { type: "changed", section: "hospitals", item: name, field: "beds", before: beds, after: 7 },
      { type: "removed", section: "routes", item: `${from} → ${to}` },
      { type: "changed", section: "budgets", field: "care", before: tiny.budgets!.care, after: 5 },
    ]);
    expect((await getStudy(id)).study).toStrictEqual(tiny);
    expect(await getRevision(id, 2)).toStrictEqual(edited);
  });

  it("makes a revision for a new order, and none for the same content", async () => {
    const { id } = await createStudy(tiny, null);
    expect((await saveStudy(id, { revision: 1, study: tiny }, null)).revision).toBe(1);
    const study = { ...tiny, hospitals: tiny.hospitals.toReversed() };
    await saveStudy(id, { revision: 1, study }, null);
    expect(await getStudy(id)).toMatchObject({ revision: 2, study });
  });

  it("keeps the stored study when a save is unsound", async () => {
    const { id } = await createStudy(tiny, null);
    const study = { ...tiny, hospitals: [...tiny.hospitals, tiny.hospitals[0]] };
    await expect(saveStudy(id, { revision: 1, study }, null)).rejects.toThrow(/hospitals\[\d+\]\.id/);
    expect((await getStudy(id)).study).toStrictEqual(tiny);
  });

  it("undoes the deletion of a study and of a what-if", async () => {
    const { id } = await createStudy(tiny, null);
    const whatIf = await createWhatIf(id, { name: "More demand", edits: [{ type: "demand", factor: 1.2 }] }, null);
    await setWhatIfDeleted(whatIf.id, true, null);
    await setStudyState(id, "deleted", null);
    expect((await listStudies()).map((study) => study.id)).not.toContain(id);
    expect(await listWhatIfs(id)).toEqual([]);
    await expect(saveStudy(id, { revision: 1, study: withBeds(tiny, 1) }, null)).rejects.toMatchObject({
      kind: "notFound",
    });

    expect((await setStudyState(id, "active", null)).study).toStrictEqual(tiny);
    await setWhatIfDeleted(whatIf.id, false, null);
    expect(await listWhatIfs(id)).toEqual([whatIf]);
  });

  it("refuses a stale save of a what-if", async () => {
    const { id } = await createWhatIf((await createStudy(tiny, null)).id, { name: "A", edits: [] }, null);
    await saveWhatIf(id, { name: "B", edits: [], revision: 1 }, null);
    await expect(saveWhatIf(id, { name: "C", edits: [], revision: 1 }, null)).rejects.toMatchObject({
      kind: "conflict",
    });
  });
});
