import { describe, expect, it } from "vitest";
import { networkOf } from "@/lib/study/network";
import type { Boundary, Study } from "@/lib/study/schema";
import { loadCase } from "../support/cases";

/** A tenth of a degree along a meridian. */
const KM = 11.1195;
const DENSITY = 1000;

function study(boundary?: Boundary): Study {
  const base = loadCase("tiny-every-option");
  const site = (id: string, lat: number) => ({ id, name: id, lat, lon: 0 });
  return {
    ...base,
    districts: [{ ...site("d", 0), population: 50 * DENSITY, areaKm2: 50, boundary }],
    hospitals: [
      { ...site("h", 0.1), temporary: false, beds: 1 },
      { ...site("t", 0), temporary: true, beds: 1 },
    ],
    transferCenters: [{ ...site("l", 0.1), capacity: 1, processingCost: 0 }],
    disposalCenters: [{ ...site("r", 0), temporary: true, capacity: 1, processingCost: 0 }],
    routes: [
      { from: "h", to: "t", minutes: null },
      { from: "t", to: "l", minutes: 9, risk: 2 },
    ],
  };
}

describe("what a study leaves out", () => {
  it("estimates minutes from distance, and lets a given route win in its own direction", () => {
    const { minutes, risk } = networkOf(study());
    expect(minutes("d", "h")).toEqual({ value: expect.closeTo((KM * 1.35 * 60) / 25, 2), estimated: true });
    expect(minutes("h", "t")).toEqual({ value: null, estimated: false });
    expect(minutes("t", "h").estimated).toBe(true);
    expect(risk("t", "l")).toBe(2);
  });

  it("estimates route risk from the people within 500 m and the load", () => {
    const { risk } = networkOf(study());
    expect(risk("h", "r")).toBeCloseTo((KM * DENSITY * 0.004) / 200, 4);
    expect(risk("l", "r")).toBeCloseTo((KM * DENSITY * 0.004) / 1000, 4);
  });

  it("estimates exposure within 4, 3 and 1 km", () => {
    const { exposure } = networkOf(study());
    expect(["t", "r", "l", "h"].map((id) => exposure(id) / Math.PI / DENSITY)).toEqual(
      [16, 9, 1, 0].map((area) => expect.closeTo(area)),
    );
  });

  it("counts again where a district or a site has changed", () => {
    const base = study();
    const { risk } = networkOf(base);
    const crowded = { ...base, districts: [{ ...base.districts[0], population: 100 * DENSITY }] };
    const moved = { ...base, hospitals: base.hospitals.with(0, { ...base.hospitals[0], lat: 0.3 }) };
    expect([base, moved, crowded].map((each) => networkOf(each).risk("h", "r") / risk("h", "r"))).toEqual(
      [1, 3, 2].map((times) => expect.closeTo(times)),
    );
  });

  it("takes patients as far as their longest trip, and further only by a given route", () => {
    const minutes = (KM * 1.35 * 60) / 25;
    const takes = (maxPatientMinutes: number, routes: Study["routes"] = []) =>
      networkOf({ ...study(), parameters: { maxPatientMinutes }, routes }).takesPatients("d", "h");
    expect([takes(minutes + 0.01), takes(minutes - 0.01), takes(5)]).toEqual([true, false, false]);
    expect(takes(5, [{ from: "d", to: "h", minutes: 4 }])).toBe(true);
  });

  it("counts nobody outside the outlines", () => {
    const eastOnly: Boundary = {
      type: "Polygon",
      coordinates: [
        [
          [0, -1],
          [1, -1],
          [1, 1],
          [0, 1],
          [0, -1],
        ],
      ],
    };
    expect(networkOf(study(eastOnly)).exposure("t") / (16 * Math.PI * DENSITY)).toBeCloseTo(0.5, 1);
  });
});
