/** The advice, beside the baseline, the best coverage, and the plans that are best at other values of a patient. */
import { maxBy, range, sortBy, union } from "es-toolkit";
import type { Objectives, SolveSettings } from "@/lib/model/result";
import { aimOf, valueOfPlan } from "@/lib/search/aim";
import { asker, type MethodContext, type Plans } from "@/lib/search/ask";
import { weightedDemand } from "@/lib/study/patient-value";
import type { Study } from "@/lib/study/schema";
import { adviceFor, BEST_COVERAGE, plansOf } from "./advise";
import { stepsUp } from "./loss";
import { Option } from "./option";
import { adviceTask } from "./task";

/** An option's first search may take this share of the time that is left, and its second all of it. */
const FIRST_SHARE = 0.6;
/** A planner may make an option's value the study's, so values are round. */
const DIGITS = 2;
/** Two options differ by at least so many patients. */
const LEAST_STEP = 1;
/**
 * Above so many times the study's value, a step that gains few patients is not split. The gap there can be less than one
 * patient, whose proof can take many minutes.
 */
const FAR_VALUE = 2;
/** Coverage differs by this much from rounding alone. */
const ROUNDING = 1e-7;

const pointOf = (option: Option): Objectives => option.plan!.objectives;
const covers = (a: Objectives, b: Objectives, negligible = 0): boolean =>
  a.coverage >= b.coverage - Math.max(ROUNDING, negligible) && a.bedCost <= b.bedCost;

class OptionList {
  readonly advice: Option;
  /** Those that have been asked for, in that order. */
  readonly asked: Option[] = [];
  private readonly baseline: Option;
  private readonly waiting: Option[];
  private readonly demand: number;
  private readonly most: number;
  /** A gain in coverage that counts as none. */
  private readonly negligible: number;

  constructor(
    private readonly study: Study,
    private readonly settings: SolveSettings,
    context: MethodContext,
  ) {
    const { gap, grid } = settings;
    this.advice = adviceFor(study, settings, context);
    const { value, start } = this.advice.question;
    this.baseline = new Option("baseline", { gap, limits: { nothingNew: true } }, study, value);
    const best = value === undefined ? [] : [new Option(BEST_COVERAGE, { gap, limits: {}, start }, study, value)];
    const { nobody, patient } = aimOf(study, { primary: "coverage", gap });
    [this.demand, this.most, this.negligible] = [weightedDemand(study), 2 * grid, nobody * patient];
    const first = [this.advice, ...best, this.baseline].slice(0, this.most);
    // The baseline goes before the best coverage, since the first value to try depends on it.
    this.waiting = sortBy(first, [(option) => Number(best.includes(option))]);
  }

  /** About how many more will be asked for. */
  get left(): number {
    return Math.max(1, this.most - this.asked.length);
  }

  /** Best coverage first. */
  get shown(): Option[] {
    const baseline = this.baseline.plan ? [this.baseline] : [];
    const addsSomething = (option: Option): boolean =>
      option === this.advice || !baseline.some((other) => covers(pointOf(other), pointOf(option), this.negligible));
    return sortBy([...this.undominated.filter(addsSomething), ...baseline], [(option) => -pointOf(option).coverage]);
  }

  /** A new option, or else one that ran out of time. Nothing, if the answers so far point to neither. */
  next(): Option | undefined {
    const unfinished = this.asked.find(({ searches, answer, isDone }) => searches === 1 && answer && !isDone);
    // Options are of no use without the advice.
    if (unfinished === this.advice && !unfinished.plan) return unfinished;
    const option = this.waiting.shift() ?? this.atAnotherValue();
    if (option) this.asked.push(option);
    return option ?? unfinished;
  }

  /** The advice is the same with and without its options, so one that beats it within its gap gives way too. */
  private get undominated(): Option[] {
    const found = this.asked.filter((option) => option.plan && option !== this.baseline);
    const rivals = found.filter(
      (option) => option === this.advice || !this.advice.plan || !covers(pointOf(option), pointOf(this.advice)),
    );
    const beats = (other: Option, option: Option): boolean =>
      covers(pointOf(other), pointOf(option)) &&
      (!covers(pointOf(option), pointOf(other)) || rivals.indexOf(other) < rivals.indexOf(option));
    return rivals.filter((option) => !rivals.some((other) => beats(other, option)));
  }

  /** Between two known plans, only the value at which they tie can give a third. The dearest step goes first. */
  private atAnotherValue(): Option | undefined {
    const { study, settings, demand, asked, most } = this;
    const { value: studyValue } = this.advice.question;
    const pending = asked.filter(({ answer }) => !answer);
    const room = this.shown.filter(({ answer }) => answer).length + pending.length < most && asked.length < 2 * most;
    if (studyValue === undefined || !room) return undefined;
    const known = [...this.undominated, this.baseline].filter(({ plan, answer }) => plan && answer).map(pointOf);
    const coverages = known.map(({ coverage }) => coverage);
    const few = demand * Math.min(settings.gap, (Math.max(...coverages) - Math.min(...coverages)) / most);
    const steps = stepsUp(known, demand)
      .map((step) => ({ ...step, value: Number(step.value.toPrecision(DIGITS)) }))
      .filter(({ value, patients }) => patients >= 2 * LEAST_STEP && value > 0)
      .filter(({ value, patients }) => patients >= few || value <= FAR_VALUE * studyValue)
      .filter(({ value }) => !asked.some(({ question }) => question.value === value));
    const step = maxBy(steps, ({ cost }) => cost);
    if (!step) return undefined;
    const { value } = step;
    const aim = aimOf(study, { primary: "coverage", value, gap: settings.gap });
    const primalBound = Math.min(...known.map((point) => valueOfPlan(aim, point))) - LEAST_STEP * aim.patient;
    return new Option(`value-${value}`, { gap: settings.gap, limits: {}, value, primalBound }, study);
  }
}

export async function findOptions(study: Study, settings: SolveSettings, context: MethodContext): Promise<Plans> {
  const { runner, signal, deadline, onPlans, onProgress } = context;
  const list = new OptionList(study, settings, context);
  const lanes = Math.min(runner.lanes, settings.grid);
  const ask = asker(adviceTask, study, context, lanes);
  const secondsLeft = (): number => (deadline - Date.now()) / 1000;
  const isOver = (): boolean => signal?.aborted || secondsLeft() <= 0 || list.advice.answer?.status === "infeasible";
  const plans = (): Plans => plansOf(union([list.advice], list.asked), list.shown);
  function seek(option: Option, lane: number): Promise<void> {
    const share = option.searches > 0 ? 1 : Math.min(1, FIRST_SHARE * (option === list.advice ? lanes : 1));
    return option.seek(ask, lane, share * secondsLeft(), () => onPlans({ ...plans(), status: "partial" }));
  }

  const running = new Set<Promise<void>>();
  async function work(lane: number): Promise<void> {
    while (!isOver()) {
      const option = list.next();
      if (!option && running.size === 0) return;
      if (!option) {
        await Promise.race(running);
        continue;
      }
      const stage = list.advice.answer ? "options" : "advice";
      onProgress?.({ stage, done: list.asked.length - 1, total: list.asked.length - 1 + list.left });
      const search = seek(option, lane).finally(() => running.delete(search));
      running.add(search);
      await search;
    }
  }
  await Promise.all(range(lanes).map(work));
  const found = plans();
  return found.status === "complete" && list.next() ? { ...found, status: "partial" } : found;
}
