/**
 * Puts together two people's changes to the same revision of a study. Some changes reach all through a study: its
 * periods, a removal, a new district or severity. Those are first made in all three versions, so that what is left can
 * be merged value by value.
 */
import { pick, sumBy, uniq } from "es-toolkit";
import { own } from "@/lib/own";
import { type Fields, isFields, same } from "@/lib/same";
import { PROBABILITY_TOLERANCE } from "../checks";
import type { Study } from "../schema";
import { setHorizon } from "../tables/periods";
import { agreeOnRemovals, type Versions } from "./removals";
import { asRows, type Clash, mergeValues } from "./values";

export type { Clash };

type Horizon = Pick<Study, "periods" | "periodDays">;

const horizonOf = (study: Horizon): Horizon => pick(study, ["periods", "periodDays"]);
const over = (horizon: Horizon, study: Study): Study =>
  same(horizonOf(study), horizonOf(horizon)) ? study : setHorizon(study, horizon);

/** Whether `after` has a changed value in a list by period, which its `cut` version has no place for. */
function isCutOff(before: unknown, after: unknown, cut: unknown): boolean {
  if (same(before, after) || same(after, cut)) return false;
  const [oldRows, rows, cutRows] = [before, after, cut].map((value) => asRows(value));
  if (rows)
    return [...rows].some(([key, row]) => oldRows?.has(key) && isCutOff(oldRows.get(key), row, cutRows?.get(key)));
  if (isFields(after)) {
    const entries = (key: string): unknown[] => [before, after, cut].map((value) => own(value as Fields, key));
    return Object.keys(after).some((key) => isCutOff(...(entries(key) as [unknown, unknown, unknown])));
  }
  if (!Array.isArray(after) || !Array.isArray(cut)) return false;
  // A new district or severity starts with zeros, which nobody gave.
  const was = (period: number): unknown => (Array.isArray(before) ? before[period] : (before ?? 0));
  return after.some((value, period) => period >= cut.length && !same(value, was(period)));
}

function losesEdits({ periods, periodDays }: Horizon, base: Study, side: Study): boolean {
  const kept = { periodDays: side.periodDays, periods: Math.ceil((periods * periodDays) / side.periodDays) };
  return kept.periods < side.periods && isCutOff(over(side, base), side, over(kept, side));
}

/** A cut clashes with an edit to one of the periods that go. */
function agreeOnHorizon([base, mine, theirs]: Versions, clashes: Clash[]): Versions {
  const found: Clash[] = [];
  let horizon = mergeValues(horizonOf(base), horizonOf(mine), horizonOf(theirs), found);
  if (found.length === 0 && [mine, theirs].some((side) => losesEdits(horizon, base, side))) {
    const section = mine.periods === theirs.periods ? "periodDays" : "periods";
    found.push({ section, mine: mine[section], theirs: theirs[section] });
    horizon = horizonOf(mine);
  }
  clashes.push(...found);
  const common = over(horizon, base);
  // Only what a side changed besides its periods counts as its change: not the values that it cut off.
  const carry = (side: Study): Study => mergeValues(over(horizon, over(side, base)), over(horizon, side), common);
  return [common, carry(mine), carry(theirs)];
}

/** Every scenario gets zeros for the districts and severities that it has not heard of. */
function agreeOnAdditions(versions: Versions): Versions {
  const idsOf = (list: "districts" | "severities"): string[] =>
    uniq(versions.flatMap((study) => study[list].map(({ id }) => id)));
  const [districts, severities] = [idsOf("districts"), idsOf("severities")];
  const byId = <Value>(ids: string[], valueOf: (id: string) => Value): Record<string, Value> =>
    Object.fromEntries(ids.map((id) => [id, valueOf(id)]));
  return versions.map((study) => ({
    ...study,
    scenarios: study.scenarios.map((scenario) => ({
      ...scenario,
      demand: byId(severities, (severity) =>
        byId(districts, (id) => own(own(scenario.demand, severity), id) ?? Array<number>(study.periods).fill(0)),
      ),
    })),
  })) as Versions;
}

/** Each may have added or removed a scenario. */
function withWholeProbability(study: Study): Study {
  const total = sumBy(study.scenarios, ({ probability }) => probability);
  if (total === 0 || Math.abs(total - 1) <= PROBABILITY_TOLERANCE) return study;
  return { ...study, scenarios: study.scenarios.map((each) => ({ ...each, probability: each.probability / total })) };
}

/** Where the two clash, `study` holds my value. It may break a rule between two values, so parse it again. */
export function mergeStudies(base: Study, mine: Study, theirs: Study): { study: Study; clashes: Clash[] } {
  const clashes: Clash[] = [];
  const versions = agreeOnAdditions(agreeOnRemovals(agreeOnHorizon([base, mine, theirs], clashes), clashes));
  return { study: withWholeProbability(mergeValues(...versions, clashes)), clashes };
}
