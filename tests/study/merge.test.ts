import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { markGiven } from "@/lib/study/assumptions";
import { mergeStudies } from "@/lib/study/merge";
import { parseStudy } from "@/lib/study/parse";
import type { Study } from "@/lib/study/schema";
import { setFields } from "@/lib/study/tables/cells";
import { addMeasures } from "@/lib/study/tables/measures";
import { setHorizon, setPeriods } from "@/lib/study/tables/periods";
import { addDistrict, addSeverity, removePlace } from "@/lib/study/tables/rows";
import { addScenario, setDemand, setDisruption } from "@/lib/study/tables/scenarios";
import { loadCase } from "../support/cases";

const tiny = loadCase("tiny");
const small = loadCase("small");
const setBeds = (id: string, beds: number) => (study: Study) => setFields(study, "hospitals", id, { beds });
const NEW_DISTRICT = { name: "New", lat: 35, lon: 51, population: 1000, areaKm2: 1 };
const [scenario, severity] = [small.scenarios[0].id, small.severities[0].id];
const demandOf = (study: Study, district: string) => study.scenarios[0].demand[severity][district];

function merged(base: Study, mine: Study, theirs: Study) {
  const { study, clashes } = mergeStudies(base, mine, theirs);
  return { study: parseStudy(study), clashes };
}

describe("merging", () => {
  it("sees a clash between removing a row and changing it", () => {
    const removed = { ...tiny, hospitals: tiny.hospitals.slice(1) };
    const changed = setBeds("h1", 1)(tiny);
    expect(mergeStudies(tiny, removed, changed).clashes).toMatchObject([{ item: "Hospital 1", mine: undefined }]);
    expect(mergeStudies(tiny, changed, removed).clashes).toMatchObject([{ item: "Hospital 1", theirs: undefined }]);
  });

  it("keeps the rows that each has added, under any id", () => {
    const adding = (id: string) => ({ ...tiny, medicines: [...tiny.medicines, { id, price: 1 }] });
    const { study, clashes } = mergeStudies(tiny, adding("constructor"), adding("zinc"));
    expect(study.medicines.slice(2).map(({ id }) => id)).toEqual(["zinc", "constructor"]);
    expect(clashes).toEqual([]);
  });

  it("drops no one's change without reporting it", () => {
    const ids = tiny.hospitals.map(({ id }) => id);
    const changes = fc.dictionary(fc.constantFrom(...ids), fc.nat(2));
    const apply = (beds: Record<string, number>) =>
      Object.entries(beds).reduce((study: Study, [id, count]) => setBeds(id, count)(study), tiny);
    let clashed = 0;
    const property = fc.property(changes, changes, (mine, theirs) => {
      const { study, clashes } = mergeStudies(tiny, apply(mine), apply(theirs));
      expect(study).toEqual(apply({ ...theirs, ...mine }));
      const overridden = ids.filter((id) => id in mine && id in theirs && mine[id] !== theirs[id]);
      expect(clashes.map((clash) => clash.theirs)).toEqual(overridden.map((id) => theirs[id]));
      clashed += overridden.length;
    });
    fc.assert(property, { seed: 7 });
    expect(clashed).toBeGreaterThan(50);
  });
});

