/** The numbers to watch: what next week must bring for the advice to change. They come from the real step, on made-up weeks. */
import { quantile } from "d3-array";
import { compact, sortBy, sum, sumBy } from "es-toolkit";
import { WEEK } from "@/lib/days";
import { InputError } from "@/lib/errors";
import { addDays, dayAfter, historyUntil } from "@/lib/forecast/history";
import { runForecast } from "@/lib/forecast/run";
import { forecastInput } from "@/lib/forecast/scenarios";
import { type Plan, planIn, type Result, type SolveSettings, type Trigger } from "@/lib/model/result";
import type { SolveContext } from "@/lib/solve/solve";
import { listCandidates } from "@/lib/study/candidates";
import { patientsAt } from "@/lib/study/occupancy";
import type { Study } from "@/lib/study/schema";
import { listDecisions } from "@/lib/summary/decisions";
import type { WorkContext } from "@/lib/threads/task";
import { advance } from "./advance";
import { forecastAgain, solveWeek } from "./advise";
import { followedFrom } from "./followed";
import { withWeekOf } from "./made-up-week";
import { notice } from "./words";

/** The weeks that are tried first, as quantiles of the forecast. */
const FIRST_WEEKS = [0.025, 0.975];
/** Two weeks with unlike advice are split until the larger is at most this many times the smaller, or so many have been tried. */
const NEAR_ENOUGH = 1.12;
const MOST_WEEKS = 10;

const ACTIONS = { above: "open", below: "close" } as const;
type Side = keyof typeof ACTIONS;

interface Week {
  total: number;
  /** The ids of the candidates that the advice after it opens, and closes, at once. Nothing where there is no plan. */
  now?: Record<Side, string[]>;
}

/** The study with the days before its first, which a made-up week goes on from. */
function knownSoFar(study: Study): Study {
  const { admissions, startDate = admissions && dayAfter(admissions) } = study;
  const known = admissions && historyUntil(admissions, addDays(startDate!, -1));
  if (!known || dayAfter(known) !== startDate)
    throw new InputError({ ...notice("triggersNeedDays"), path: "triggers" });
  return { ...study, startDate, admissions: known };
}

function actionsNow(study: Study, { open }: Plan): Record<Side, string[]> {
  const decisions = listDecisions(study, open).filter(
    ({ candidate, urgency }) => candidate.givesBeds && urgency === "today",
  );
  const idsFor = (side: Side): string[] =>
    decisions.flatMap(({ candidate, action }) => (action === ACTIONS[side] ? candidate.id : []));
  return { above: idsFor("above"), below: idsFor("below") };
}

const afterWeekOf = (study: Study, total: number): Study =>
  advance(study, { admissions: withWeekOf(study.admissions!, total), census: new Map(), notes: [] }).study;

/** The two neighbouring weeks between which the advice begins to take this action, and keeps to it from there outwards. */
function turnOf(weeks: Week[], side: Side, id: string): [Week, Week] | undefined {
  const outwards = (side === "above" ? weeks : weeks.toReversed()).filter(({ now }) => now);
  const last = outwards.findLastIndex(({ now }) => !now![side].includes(id));
  return last >= 0 && last + 1 < outwards.length
    ? (sortBy(outwards.slice(last, last + 2), ["total"]) as [Week, Week])
    : undefined;
}

const between = ([low, high]: [Week, Week]): number => Math.sqrt(Math.max(low.total, 1) * high.total);

async function findTriggers(
  solved: Study,
  advice: Plan,
  settings: SolveSettings,
  context: WorkContext,
): Promise<Trigger[]> {
  const { gap, value, limits } = settings;
  const study = { ...knownSoFar(solved), followed: followedFrom(solved, advice) };
  const { runner, signal, onProgress } = context;
  const quiet = { runner, signal };
  const { admissions, settings: forecasting } = forecastInput(
    { ...study, periods: 1, periodDays: WEEK },
    study.forecast?.settings,
  );
  const { members, paths } = await runForecast(admissions, forecasting, quiet);
  const totals = [...members, ...paths].map((path) => sum(Object.values(path).flat()));

  async function tryWeek(total: number): Promise<Week> {
    const next = (await forecastAgain(afterWeekOf(study, total), quiet)).study;
    const plan = planIn(
      await solveWeek(next, { grid: 1, gap, value, limits, bestValue: true }, { ...quiet, diagnose: false }),
    );
    signal?.throwIfAborted();
    return { total, now: plan && actionsNow(next, plan) };
  }

  const already = actionsNow(solved, advice);
  const watched = listCandidates(study).flatMap(({ id, givesBeds }) =>
    (["above", "below"] as const)
      .filter((side) => givesBeds && !already[side].includes(id))
      .map((side) => ({ id, side })),
  );
  let weeks: Week[] = [];
  for (let next = watched.length > 0 ? FIRST_WEEKS.map((level) => quantile(totals, level)!) : []; next.length > 0;) {
    onProgress?.({ stage: "triggers", done: weeks.length, total: MOST_WEEKS });
    weeks = sortBy([...weeks, ...(await Promise.all(next.map(tryWeek)))], ["total"]);
    const turns = compact(watched.map(({ id, side }) => turnOf(weeks, side, id)));
    const wide = turns.filter(
      ([low, high]) => high.total > NEAR_ENOUGH * Math.max(low.total, 1) && high.total - low.total > 2,
    );
    const widest = sortBy(wide, [([low, high]) => low.total / high.total]).map(between);
    next = [...new Set(widest)]
      .filter((total) => !weeks.some((week) => week.total === total))
      .slice(0, MOST_WEEKS - weeks.length);
  }
  return watched.flatMap(({ id, side }) => {
    const turn = turnOf(weeks, side, id);
    if (!turn) return [];
    const total = Math.round(between(turn));
    const chance = sumBy(totals, (other) => +(side === "above" ? other > total : other < total)) / totals.length;
    const inBed = sumBy(afterWeekOf(study, total).hospitals, patientsAt);
    return { site: id, [side]: total, chance, inBed };
  });
}

/** A solve that stays close to the followed plan, and then adds the triggers if the settings ask for them. */
export async function solveWithTriggers(study: Study, settings: SolveSettings, context: SolveContext): Promise<Result> {
  if (!settings.triggers) return solveWeek(study, settings, context);
  knownSoFar(study);
  const { timeLimit } = settings;
  const timeout = timeLimit && timeLimit < 2 ** 21 ? [AbortSignal.timeout(Math.ceil(1000 * timeLimit))] : [];
  const signal = AbortSignal.any([...(context.signal ? [context.signal] : []), ...timeout]);
  const result = await solveWeek(study, settings, context);
  const advice = planIn(result);
  if (!advice) return result;
  context.onResult?.({ ...result, status: "partial" });
  try {
    return { ...result, triggers: await findTriggers(study, advice, settings, { ...context, signal }) };
  } catch (error) {
    if (!signal.aborted) throw error;
    return { ...result, status: "partial", warnings: [notice("noTriggers"), ...result.warnings] };
  }
}
