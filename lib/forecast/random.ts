import { uniformFloat32 } from "pure-rand/distribution/uniformFloat32";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

/** Gives numbers from 0 up to 1. */
export type Random = () => number;

/** A seed of its own for each part of the work, so that no result depends on the order in which parts run. */
export function deriveSeed(seed: number, ...parts: number[]): number {
  return [seed, ...parts].reduce((hash, part) => {
    const mixed = Math.imul(hash ^ (hash >>> 15) ^ part, 0x85ebca6b);
    return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >>> 0;
  }, 0x9e3779b9);
}

export function seededRandom(seed: number): Random {
  const generator = xoroshiro128plus(deriveSeed(seed));
  // The first outputs of neighbouring seeds are alike.
  generator.jump();
  return () => uniformFloat32(generator);
}

/** A standard normal value, by the Box–Muller transform. */
export function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

export function shuffled<T>(items: readonly T[], random: Random): T[] {
  const keyed = items.map((item) => ({ item, key: random() }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}
