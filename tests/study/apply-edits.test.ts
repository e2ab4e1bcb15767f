import { describe, expect, it } from "vitest";
import { applyEdits, replayEdits } from "@/lib/study/apply-edits";
import { handStudy } from "../support/hand-study";
import type { Edit } from "@/lib/study/edits";
import { networkOf, routeFinder } from "@/lib/study/network";
import { valuePerPatientOf } from "@/lib/study/patient-value";
import { loadCase } from "../support/cases";

const study = loadCase("tiny-every-option");
const field = { id: "new", name: "Arena", lat: 35.7, lon: 51.4, temporary: true, beds: 50 };

describe("applyEdits", () => {
  it("applies edits in order and never changes the unedited study", () => {
    const before = structuredClone(study);
    const edited = applyEdits(study, [
      { type: "addHospital", site: field },
      { type: "site", id: "new", set: { beds: 80, status: "open" } },
      { type: "site", id: "h1", set: { beds: 115 } },
      { type: "move", id: "t2", lat: 35.6, lon: 51.3 },
      { type: "disrupt", id: "h2", level: 1 },
      { type: "demand", factor: 2 },
      { type: "budget", budget: "care", amount: 5 },
      { type: "minCoverage", severity: "severe", value: 0.1 },
      { type: "parameters", set: { stayDays: 7 } },
      { type: "policy", set: { fairness: "horizon" } },
    ]);
    expect(study).toEqual(before);
    expect(edited.hospitals.at(-1)).toEqual({ ...field, beds: 80, status: "open" });
    expect(edited.hospitals[0]).toEqual({ ...study.hospitals[0], beds: 115 });
    expect(edited.budgets).toEqual({ care: 5, waste: 31556 });
    expect(edited.severities.map(({ minCoverage }) => minCoverage)).toEqual([0.3, 0.1]);
    expect(edited.parameters).toEqual({ ...study.parameters, stayDays: 7, valuePerPatient: valuePerPatientOf(study) });
    expect(edited.policy).toEqual({ ...study.policy, fairness: "horizon" });
  });

  it("lifts a budget", () => {
    expect(applyEdits(study, [{ type: "budget", budget: "care", amount: null }]).budgets).toEqual({ waste: 31556 });
  });

  it("scales the demand of all districts, or of one", () => {
    const { demand } = applyEdits(study, [
      { type: "demand", factor: 2 },
      { type: "demand", factor: 0.25, district: "d2" },
    ]).scenarios[0];
    expect(demand.mild).toEqual({ d1: [244.8, 217.6], d2: [63.7, 63.05], d3: [208.4, 195] });
  });

  it("disrupts a site in every scenario, or in one", () => {
    const levels = (edit: Edit) => applyEdits(study, [edit]).scenarios.map(({ disruption }) => disruption?.h1);
    expect(levels({ type: "disrupt", id: "h1", level: 0.5 })).toEqual([0.5, 0.5]);
    expect(levels({ type: "disrupt", id: "h1", level: 0.5, scenario: "s2" })).toEqual([0.17, 0.5]);
  });

  it("estimates a moved site's routes and exposure again, and keeps the others'", () => {
    const moved = applyEdits(study, [{ type: "move", id: "t2", lat: 35.685, lon: 51.4458 }]);
    const network = networkOf(moved);
    expect(network.minutes("h1", "t2")).toEqual({ value: 0, estimated: true });
    expect(routeFinder(moved)("t2", "u1")).toBeUndefined();
    expect(moved.hospitals.find(({ id }) => id === "t2")).not.toHaveProperty("exposure");
    expect(network.minutes("h1", "t1")).toEqual({ value: 27.3, estimated: false });
  });

  it("gives an added site the mean disruption of its kind", () => {
    const { scenarios } = applyEdits(study, [{ type: "addHospital", site: field }]);
    expect(scenarios[0].disruption?.new).toBeCloseTo((0.19 + 0.01) / 2, 12);
    expect(scenarios[1].disruption?.new).toBeCloseTo((0.1 + 0.12) / 2, 12);
  });

  it("stops calling a value assumed once it is set", () => {
    const assumed = { h1: ["beds", "holdingCost"], h2: ["beds"], k2: ["supply"], budgets: ["care", "waste"] };
    const edited = applyEdits({ ...study, assumed }, [
      { type: "site", id: "h1", set: { beds: 1 } },
      { type: "site", id: "k2", set: { supply: { naproxen: 1, famotidine: 293 } } },
      { type: "budget", budget: "waste", amount: 1 },
      { type: "addHospital", site: field, assumed: ["beds"] },
    ]);
    expect(edited.assumed).toEqual({
      h1: ["holdingCost"],
      h2: ["beds"],
      k2: ["supply.famotidine"],
      new: ["beds"],
      budgets: ["care"],
    });
  });

  it.each<[Edit, string]>([
    [{ type: "site", id: "constructor", set: { beds: 1 } }, 'the study has no site "constructor"'],
    [{ type: "move", id: "d1", lat: 0, lon: 0 }, 'the study has no site "d1"'],
    [{ type: "disrupt", id: "h1", level: 1, scenario: "s9" }, 'the study has no scenario "s9"'],
    [{ type: "demand", factor: 1, district: "d9" }, 'the study has no district "d9"'],
    [{ type: "minCoverage", severity: "grave", value: 1 }, 'the study has no severity "grave"'],
    [{ type: "addHospital", site: { ...field, id: "d1" } }, 'the study already has a place "d1"'],
    [{ type: "site", id: "k1", set: { beds: 1 } }, "distributionCenters[0].beds: unknown field"],
    [{ type: "site", id: "h1", set: { bedLimits: { grave: 1 } } }, 'there is no severity "grave"'],
    [{ type: "site", id: "u1", set: { processingCost: [1, 2, 3] } }, "has 3 values for 2 periods"],
    [{ type: "demand", factor: 1e15 }, "scenarios[0].demand.mild.d1[0]"],
  ])("names the edit that does not fit: %j", (edit, message) => {
    const apply = () => applyEdits(study, [{ type: "demand", factor: 1 }, edit]);
    expect(apply).toThrow(/^edits\[1\]: /);
    expect(apply).toThrow(message);
  });
});

