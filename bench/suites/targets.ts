/** The speed targets: whole processes on two threads, to a gap of 1% unless a row says otherwise. */
import { median, memoize } from "es-toolkit";
import { runAnalysis } from "@/lib/analyses/run";
import { analysisSettingsSchema } from "@/lib/analyses/schema";
import { solveSettingsSchema } from "@/lib/model/result";
import { solveStudy } from "@/lib/solve/solve";
import { withThreads } from "@/lib/threads/pool";
import { isChosen } from "../choice";
import { hasOutside } from "../outside";
import { familyVariant, HELD_OUT_SEEDS } from "../solver/family";
import { describe, measure, type Measurement, type Order, type Settings } from "../solver/measure";
import { benchStudy, THREADS } from "../solver/studies";
import { timeWhatIfs } from "../solver/what-if";
import { secondsWithWorkers } from "../solver/workers";
import { printTable } from "../table";

const ADVICE: Settings = { bestValue: true, timeLimit: 120 };
const OPTIONS: Settings = { timeLimit: 120 };
const FRONT: Settings = { trade: "flows", timeLimit: 120 };
const COUNTRY: Settings = { bestValue: true, gap: 0.02, timeLimit: 600 };
/** Plain HiGHS is stopped after so many times our own time. */
const BASELINE_FACTOR = 12;

const solved = async (name: string, settings: Settings, threads?: number): Promise<Measurement> =>
  measure(await benchStudy(name), { settings, threads });
const withMemory = (run: Measurement): string => `${describe(run)}; ${(run.peakMegabytes / 1024).toFixed(1)} GB`;
const span = (values: number[]): string => `${Math.min(...values).toFixed(1)} to ${Math.max(...values).toFixed(1)} s`;
const unfinished = (runs: Measurement[]): Measurement[] => runs.filter(({ isComplete }) => !isComplete);

async function onFamily(orderAt: (place: number) => Order): Promise<Measurement[]> {
  const runs = [];
  for (const [place, seed] of HELD_OUT_SEEDS.entries()) {
    const { name, study } = await familyVariant(seed);
    runs.push(await measure(study, orderAt(place)));
    console.error(`  ${seed} (${name}): ${describe(runs[place])}`);
  }
  return runs;
}

function summary(runs: Measurement[]): string {
  const seconds = runs.filter(({ isInfeasible }) => !isInfeasible).map((run) => run.seconds);
  const gaps = unfinished(runs).map(({ gap = 1 }) => 100 * gap);
  const worst =
    gaps.length > 0
      ? `${gaps.length} unfinished, at up to ${Math.max(...gaps).toFixed(1)}%`
      : `worst ${Math.max(...seconds).toFixed(1)} s`;
  return `median ${median(seconds).toFixed(1)} s of ${seconds.length} with a plan; ${worst}`;
}

const familyAdvice = memoize(() => onFamily(() => ({ settings: ADVICE })));
const countryAdvice = memoize(() => solved("country", COUNTRY));

async function againstHighs(): Promise<string> {
  const ours = await familyAdvice();
  const timeLimitAt = (place: number): number => Math.min(ADVICE.timeLimit!, BASELINE_FACTOR * ours[place].seconds);
  const plain = await onFamily((place) => ({ settings: { timeLimit: timeLimitAt(place) }, baseline: true }));
  const ratio = median(plain.map(({ seconds }, place) => seconds / ours[place].seconds));
  return `${ratio.toFixed(1)} times, with HiGHS stopped unfinished on ${unfinished(plain).length} of ${plain.length}`;
}

function speedUp(one: Pick<Measurement, "seconds" | "isComplete">, two: typeof one): string {
  const time = ({ seconds, isComplete }: typeof one): string => `${isComplete ? "" : "over "}${seconds.toFixed(0)} s`;
  return `${(one.seconds / two.seconds).toFixed(2)} times: ${time(one)} against ${time(two)}`;
}

async function whatIfs(): Promise<string> {
  const times = await timeWhatIfs();
  return `${span(times.map(({ shown }) => shown))}; settled in ${span(times.map(({ settled }) => settled))}`;
}

async function insights(): Promise<string> {
  const study = await benchStudy("city");
  return withThreads(THREADS, async (runner) => {
    const [plan] = (await solveStudy(study, solveSettingsSchema.parse(ADVICE), { runner })).plans;
    const started = performance.now();
    await runAnalysis(study, analysisSettingsSchema.parse({ kind: "insights" }), { plan }, { runner });
    return `${((performance.now() - started) / 1000).toFixed(1)} s`;
  });
}

const timed = (name: string, settings: Settings) => async (): Promise<string> => describe(await solved(name, settings));
const family = (settings: Settings) => async (): Promise<string> => summary(await onFamily(() => ({ settings })));

const TARGETS: [work: string, target: string, measured: () => Promise<string>][] = [
  ["A what-if on the example", "0.5 s; settled in 3 s", whatIfs],
  ["The example's advice", "2.5 s", timed("tehran", ADVICE)],
  ["The example's options", "6 s", timed("tehran", OPTIONS)],
  ["The advice for city-advice", "5 s", timed("city-advice", ADVICE)],
  ["The options for city-advice", "12 s", timed("city-advice", OPTIONS)],
  ["The options for metro", "150 s", timed("metro", { timeLimit: 400 })],
  [
    "The options for zips",
    "20 s; 0.7 GB",
    async (): Promise<string> => (hasOutside ? withMemory(await solved("zips", OPTIONS)) : "skipped"),
  ],
  ["What would help, on city", "5 s", insights],
  ["The family's advice", "", async (): Promise<string> => summary(await familyAdvice())],
  ["The family's advice against plain HiGHS", "10 times as fast", againstHighs],
  ["The family's options", "median 8 s; worst 30 s", family(OPTIONS)],
  ["A country's advice, to 2%", "60 s; 4 GB", async (): Promise<string> => withMemory(await countryAdvice())],
  [
    "A country's advice on two threads against one",
    "1.6 times",
    async (): Promise<string> => speedUp(await solved("country", COUNTRY, 1), await countryAdvice()),
  ],
  [
    "A country's advice on two workers against one",
    "1.5 times",
    async (): Promise<string> => speedUp(await secondsWithWorkers(1, COUNTRY), await secondsWithWorkers(2, COUNTRY)),
  ],
  [
    "A country's options, to 2%",
    "10 min; 4 GB",
    async (): Promise<string> => withMemory(await solved("country", { gap: 0.02, timeLimit: 600 })),
  ],
  ["The example's front", "10 s", timed("tehran", FRONT)],
  ["The family's fronts", "median 30 s; all in 120 s", family(FRONT)],
  ["The front of metro", "150 s", timed("metro", { ...FRONT, timeLimit: 400 })],
];

const rows = [];
for (const [Work, Target, measured] of TARGETS.filter(([work]) => isChosen(work))) {
  rows.push({ Work, Target, Measured: await measured() });
  console.error(Object.values(rows.at(-1)!).join(" | "));
}
printTable("Targets", rows);