describe("changes that reach all through a study", () => {
  it("gives one's new district a place in the other's new severity and new scenario", () => {
    const mine = addDistrict(small, NEW_DISTRICT);
    const theirs = addSeverity(addScenario(small, { ...small.scenarios[0], id: "new" }), { id: "new", minCoverage: 0 });
    const { study, clashes } = merged(small, mine, theirs);
    expect(clashes).toEqual([]);
    expect(study.scenarios.at(-1)!.demand.new[mine.districts.at(-1)!.id]).toEqual(Array(small.periods).fill(0));
  });

  it("keeps a scenario that each has added", () => {
    const adding = (id: string) => addScenario(small, { ...small.scenarios[0], id, probability: 0.2 });
    expect(merged(small, adding("a"), adding("b")).study.scenarios.slice(-2)).toMatchObject([{ id: "b" }, { id: "a" }]);
  });

  it("brings one's demand onto the other's periods", () => {
    const mine = setDemand(small, { scenario, severity, district: "d1", period: 0 }, 123);
    const longer = (study: Study) => setHorizon(study, { periods: 2, periodDays: 2 * small.periodDays });
    expect(merged(small, mine, longer(small))).toEqual({ study: longer(mine), clashes: [] });
  });

  it("asks before a cut in the periods drops the other's edit, and keeps either whole", () => {
    const editing = (period: number) => setDemand(small, { scenario, severity, district: "d1", period }, 123);
    const [late, cut] = [editing(small.periods - 1), setPeriods(small, 1)];
    expect(merged(small, late, cut)).toEqual({
      study: late,
      clashes: [{ section: "periods", mine: small.periods, theirs: 1 }],
    });
    expect(merged(small, cut, late)).toEqual({
      study: cut,
      clashes: [{ section: "periods", mine: 1, theirs: small.periods }],
    });
    expect(merged(small, cut, editing(0))).toEqual({ study: setPeriods(editing(0), 1), clashes: [] });
    expect(merged(small, cut, addDistrict(small, NEW_DISTRICT)).clashes).toEqual([]);
  });

  it("asks about a removed hospital that the other's new measure adds to, and either answer can be saved", () => {
    const adds = { h1: { beds: 5 }, h2: { beds: 7 } };
    const added = addMeasures(small, [{ measure: { id: "m", name: "Postpone", adds }, assumed: ["adds"] }]);
    const [removing, adding] = [
      merged(small, removePlace(small, "h1"), added),
      merged(small, added, removePlace(small, "h1")),
    ];
    expect([removing.clashes.length, removing.study.measures![0].adds]).toEqual([1, { h2: { beds: 7 } }]);
    expect([adding.clashes.length, adding.study]).toEqual([1, added]);
  });

  it("asks once about a removed place that the other has used, and keeps all of it or none", () => {
    const used = setDisruption(small, scenario, "h1", 0.123);
    const removed = removePlace(small, "h1");
    expect(merged(small, used, removed)).toMatchObject({ study: used, clashes: [{ section: "hospitals" }] });
    expect(merged(small, removed, used)).toEqual({
      study: removed,
      clashes: [expect.objectContaining({ mine: undefined })],
    });
  });

  it("keeps the demand of a district that wins over its removal", () => {
    const renamed = setFields(small, "districts", "d1", { name: "Renamed" });
    expect(merged(small, renamed, removePlace(small, "d1")).study).toEqual(renamed);
  });

  it("takes the plan and the ledger whole from whoever changed them, with no question about a site that they name", () => {
    const { id } = small.hospitals.find(({ temporary }) => temporary)!;
    const followed = {
      plan: "advice",
      periodDays: 7,
      periods: 1,
      open: { [id]: [1] },
      wasOpen: [],
      gap: 0,
      turnedAway: 0,
    };
    const line = {
      from: "2021-01-01",
      days: 7,
      items: [{ what: "opening", candidate: id, amount: 1 }],
      proposed: 1,
      confirmed: 1,
    };
    const theirs = { ...small, followed, ledger: ["care", "waste"].map((budget) => ({ ...line, budget })) };
    expect(merged(small, removePlace(small, id), theirs)).toEqual({ study: removePlace(theirs, id), clashes: [] });
  });

  it("lets each give one of a site's assumed values", () => {
    const base = { ...small, assumed: { h1: ["beds", "holdingCost"] } };
    const { study, clashes } = merged(base, markGiven(base, "h1", ["beds"]), markGiven(base, "h1", ["holdingCost"]));
    expect([study.assumed?.h1, clashes]).toEqual([undefined, []]);
  });

  it("never puts one upload's counts on another's dates", () => {
    const upload = (start: string, count: number) => ({
      ...small,
      admissions: { start, series: { [severity]: [count] } },
    });
    const mine = upload("2021-01-01", 2);
    const { study, clashes } = merged(upload("2021-01-01", 1), mine, upload("2021-06-01", 3));
    expect([study.admissions, clashes.length]).toEqual([mine.admissions, 1]);
  });
});

describe("undoing a cut in the periods", () => {
  const cut = setPeriods(small, 1);
  const undone = (now: Study) => merged(cut, now, small);

  it("brings the demand back after the periods were raised again", () => {
    expect(demandOf(setPeriods(cut, small.periods), "d1")).not.toEqual(demandOf(small, "d1"));
    expect(undone(setPeriods(cut, small.periods))).toEqual({ study: small, clashes: [] });
  });

  it("brings it back under a later number of periods, which stays and is reported", () => {
    const { study, clashes } = undone(setPeriods(cut, 9));
    expect(study).toEqual(setPeriods(small, 9));
    expect(clashes).toMatchObject([{ section: "periods" }]);
  });
});
