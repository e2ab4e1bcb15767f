/** The distributions that the simulator draws from. */
import { normal, type Random } from "@/lib/forecast/random";

export const between = (random: Random, low: number, high: number): number => low + (high - low) * random();

/** Every ratio within the range is as likely as any other. */
export const logBetween = (random: Random, low: number, high: number): number => low * (high / low) ** random();

/** Above this mean, a rounded normal value stands in for a Poisson one. */
const LARGE_MEAN = 20;

export function poisson(random: Random, mean: number): number {
  if (mean > LARGE_MEAN) return Math.max(0, Math.round(mean + Math.sqrt(mean) * normal(random)));
  const limit = Math.exp(-mean);
  let count = 0;
  for (let product = random(); product > limit; product *= random()) count++;
  return count;
}

/** A value that wanders about 0 with this standard deviation, and forgets in about so many days. Each call is a day. */
export function wander(random: Random, spread: number, days: number): () => number {
  const kept = Math.exp(-1 / days);
  // A uniform step is as good as a normal one once many are added up, and far cheaper.
  const step = spread * Math.sqrt(12 * (1 - kept ** 2));
  let value = spread * normal(random);
  return () => (value = kept * value + step * (random() - 0.5));
}
