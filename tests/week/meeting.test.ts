import { describe, expect, it } from "vitest";
import { applyEdits } from "@/lib/study/apply-edits";
import type { Study } from "@/lib/study/schema";
import { summarisePlan } from "@/lib/summary/summarise";
import { followedFrom } from "@/lib/week/followed";
import { accountsOf } from "@/lib/week/ledger";
import { agendaOf, moneyOf } from "@/lib/week/meeting/agenda";
import { areasOf } from "@/lib/week/meeting/areas";
import { bedOutlooks, lastWeekOf } from "@/lib/week/meeting/beds";
import { obstacleOf } from "@/lib/week/meeting/obstacle";
import { choicesOf, pinsFor, toggled } from "@/lib/week/meeting/own-list";
import { district, field, handStudy, hospital, patients, twoSeverities } from "../support/hand-study";
import { useSolver } from "../support/use-solver";

const { solve } = useSolver();
const near = (value: number) => expect.closeTo(value, 3);
const weekly = (changes: Partial<Study>) =>
  handStudy({ periodDays: 7, parameters: { stayDays: 7, valuePerPatient: 1000 }, ...changes });

async function advised(study: Study) {
  const [plan] = (await solve(study, { bestValue: true, gap: 0 })).plans;
  const summary = summarisePlan(study, plan);
  const agenda = agendaOf(study, plan.open, summary);
  return { plan, summary, agenda, list: agenda.map(({ verb, candidate }) => `${verb} ${candidate.id}`) };
}

describe("how full", () => {
  const admissions = { start: "2024-01-01", series: { mild: [...Array(7).fill(8), ...Array(7).fill(10), 99] } };
  const study = weekly({
    ...patients([120, 160, 200]),
    startDate: "2024-01-15",
    admissions,
    hospitals: [
      hospital("h", 100, { occupied: { mild: 60 } }),
      field("open", 20, { openNow: true, occupied: { mild: 10 } }),
      field("ordered", 30, { ordered: true, leadDays: 7 }),
      field("new", 50, { leadDays: 14 }),
    ],
  });

  it("counts the beds that are open today, and those on order and planned from when they are ready", () => {
    const [{ inUse, beds, ahead }] = bedOutlooks(study, { open: [1, 2, 3], ordered: [2, 3], new: [3] });
    expect([inUse, beds]).toEqual([70, 120]);
    expect(ahead.map(({ day, needed, open, onOrder, planned }) => [day, needed, open, onOrder, planned])).toEqual([
      [7, 120, 120, 120, 120],
      [14, 160, 120, 150, 150],
      [21, 200, 120, 150, 200],
    ]);
  });

  it("takes the past from the counts, or else from the stay, and never from days after the first", () => {
    expect(bedOutlooks(study, {})[0]).toMatchObject({ isPastCounted: false });
    expect(bedOutlooks(study, {})[0].past.at(-1)).toEqual({ day: 0, inUse: 70 });
    const inBed = { mild: [...Array(12).fill(null), 61, 66, 500] };
    expect(bedOutlooks({ ...study, admissions: { ...admissions, inBed } }, {})[0]).toMatchObject({
      isPastCounted: true,
      past: [
        { day: -1, inUse: 61 },
        { day: 0, inUse: 66 },
      ],
    });
    expect(lastWeekOf(study)).toEqual({ admitted: 70, growth: 0.25 });
    expect(lastWeekOf({ ...study, startDate: "2024-02-01" })).toBeUndefined();
  });

  it("gives each severity the beds that no other lies in", () => {
    const hospitals = [hospital("h", 100, { bedLimits: { severe: 20 }, occupied: { mild: 50, severe: 15 } })];
    const outlooks = bedOutlooks(weekly({ ...twoSeverities(1, 1), hospitals }), {});
    expect(outlooks.map(({ inUse, beds }) => [inUse, beds])).toEqual([
      [50, 85],
      [15, 20],
    ]);
  });

  it("takes no bed from ICU for the ward patients that a hospital has too many of", () => {
    const hospitals = [hospital("h", 100, { bedLimits: { severe: 20 }, occupied: { mild: 110, severe: 15 } })];
    expect(bedOutlooks(weekly({ ...twoSeverities(1, 1), hospitals }), {}).map(({ beds }) => beds)).toEqual([85, 15]);
  });
});

