/** What each technique of the search buys: it is turned off, on the work that it is for. */
import { mean } from "es-toolkit";
import type { ParameterChanges } from "@/lib/milp/parameters";
import type { Study } from "@/lib/study/schema";
import { isChosen } from "../choice";
import { hasOutside } from "../outside";
import { familyVariant, TUNING_SEEDS } from "../solver/family";
import { measure, type Measurement, type Order } from "../solver/measure";
import { benchStudy, trials } from "../solver/studies";
import { printTable } from "../table";

/** Stands for infinity, which JSON lacks. */
const NEVER = 1e9;
const FRONTS = ["tehran", "city", 4];

/** A number is a seed of the family. */
const WORK = {
  "the family's advice": { studies: TUNING_SEEDS, threads: 1, settings: { bestValue: true, timeLimit: 30 } },
  "advice for metro and zips": {
    studies: hasOutside ? ["metro", "zips"] : ["metro"],
    threads: 1,
    settings: { bestValue: true, timeLimit: 90 },
  },
  "advice for whole waves": {
    studies: Object.keys(trials()),
    threads: 1,
    settings: { bestValue: true, timeLimit: 30 },
  },
  options: { studies: ["tehran", "city-advice", 6, 9], threads: 1, settings: { timeLimit: 60 } },
  fronts: { studies: FRONTS, threads: 1, settings: { trade: "flows", grid: 3, timeLimit: 90 } },
  "fronts on two threads": { studies: FRONTS, threads: 2, settings: { trade: "flows", timeLimit: 90 } },
} satisfies Record<string, Order & { studies: (string | number)[] }>;

const TECHNIQUES: [name: string, work: keyof typeof WORK, off: ParameterChanges][] = [
  ["Pricing", "advice for metro and zips", { pricing: { isUsed: false } }],
  ["Parts", "advice for metro and zips", { lp: { smallestPart: NEVER } }],
  ["The first choice's reserve", "advice for metro and zips", { benders: { reserve: 0 } }],
  ["Cuts at the root", "advice for metro and zips", { benders: { rootRounds: 0 } }],
  ["In-out stabilisation", "advice for metro and zips", { benders: { outShare: 1 } }],
  ["Handing over to HiGHS", "advice for whole waves", { handover: { mostColumns: 0 } }],
  ["Union cuts", "the family's advice", { benders: { leastUnionGain: NEVER } }],
  ["Dual proofs", "options", { localSearch: { poolSize: 0 } }],
  ["Local search", "fronts", { localSearch: { patience: 0 } }],
  ["Sharing between threads", "fronts on two threads", { benders: { sharedLessons: 0 } }],
];

/** A machine's speed drifts, so the two runs go side by side, or with two threads each, one straight after the other. */
async function withAndWithout(study: Study, order: Order, parameters: ParameterChanges): Promise<Measurement[]> {
  const on = measure(study, order);
  if (order.threads !== 1) await on;
  return Promise.all([on, measure(study, { ...order, parameters })]);
}

const rows = [];
for (const [name, work, off] of TECHNIQUES.filter(([name]) => isChosen(name))) {
  const { studies, ...order } = WORK[work];
  if (studies.length === 0) {
    console.error(`${name} is skipped, as its studies need SURGEPLAN_OUTSIDE_DIR.`);
    continue;
  }
  const pairs: Measurement[][] = [];
  for (const each of studies) {
    const study = typeof each === "number" ? (await familyVariant(each)).study : await benchStudy(each);
    pairs.push(await withAndWithout(study, order, off));
  }
  const ratios = pairs.map(([on, without]) => without.seconds / on.seconds);
  rows.push({
    Technique: name,
    Work: work,
    "Time without it, geometric mean": Math.exp(mean(ratios.map(Math.log))).toFixed(2),
    Worst: Math.max(...ratios).toFixed(1),
    "Unfinished, with and without": [0, 1]
      .map((side) => pairs.filter((pair) => !pair[side].isComplete).length)
      .join(", "),
  });
  console.error(Object.values(rows.at(-1)!).join(" | "));
}
printTable("What each technique buys", rows);
