import fc from "fast-check";
import { expect, it } from "vitest";
import { own } from "@/lib/own";
import { applyEdits } from "@/lib/study/apply-edits";
import type { Study } from "@/lib/study/schema";
import { setFields } from "@/lib/study/tables/cells";
import { addMeasures, removeMeasure } from "@/lib/study/tables/measures";
import { setPeriods } from "@/lib/study/tables/periods";
import { addDistrict, addSeverity, removePlace, removeSeverity } from "@/lib/study/tables/rows";
import { setDemand } from "@/lib/study/tables/scenarios";
import { addEdit } from "@/lib/what-if/edit-list";
import { loadCase } from "../support/cases";
import { useDatabase } from "../support/database";
import { shareStudy } from "./editors";

useDatabase();
const tiny = loadCase("tiny");
const AT = { lat: 35.7, lon: 51.4 };
const [scenario, severity] = [tiny.scenarios[0].id, tiny.severities[0].id];

const addHospital = (name: string) => (study: Study) => applyEdits(study, [addEdit(study, "hospital", AT, name)]);
const addNamedDistrict = (name: string) => (study: Study) =>
  addDistrict(study, { ...AT, name, population: 1000, areaKm2: 1 });

it.each([
  ["hospitals", addHospital],
  ["districts", addNamedDistrict],
] as const)("keeps both of the %s that two planners add at once, with no question", async (list, add) => {
  const { editor, load } = await shareStudy(tiny);
  const tabs = [editor(), editor()];
  tabs.forEach((tab, at) => tab.edit(add(`New ${at}`)));
  expect(await Promise.all(tabs.map(({ queue }) => queue.settled()))).toEqual([true, true]);
  const added = (await load()).study[list].slice(tiny[list].length);
  expect(added.map(({ name }) => name).sort()).toEqual(["New 0", "New 1"]);
});

it("keeps a what-if's added hospital apart from one that the study gains later", () => {
  const study = applyEdits(addHospital("In the study")(tiny), [addEdit(tiny, "hospital", AT, "In the what-if")]);
  expect(study.hospitals.slice(-2).map(({ name }) => name)).toEqual(["In the study", "In the what-if"]);
});

/** What the steps below can change: "item" → that it exists, and "item/field" → its value. An item goes by its name. */
function factsOf({ hospitals, districts, severities, scenarios, periods, measures = [] }: Study) {
  return new Map<string, unknown>([
    ["periods", periods],
    ...[...severities, ...measures].map(({ id }) => [id, true]),
    ...hospitals.flatMap(({ name, beds }) => [
      [name, true],
      [`${name}/beds`, beds],
    ]),
    ...districts.flatMap(({ id, name }) => [
      [name, true],
      [`${name}/demand`, own(scenarios[0].demand[severity], id)![0]],
    ]),
  ]);
}

/** Each takes a number that no other step has. */
const STEPS: Record<string, (study: Study, pick: <Item>(items: Item[]) => Item, unique: number) => Study> = {
  addHospital: (study, _, unique) => addHospital(`H${unique}`)(study),
  addDistrict: (study, _, unique) => addNamedDistrict(`D${unique}`)(study),
  addSeverity: (study, _, unique) => addSeverity(study, { id: `S${unique}`, minCoverage: 0 }),
  addMeasure(study, pick, unique) {
    const hosts = study.hospitals.filter(({ temporary }) => !temporary);
    const adds = Object.fromEntries(
      hosts.map(({ id }) => [id, { beds: 5, bedLimits: { [pick(study.severities).id]: 0 } }]),
    );
    return addMeasures(study, [
      { measure: { id: `M${unique}`, adds, needs: study.measures?.at(-1)?.id }, assumed: ["adds"] },
    ]);
  },
  removeMeasure: (study, pick) => (study.measures ? removeMeasure(study, pick(study.measures).id) : study),
  setBeds: (study, pick, beds) => setFields(study, "hospitals", pick(study.hospitals).id, { beds }),
  setDemand: (study, pick, unique) =>
    setDemand(study, { scenario, severity, district: pick(study.districts).id, period: 0 }, unique),
  setPeriods: (study, pick) => setPeriods(study, pick([1, 2, 3, 4])),
  removeHospital: (study, pick) => (study.hospitals.length > 1 ? removePlace(study, pick(study.hospitals).id) : study),
  removeDistrict: (study, pick) => (study.districts.length > 1 ? removePlace(study, pick(study.districts).id) : study),
  removeSeverity: (study, pick) =>
    study.severities.length > 1 ? removeSeverity(study, pick(study.severities.slice(1)).id) : study,
};

const turn = fc.record({
  who: fc.nat(1),
  steps: fc.array(fc.tuple(fc.constantFrom(...Object.keys(STEPS)), fc.nat(11)), { minLength: 1, maxLength: 3 }),
  keep: fc.constantFrom("mine", "theirs"),
});

it("loses nothing that was acknowledged, unless a planner was asked and chose so", async () => {
  const seen = { turns: 0, merged: 0, asked: 0, facts: 0 };
  const property = fc.asyncProperty(fc.array(turn, { minLength: 5, maxLength: 8 }), async (turns) => {
    const { editor, load } = await shareStudy(tiny);
    const tabs = [editor(), editor()];
    let stored = factsOf(tiny);
    let unique = 10_000;
    for (const { who, steps, keep } of turns) {
      // Each tab sees only what its own last save brought, so it is behind whenever the other has had a turn.
      const { queue, edit, shown } = tabs[who];
      for (const [step, choice] of steps) {
        expect(edit((study) => STEPS[step](study, (items) => items[choice % items.length], unique++))).toEqual([]);
      }
      const [base, mine] = [factsOf(shown.study), factsOf(queue.state.draft!)];
      const asked = new Set<string>();
      while (!(await queue.settled())) {
        expect(queue.state).toMatchObject({ status: "conflict" });
        for (const { section, item, field } of queue.state.clashes) {
          const district = section === "scenarios" && shown.study.districts.find(({ id }) => field.endsWith(`.${id}`));
          asked.add(district ? district.name : (item ?? section));
        }
        queue.keep(keep);
      }

      const now = factsOf((await load()).study);
      for (const fact of new Set([...stored.keys(), ...mine.keys(), ...now.keys()])) {
        const [was, my, their] = [base, mine, stored].map((facts) => facts.get(fact));
        const changes = [my, their].filter((value) => value !== was);
        if (asked.has(fact.split("/")[0])) expect([my, their], fact).toContain(now.get(fact));
        else for (const value of changes.length > 0 ? changes : [was]) expect(now.get(fact), fact).toBe(value);
        seen.facts += changes.length;
      }
      stored = now;
      seen.turns++;
      seen.merged += Number(queue.state.merged);
      seen.asked += Math.sign(asked.size);
    }
  });
  await fc.assert(property, { seed: 29, numRuns: 40, endOnFailure: true });
  expect(seen.merged).toBeGreaterThan(50);
  expect(seen.asked).toBeGreaterThan(10);
  expect(seen.facts).toBeGreaterThan(1000);
});