describe("replayEdits", () => {
  it("keeps the edits that fit around one that does not", () => {
    const replay = replayEdits(study, [
      { type: "site", id: "h1", set: { beds: 1 } },
      { type: "site", id: "gone", set: { beds: 2 } },
      { type: "site", id: "h2", set: { beds: 3 } },
    ]);
    expect(replay.study.hospitals.slice(0, 2).map(({ beds }) => beds)).toEqual([1, 3]);
    expect([...replay.misfits.keys()]).toEqual([1]);
  });
});

it("sets a route's values, and adds the route only with its minutes", () => {
  const study = handStudy({ routes: [{ from: "d", to: "h", minutes: 10, source: "osrm" }] });
  const routesAfter = (from: string, to: string, set: object) =>
    applyEdits(study, [{ type: "route", from, to, set }]).routes;
  expect(routesAfter("d", "h", { risk: 2 })).toEqual([{ from: "d", to: "h", minutes: 10, risk: 2, source: "osrm" }]);
  expect(routesAfter("d", "h", { minutes: null })).toEqual([{ from: "d", to: "h", minutes: null }]);
  expect(routesAfter("h", "d", { minutes: 3 })).toHaveLength(2);
  expect(() => routesAfter("h", "d", { risk: 2 })).toThrow("routes[1].minutes");
});

describe("measures and the value", () => {
  const hall = { ...field, id: "hall", periodCost: 500 };
  const priced = handStudy({ hospitals: [...handStudy().hospitals, hall] });

  it("adds a measure with its marks, edits it, and names one that does not fit", () => {
    const measure = { id: "m", periodCost: 5, adds: { h: { beds: 10 } } };
    const { study: edited, misfits } = replayEdits(priced, [
      { type: "addMeasure", measure, assumed: ["periodCost", "adds"] },
      { type: "measure", id: "m", set: { periodCost: 7, status: "open" } },
      { type: "measure", id: "gone", set: { periodCost: 7 } },
      { type: "addMeasure", measure: { id: "hall" } },
      { type: "addMeasure", measure: { id: "n", adds: { nowhere: { beds: 1 } } } },
    ]);
    expect(edited.measures).toEqual([{ ...measure, periodCost: 7, status: "open" }]);
    expect(edited.assumed?.m).toEqual(["adds"]);
    expect([...misfits.values()].map(({ code }) => code)).toEqual(["whatif.missing", "whatif.taken", "whatif.unfit"]);
  });

  it("keeps the study's assumed value when an edit would move it", () => {
    const edited = applyEdits(priced, [{ type: "site", id: "hall", set: { beds: 500 } }]);
    expect(edited.parameters.valuePerPatient).toBe(valuePerPatientOf(priced));
    expect(edited.assumed).toEqual({ parameters: ["valuePerPatient"] });
    expect(applyEdits(priced, [{ type: "parameters", set: { valuePerPatient: 3 } }]).parameters.valuePerPatient).toBe(
      3,
    );
  });
});
