/** What each technique of the search buys: it is turned off, on the family's tuning half. */
import { mean, memoize } from "es-toolkit";
import type { ParameterChanges } from "@/lib/milp/parameters";
import { isChosen } from "../choice";
import { familyVariant, TUNING_SEEDS } from "../solver/family";
import { measure, type Measurement, type Order } from "../solver/measure";
import { printTable } from "../table";

/** Stands for infinity, which JSON lacks. */
const NEVER = 1e9;

/** The longer work is done on fewer seeds. */
const WORK = {
  advice: { seeds: TUNING_SEEDS, threads: 1, settings: { bestValue: true, timeLimit: 30 } },
  options: { seeds: TUNING_SEEDS.slice(0, 7), threads: 2, settings: { timeLimit: 60 } },
  front: { seeds: TUNING_SEEDS.slice(0, 6), threads: 1, settings: { trade: "flows", grid: 2, timeLimit: 90 } },
} satisfies Record<string, Order & { seeds: number[] }>;
type Work = keyof typeof WORK;

const TECHNIQUES: [name: string, work: Work, off: ParameterChanges][] = [
  ["Pricing", "advice", { pricing: { isUsed: false } }],
  ["Parts", "advice", { lp: { smallestPart: NEVER } }],
  ["Twins", "advice", { lp: { startsFromTwins: false } }],
  ["Remembered answers", "advice", { lp: { remembered: 0 } }],
  ["The first choice's reserve", "advice", { benders: { reserve: 0 } }],
  ["Cuts at the root", "advice", { benders: { rootRounds: 0 } }],
  ["In-out stabilisation", "advice", { benders: { outShare: 1 } }],
  ["Tries between rounds of cuts", "advice", { benders: { roundsPerTry: NEVER } }],
  ["Cuts before an evaluation", "advice", { benders: { largeGain: -NEVER } }],
  ["Union cuts", "advice", { benders: { leastUnionGain: NEVER } }],
  ["Local search", "advice", { localSearch: { patience: 0 } }],
  ["Paired moves", "advice", { localSearch: { pairsMoves: false } }],
  ["Dual proofs", "advice", { localSearch: { poolSize: 0 } }],
  ["The master's recent error", "advice", { benders: { mostError: 0 } }],
  ["Rounding in batches", "advice", { diving: { nearlyZero: 0, nearlyOne: 1 } }],
  ["Dives in the tree", "advice", { schedule: { heuristicShare: 0 } }],
  ["Trial branches", "advice", { branching: { reliability: 0 } }],
  ["Sharing between threads", "options", { benders: { sharedLessons: 0 } }],
  ["Shedding columns", "front", { pricing: { leastShed: NEVER } }],
  ["A start on the whole model", "front", { lp: { mostModerateRows: 0 } }],
  ["A tree on the whole model", "front", { lp: { mostSmallRows: 0 } }],
];

async function runs(work: Work, parameters?: ParameterChanges): Promise<Measurement[]> {
  const { seeds, ...order } = WORK[work];
  const measured = [];
  for (const seed of seeds) measured.push(measure((await familyVariant(seed)).study, { ...order, parameters }));
  console.error(work, parameters ?? "", measured.map(({ seconds }) => seconds.toFixed(1)).join(" "));
  return measured;
}

const withAll = memoize((work: Work) => runs(work));
const unfinished = (measured: Measurement[]): number => measured.filter(({ isComplete }) => !isComplete).length;

const rows = [];
for (const [name, work, off] of TECHNIQUES.filter(([name, work]) => isChosen(`${name}, ${work}`))) {
  const [on, without] = [await withAll(work), await runs(work, off)];
  const ratios = without.map(({ seconds }, place) => seconds / on[place].seconds);
  rows.push({
    Technique: name,
    Work: work,
    "Time without it, geometric mean": Math.exp(mean(ratios.map(Math.log))).toFixed(2),
    Worst: Math.max(...ratios).toFixed(1),
    "Unfinished, with and without": `${unfinished(on)}, ${unfinished(without)}`,
  });
  console.error(Object.values(rows.at(-1)!).join(" | "));
}
printTable("What each technique buys", rows);
