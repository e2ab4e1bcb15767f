/** Closes every site that buys nothing: one whose closing loses neither coverage nor patients, and costs no more. */
import type { Solution } from "@/lib/milp/mip";
import { own } from "@/lib/own";
import { siteCostOf } from "../summary/openings";
import type { Schedule } from "../result";
import { type Closure, closeSites, everyClosure } from "./close-sites";
import { type FixedSites, valueIn } from "./fixed-sites";
import { indexOf, vectorOf } from "./measures";
import { fixingFor } from "./read-plan";

/** A loss below this share is the solver's rounding. */
const ROUNDING = 1e-7;
const TIME_WEIGHT = 1e-5;

const noWorseThan = (solution: Solution, measure: "coverage" | "admissions"): number =>
  valueIn(solution, measure) + ROUNDING * Math.abs(valueIn(solution, measure));

/** The best coverage that the sites allow, if it is at least `needed` (negated). */
export function bestCoverageWith(
  fixed: FixedSites,
  open: Schedule,
  like: Solution,
  needed = Infinity,
): Solution | undefined {
  const { model, search, limits, deadline } = fixed;
  const request = { fixing: fixingFor(model, open), limits: vectorOf(limits, Infinity), deadline };
  // A little weight on time keeps the simplex from wandering among equal flows.
  const time = Math.max(1, valueIn(like, "time"));
  return search.evaluate({
    ...request,
    primary: indexOf("coverage"),
    ties: vectorOf({ time: TIME_WEIGHT / time }, 0),
    cutoff: needed,
  });
}

export function mostAdmissions(fixed: FixedSites, solution: Solution): Solution {
  return fixed.improve(solution, ["coverage"], { coverage: 1, admissions: 1 });
}

/** Whole sites first, then single periods; of each, the dearest first. */
function closuresOf({ model }: FixedSites, open: Schedule): Closure[] {
  const single = everyClosure(model, open);
  const whole = [...new Set(single.map(({ site }) => site))].flatMap((site) => {
    const periods = single.flatMap((closure) => (closure.site === site ? closure.periods : []));
    return single.filter((closure) => closure.site === site).length > 1 ? [{ site, periods }] : [];
  });
  const costAfter = ({ site, periods }: Closure): number =>
    siteCostOf(model.sets.study, { ...open, [site]: own(open, site)!.filter((period) => !periods.includes(period)) });
  return [whole, single].flatMap((closures) => closures.toSorted((a, b) => costAfter(a) - costAfter(b)));
}

/** The result has the best coverage for its sites, and with that the most admissions. */
export function leanSites(fixed: FixedSites, start: Solution): Solution {
  const { study } = fixed.model.sets;
  let best = mostAdmissions(fixed, bestCoverageWith(fixed, fixed.idleIn(start).trimmed, start) ?? start);
  const tryClosed = (open: Schedule): Solution | undefined => {
    if (siteCostOf(study, open) > siteCostOf(study, fixed.sitesOf(best))) return undefined;
    const covering = bestCoverageWith(fixed, open, best, noWorseThan(best, "coverage"));
    const leaner = covering && mostAdmissions(fixed, covering);
    if (!leaner || valueIn(leaner, "admissions") > noWorseThan(best, "admissions")) return undefined;
    return (best = leaner);
  };
  // Each closure frees money and changes what reopening costs, so the others are tried again.
  for (let before; before !== best && Date.now() < fixed.deadline;) {
    before = best;
    const open = fixed.sitesOf(best);
    closeSites(fixed.model, { solution: best, open }, closuresOf(fixed, open), tryClosed);
  }
  return best;
}
