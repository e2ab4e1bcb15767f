/** Small weights on other objectives, which decide between solutions that are equal in the primary one. */
import type { SearchParameters } from "./parameters";

/** The objectives that break ties (AUGMECON's slack term), and about how large the primary one will be. */
export interface Ties {
  objectives: number[];
  expectedSize: number;
}

/** Each other objective is weighed to add at most an equal part of `offset`. Taking that off a bound carries the proof. */
export function tieBreaking(
  primary: number,
  ceilings: number[],
  gap: number,
  { objectives, expectedSize }: Ties,
  { gapShare, least }: SearchParameters["tieBreaking"],
): { weights: number[]; offset: number } {
  const tied = objectives.filter(
    (objective) => objective !== primary && ceilings[objective] > 0 && ceilings[objective] < Infinity,
  );
  const offset = tied.length > 0 && gapShare * gap >= least ? gapShare * gap * expectedSize : 0;
  const weights = ceilings.map((ceiling, objective) =>
    tied.includes(objective) ? offset / tied.length / ceiling : +(objective === primary),
  );
  return { weights, offset };
}
