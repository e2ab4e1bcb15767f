/**
 * Real waves turn more sharply than the simulated ones: a fall that has set in goes on for longer, and a rise out of a
 * lull goes further. So each of the networks' quantiles is read at another level. The constants were fitted on five
 * regions' daily counts.
 */
import { clamp } from "es-toolkit";
import { along, SCORES } from "../gaussian";
import type { View } from "./features";

/** In standard deviations: how far the middle moves, and by what share the upper and lower halves stretch. */
const FALLING = { shift: -1, upper: 0.4, lower: -0.3 };
const SHIFT_FROM_LULL = 0.5;
/** How much of that holds in each week ahead. */
const BY_WEEK = [0.5, 0.85, 1, 1.2, 1, 0.7, 0.4, 0.2];
/** A week whose log growth is this far below 0 is wholly falling. */
const CLEAR_FALL = 0.15;
/** A fall read from this many patients in two weeks is half believed. */
const PATIENTS_FOR_GROWTH = 200;
/** A week this many times below the record is wholly a lull. */
const LULL = 10;

const log = (patients: number): number => Math.log(patients + 2);

/** Weekly counts are left alone: their late reports cannot be seen, and pass for a fall. */
export function withTurns(quantiles: number[][], { weeks, ends }: View): number[][] {
  if (!ends) return quantiles;
  const [last, before, earlier = before] = weeks;
  const believed = (last + before) / (last + before + PATIENTS_FOR_GROWTH);
  const fall = (from: number, to: number): number => clamp((believed * (log(from) - log(to))) / CLEAR_FALL, 0, 1);
  // One low week may be chance, a holiday or late reports. A fall has set in once it has lasted for two.
  const falling = Math.min(fall(before, last), fall(earlier, before));
  const lull = clamp((log(Math.max(...weeks)) - log(last)) / Math.log(LULL), 0, 1);
  const shift = falling * FALLING.shift + (1 - fall(before, last)) * lull * SHIFT_FROM_LULL;
  const stretch = (score: number): number => falling * score * (score > 0 ? FALLING.upper : FALLING.lower);
  return quantiles.map((levels, week) =>
    SCORES.map((score) => along(SCORES, levels, score + (BY_WEEK[week] ?? 0) * (shift + stretch(score)))),
  );
}