describe("today's list", () => {
  const hall = (id: string, buildCost: number) => field(id, 50, { buildCost, periodCost: 10, leadDays: 14 });
  const study = weekly({
    ...patients([130, 130, 180, 180]),
    budgets: { care: 5000 },
    hospitals: [
      hospital("h", 100),
      field("kept", 30, { openNow: true, periodCost: 5 }),
      field("idle", 30, { openNow: true, periodCost: 900 }),
      hall("cheap", 100),
      hall("dear", 300),
    ],
  });

  it("orders, stands down and keeps, with the money that the ledger's accounts give", async () => {
    const { plan, summary, agenda, list } = await advised(study);
    expect(list).toEqual(["order cheap", "standDown idle", "keep kept"]);
    expect(agenda[0].stakes).toMatchObject({ cost: 120, use: { patients: near(100), chance: 1 } });
    expect(agenda[2].stakes).toMatchObject({ cost: 20, use: { patients: near(120), chance: 1 } });
    const accounts = accountsOf({ ...study, followed: followedFrom(study, plan) });
    expect(accounts).toEqual([{ budget: "care", spent: 0, planned: 140, left: 5000 }]);
    expect(moneyOf(study, summary, agenda)).toEqual([{ ...accounts[0], today: 120 }]);
  });

  it.each([
    [["cheap"], ["standDown idle", "keep kept"]],
    [["dear"], ["order cheap", "order dear", "standDown idle", "keep kept"]],
    [["idle"], ["order cheap", "keep idle", "keep kept"]],
  ])("holds to the planner's list when %s is turned over, and orders nothing in its place", async (ids, wanted) => {
    const choices = ids.reduce(toggled, choicesOf(study, (await advised(study)).plan.open));
    const { plan, summary } = await advised(applyEdits(study, pinsFor(study, choices)));
    const list = agendaOf(study, plan.open, summary).map(({ verb, candidate }) => `${verb} ${candidate.id}`);
    // The planner's list may make another open hall needless.
    const chosen = (lines: string[]) => lines.filter((line) => !line.endsWith("kept")).sort();
    expect(chosen(list)).toEqual(chosen(wanted));
  });

  it("adds a phase with the one that it needs, and strikes one with those that need it", () => {
    const phase = { periodCost: 1, adds: { h: { beds: 10 } } };
    const measures = [
      { id: "first", ...phase },
      { id: "second", ...phase, needs: "first" },
    ];
    const both = toggled(choicesOf(weekly({ measures }), {}), "second");
    expect(both.map(({ isListed }) => isListed)).toEqual([true, true]);
    expect(toggled(both, "first").map(({ isListed }) => isListed)).toEqual([false, false]);
  });
});

describe("what holds us back", () => {
  const obstacle = async (changes: Partial<Study>) => {
    const study = weekly(changes);
    const { plan, summary } = await advised(study);
    return obstacleOf(study, plan.open, summary);
  };

  it("is nothing where everyone gets a bed", async () => expect(await obstacle(patients([90]))).toBeUndefined());

  it("is ICU, to which halls do not add", async () => {
    const hospitals = [
      hospital("h", 100, { bedLimits: { severe: 10 } }),
      field("hall", 50, { bedLimits: { severe: 0 }, periodCost: 1 }),
    ];
    const measures = [{ id: "m", periodCost: 1, adds: { h: { beds: 2, bedLimits: { severe: 2 } } } }];
    const icu = { kind: "bedLimit", item: "severe", period: 1 };
    expect((await obstacle({ ...twoSeverities(20, 30), hospitals }))?.first).toEqual({ ...icu, relief: "none" });
    expect((await obstacle({ ...twoSeverities(20, 30), hospitals, measures }))?.first?.relief).toBe("noHall");
  });

  it("is ICU also where some hospitals are full, as long as every ward patient has a bed", async () => {
    const hospitals = ["a", "b"].map((id) => hospital(id, 20, { bedLimits: { severe: 0 } }));
    hospitals.push(hospital("c", 10, { bedLimits: { severe: 10 } }));
    expect((await obstacle({ ...twoSeverities(40, 30), hospitals }))?.first).toMatchObject({ kind: "bedLimit" });
  });

  it("names what the plan does without", async () => {
    const hospitals = [
      hospital("h", 100),
      field("cheap", 10, { periodCost: 1 }),
      field("dear", 10, { buildCost: 1e9 }),
    ];
    expect((await obstacle({ ...patients([150, 150]), hospitals }))?.unused).toEqual(["dear"]);
  });

  it.each([
    ["late", { leadDays: 7 }],
    ["dear", { buildCost: 1e9 }],
    ["all", { periodCost: 1 }],
  ])("says why more beds do not help: %s", async (relief, more) => {
    const hospitals = [hospital("h", 100), field("hall", 10, more)];
    expect((await obstacle({ ...patients([150, 150]), hospitals }))?.first).toMatchObject({ kind: "beds", relief });
  });
});

it("gives each region's share in use, and the period in which it fills", async () => {
  const at = (lat: number) => ({ lat, lon: 0 });
  const study = weekly({
    periods: 2,
    districts: [
      { ...district("n1"), ...at(10), region: "North" },
      { ...district("n2"), ...at(10.1), region: "North" },
      { ...district("s"), ...at(0), region: "South" },
    ],
    hospitals: [
      hospital("north", 100, { ...at(10), occupied: { mild: 30 } }),
      hospital("south", 100, { occupied: { mild: 80 } }),
    ],
    scenarios: [{ id: "s", probability: 1, demand: { mild: { n1: [50, 100], n2: [0, 0], s: [60, 60] } } }],
  });
  expect(areasOf(study, (await advised(study)).summary)).toEqual([
    { name: "North", districts: ["n1", "n2"], inUse: 30, beds: 100, fills: 2 },
    { name: "South", districts: ["s"], inUse: 80, beds: 100, fills: undefined },
  ]);
});
