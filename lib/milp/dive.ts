/** Rounds an LP point to a solution: rank by rank, the most nearly open binaries first, solving again after each step. */
import { minBy } from "es-toolkit";
import { type Fixing, FREE, splitBinaries } from "./fixing";
import type { Hunt } from "./hunt";
import type { LpPoint } from "./relaxation";
import type { Snapshot } from "./working-set";

const ROUND_UP_FROM = 0.4;
/** Binaries beyond these levels are rounded together. */
const NEARLY = { closed: 0.25, open: 0.8 };
/** The share of the gap that rounding one binary, or a batch, may lose before another way is tried. */
const TOLERATED = { single: 0.1, batch: 0.3 };

interface Step {
  fixing: Fixing;
  point: LpPoint;
}

function tryStep(hunt: Hunt, from: Step, fixing: Fixing, below: number): Step | undefined {
  hunt.lp.restore(from.point.basis);
  const outcome = hunt.solve(fixing, Math.min(below, hunt.cutoff(0)), true);
  return outcome.status === "optimal" ? { fixing, point: outcome } : undefined;
}

const afterLosing = ({ settings }: Hunt, { value }: LpPoint, share: number): number =>
  value + share * settings.gap * Math.abs(value);

/** Rounds `binary` together with the others of its rank that lean as clearly the same way. */
function roundBatch(hunt: Hunt, from: Step, split: number[], binary: number): Step | undefined {
  const { levels } = from.point;
  const { ranks } = hunt.settings;
  const fixing = from.fixing.map((side, other) => {
    if (side !== FREE || ranks[other] !== ranks[binary]) return side;
    if (levels[binary] > NEARLY.open) return levels[other] > NEARLY.open && split.includes(other) ? 1 : FREE;
    return levels[other] < NEARLY.closed ? 0 : FREE;
  });
  return tryStep(hunt, from, fixing, afterLosing(hunt, from.point, TOLERATED.batch));
}

function roundOne(hunt: Hunt, from: Step, binary: number): Step | undefined {
  const side = from.point.levels[binary] > ROUND_UP_FROM ? 1 : 0;
  const push = (value: number, below: number): Step | undefined => {
    const step = tryStep(hunt, from, from.fixing.with(binary, value), below);
    if (step) hunt.costs.record(from.point, binary, value, step.point.value - from.point.value);
    return step;
  };
  const first = push(side, Infinity);
  if (first && first.point.value <= afterLosing(hunt, from.point, TOLERATED.single)) return first;
  return push(1 - side, first?.point.value ?? Infinity) ?? first;
}

/** Offers the point, and then what the columns that the dive left out add to it. */
function finish(hunt: Hunt, point: LpPoint): void {
  hunt.offer(point);
  if (hunt.best === point && !hunt.interrupted) hunt.evaluate(Int8Array.from(point.levels, Math.round));
}

export function dive(hunt: Hunt, fixing: Fixing, point: LpPoint): void {
  const { ranks } = hunt.settings;
  let step = { fixing, point } as Step | undefined;
  let singlyAtRank: number | undefined;
  while (step && !hunt.interrupted) {
    const { levels } = step.point;
    const split = splitBinaries(step.fixing, levels);
    const binary = minBy(split, (candidate) => ranks[candidate] - levels[candidate]);
    if (binary === undefined) return finish(hunt, step.point);
    const isClear = levels[binary] > NEARLY.open || levels[binary] < NEARLY.closed;
    const batch: Step | undefined =
      isClear && singlyAtRank !== ranks[binary] ? roundBatch(hunt, step, split, binary) : undefined;
    if (isClear && !batch) singlyAtRank = ranks[binary];
    step = batch ?? roundOne(hunt, step, binary);
  }
}

/**
 * Gets a first solution from an earlier one's binaries. If they no longer fit, it dives among those that were 1, as
 * after a cut in a budget, and failing that among those that were 0, as after a loss of capacity.
 */
export function diveFromStart(hunt: Hunt, start: Fixing, basis: Snapshot | undefined): void {
  const freeing = (side: number): Fixing =>
    start.map((value, binary) => (value === side ? hunt.lp.given[binary] : value));
  for (const fixing of [start, freeing(1), freeing(0)]) {
    if (basis) hunt.lp.restore(basis);
    const outcome = hunt.sketch(fixing);
    if (outcome.status === "optimal") return dive(hunt, fixing, outcome);
    if (hunt.interrupted) return;
  }
}
