/**
 * The calibrated method's networks. Each is denied one stretch of the history, so that every past period has networks
 * that never learnt it, and the ensemble's errors can be measured fairly.
 */
import { range } from "es-toolkit";
import type { Answers, FitOptions } from "../model";
import type { Example, Recipe, Training } from "../network/task";
import { deriveSeed } from "../random";
import { clamp, mean } from "../statistics";
import { knownOutcomes, type Outlook } from "./outlook";

const FOLDS = 4;
/** An answer of more than twentyfold is an extrapolation gone wrong. */
const MAX_CHANGE = 3;

const RECIPE: Recipe = {
  units: 12,
  denseUnits: 16,
  dropout: 0.1,
  rectified: false,
  loss: "absolute",
  learningRate: 0.005,
};

/** The days from which a network gets no targets: a fold, and half a period on either side. */
function withheldDays(outlooks: Outlook[], { origins, periodDays }: FitOptions, network: number): [number, number] {
  const edge = (fold: number): number => outlooks[0].origin + ((origins[0] - outlooks[0].origin) * fold) / FOLDS;
  const fold = FOLDS - 1 - (network % FOLDS);
  return [edge(fold) - periodDays / 2, fold === FOLDS - 1 ? Infinity : edge(fold + 1) + periodDays / 2];
}

export function networkTrainings(outlooks: Outlook[], options: FitOptions): Training[] {
  const { periods, periodDays, networks, epochs, seed, stream, origins } = options;
  const queries = outlooks.map(({ weeks }) => weeks);
  return range(networks).map((network) => {
    const [from, to] = withheldDays(outlooks, options, network);
    const examples = outlooks.flatMap((outlook): Example[] => {
      const known = knownOutcomes(outlook, origins[0], periodDays);
      const weights = range(periods).map((period) => {
        const start = outlook.origin + period * periodDays;
        const usable = period < known.length && (start + periodDays <= from || start >= to);
        // Far periods miss by more, and would drown the near ones.
        return usable ? 1 / Math.sqrt(period + 1) : 0;
      });
      const target = weights.map((weight, period) => (weight > 0 ? known[period] : 0));
      return weights.some(Boolean) ? [{ input: outlook.weeks, target, weights }] : [];
    });
    return { recipe: RECIPE, epochs, seed: deriveSeed(seed, stream, network), examples, queries };
  });
}

export function networkChanges(answers: Answers, outlook: number): number[][] {
  return answers.map((network) => network[outlook].map((change) => clamp(change, -MAX_CHANGE, MAX_CHANGE)));
}

/** For each outlook and period, the mean answer of the networks that did not learn that period, if there are any. */
export function heldOutChanges(outlooks: Outlook[], options: FitOptions, answers: Answers): (number | undefined)[][] {
  const { periods, periodDays, origins } = options;
  const withheld = answers.map((_, network) => withheldDays(outlooks, options, network));
  return outlooks.map(({ origin }, index) => {
    const changes = networkChanges(answers, index);
    return range(periods).map((period) => {
      const start = origin + period * periodDays;
      const fair = changes.filter((_, network) => {
        const [from, to] = withheld[network];
        return start >= origins[0] || (start >= from && start + periodDays <= to);
      });
      return fair.length > 0 ? mean(fair.map((network) => network[period])) : undefined;
    });
  });
}
