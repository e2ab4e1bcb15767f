import { expect, it } from "vitest";
import { countEstimates, listPlaceFields, listRules } from "@/lib/summary/assumptions";
import { MEDICINE, RESOURCE, SEVERITY } from "@/lib/study/fields/patients";
import { BUDGETS, PARAMETERS, POLICY } from "@/lib/study/fields/settings";
import { everyField } from "../study/every-field";
import { measureStudy, TWO_PHASES } from "../support/measure-study";
import { study as given } from "./worked-case";

const study = {
  ...given,
  assumed: { k: ["supply"], f: ["admits", "beds", "lat", "lon"], parameters: ["costPerMinute"], budgets: ["waste"] },
};

it("counts a rule as assumed when it is marked so or left to its default", () => {
  const rules = Object.fromEntries(listRules(study).map(({ path, ...rule }) => [path, rule]));
  expect(rules).toMatchObject({
    care: { value: 2115, assumed: false },
    waste: { value: 5000, assumed: true },
    costPerMinute: { value: 1, assumed: true },
    "loads.waste": { value: 10, assumed: false },
    "loads.patients": { value: 1, assumed: true },
    maxPatientMinutes: { value: Infinity, assumed: true },
  });
});

it("lists every declared rule, so that a new one cannot be left out of a briefing", () => {
  const listed = new Set(
    listRules({ ...everyField, policy: { fairness: "patients" } }).map(({ path }) => path.split(".")[0]),
  );
  const declared = [SEVERITY, MEDICINE, RESOURCE, BUDGETS, PARAMETERS, POLICY].flatMap(Object.keys);
  expect(declared.filter((name) => !listed.has(name))).toEqual(["id", "fittedStay", "id", "id", "name", "unit"]);
});

it("lists a stay that was fitted once, as estimated until another is typed", () => {
  const staysOf = (stayDays: number) =>
    listRules({ ...given, severities: [{ ...given.severities[0], stayDays, fittedStay: 9 }] }).filter(({ path }) =>
      /stay/i.test(path),
    );
  expect(staysOf(9)).toMatchObject([{ path: "stayDays", value: 9, estimated: true }]);
  expect(staysOf(8)).toMatchObject([{ path: "stayDays", value: 8, estimated: false }]);
});

it("lists every assumed field of a site, whether or not it is a number", () => {
  expect(listPlaceFields(study).filter(({ assumed }) => assumed > 0)).toEqual([
    { kind: "temporaryHospital", path: "beds", range: [40, 40], places: 1, assumed: 1 },
    { kind: "temporaryHospital", path: "admits", places: 1, assumed: 1 },
    { kind: "temporaryHospital", path: "position", places: 1, assumed: 1 },
    { kind: "distributionCenter", path: "supply.pill", range: [70, 200], places: 1, assumed: 1 },
  ]);
});

it("lists the measures by their totals, and the value that is assumed from their costs", () => {
  const phased = measureStudy({ measures: TWO_PHASES, assumed: { m2: ["adds"], m1: ["postpones"] } });
  const rows = listPlaceFields(phased).filter(({ kind }) => kind === "measure");
  expect(rows.filter(({ assumed }) => assumed > 0)).toEqual([
    { kind: "measure", path: "postpones", range: [40, 40], places: 2, assumed: 1 },
    { kind: "measure", path: "beds", range: [20, 40], places: 2, assumed: 1 },
  ]);
  expect(rows.map(({ path }) => path)).toEqual(expect.arrayContaining(["bedLimits.ICU", "pool", "periodCost"]));
  expect(listRules(phased).find(({ path }) => path === "valuePerPatient")).toMatchObject({ assumed: true });
});

it("counts what was estimated", () => {
  // Of the ten links, only those from the two hospitals straight to the disposal center have no given time.
  expect(countEstimates(study)).toEqual({ minutes: [2, 10], risk: [5, 5], exposure: [2, 2] });
});
