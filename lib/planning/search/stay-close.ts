/** Keeps an earlier plan's sites wherever a change would not pay. */
import { isEqual } from "es-toolkit";
import { gapBase, relativeGap, type Solution } from "@/lib/milp/mip";
import type { SearchRequest } from "@/lib/milp/search";
import { own } from "@/lib/own";
import type { Schedule } from "../result";
import { type FixedSites, valueIn } from "./fixed-sites";
import { bestFlowsWith } from "./lean-sites";
import { fixingFor, scheduleOf } from "./read-plan";

/** LP solves for deciding whether earlier sites are within the gap, where the search's own bounds leave that open. */
const MAX_SOLVES = 150;
/** Keeps the polished plan inside the gap, despite rounding. */
const GAP_MARGIN = 1 - 1e-4;

export interface Proved {
  solution: Solution;
  /** On the negated coverage. */
  bound: number;
}

/** `request` is that of the search for coverage which found `proved`. */
export function stayClose(fixed: FixedSites, proved: Proved, earlier: Schedule, request: SearchRequest): Proved {
  const { model, search } = fixed;
  const gap = request.gap * GAP_MARGIN;
  let { solution, bound } = proved;
  let [best, solvesLeft] = [valueIn(solution, "coverage"), MAX_SOLVES];

  /** Between the best plan and the bound, only more search can tell. */
  function isWithinGap(value: number): boolean {
    const needed = value - gap * gapBase(value);
    while (bound < needed && best > needed && solvesLeft > 0) {
      const allowed = solvesLeft--;
      const more = search.minimise({
        ...request,
        gap: relativeGap(best, needed),
        primalBound: best,
        dualBound: bound,
        starts: [],
        onIncumbent: undefined,
        shouldStop(solves, found) {
          solvesLeft = Math.min(solvesLeft, allowed - solves);
          return solvesLeft <= 0 || found || (request.shouldStop?.(0, true) ?? false);
        },
      });
      bound = Math.max(bound, more.bound);
      if (!more.solution) break;
      best = valueIn(more.solution, "coverage");
    }
    return bound >= needed;
  }

  function adopt(open: Schedule): boolean {
    const other = bestFlowsWith(fixed, open, solution, best / (1 + gap));
    if (!other || !isWithinGap(valueIn(other, "coverage"))) return false;
    solution = other;
    return true;
  }

  // As the model reads it: without unknown sites, and with the forced ones.
  const wanted = scheduleOf(model, fixingFor(model, earlier));
  if (adopt(wanted)) return { solution, bound };
  for (let undone = true; undone && Date.now() < fixed.deadline;) {
    undone = false;
    for (const { id } of model.sets.candidates) {
      const [open, periods] = [fixed.sitesOf(solution), own(wanted, id) ?? []];
      if (!isEqual(own(open, id) ?? [], periods) && adopt({ ...open, [id]: periods })) undone = true;
    }
  }
  return { solution, bound };
}
