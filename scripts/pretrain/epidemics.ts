/** Made-up epidemics of several kinds. Each is a curve of new infections a day, on no particular scale. */
import { range } from "es-toolkit";
import { normal, type Random } from "@/lib/forecast/random";
import { between, logBetween, wander } from "./chance";

const YEAR = 365;

type Curve = (random: Random, days: number) => number[];

/** An SIRS model. Effects on contact are in logs, and times in days. */
interface Disease {
  reproduction: number;
  generation: number;
  immunity: number;
  susceptible: number;
  season: number;
  drift: number;
  /** How strongly people hold back as infections near `alarm`. */
  caution: number;
  /** The share of people infected in a day at which they, and the authorities, react. */
  alarm: number;
  lockdowns: boolean;
  variantsAYear: number;
  imports: number;
}

function transmit(random: Random, days: number, disease: Disease): number[] {
  const { generation, immunity, season, caution, lockdowns, variantsAYear, imports } = disease;
  const slow = wander(random, disease.drift, logBetween(random, 25, 120));
  const quick = wander(random, disease.drift * between(random, 0.2, 0.9), between(random, 4, 14));
  const [phase, memory] = [random() * YEAR, between(random, 7, 30)];
  let { susceptible, alarm } = disease;
  let [infections, perceived, restraint, aim, escape] = [imports * 10, 0, 0, 0, 0];
  return range(days).map((day) => {
    perceived += (infections - perceived) / memory;
    if (lockdowns && aim < 0.1 && random() < 0.08 * Math.min(1, (infections / alarm) ** 2)) {
      aim = Math.max(0.15, Math.log(disease.reproduction * susceptible) + between(random, -0.1, 0.4));
      alarm *= logBetween(random, 0.7, 1.8);
    }
    if (infections < alarm / 3) aim *= 0.985;
    restraint += (aim - restraint) / 6;
    if (random() < variantsAYear / YEAR) escape += logBetween(random, 0.08, 0.7);
    susceptible += (1 - susceptible) * (1 / immunity + escape / 20);
    escape *= 0.95;
    const contact =
      slow() +
      quick() +
      season * Math.cos((2 * Math.PI * (day - phase)) / YEAR) -
      caution * Math.log1p(perceived / alarm) -
      restraint;
    const reproduction = disease.reproduction * susceptible * Math.exp(contact);
    infections = Math.min(susceptible / 5, infections * Math.max(0.3, reproduction) ** (1 / generation) + imports);
    susceptible -= infections;
    return infections;
  });
}

/** A new disease, held back by fear and lockdowns, and renewed by variants. */
function pandemic(random: Random, days: number): number[] {
  return transmit(random, days, {
    reproduction: logBetween(random, 1.4, 3.2),
    generation: between(random, 3.5, 7),
    immunity: logBetween(random, 150, 700),
    susceptible: 1,
    season: between(random, 0, 0.25),
    drift: between(random, 0.05, 0.18),
    caution: between(random, 0.1, 0.6),
    alarm: logBetween(random, 2e-4, 3e-3),
    lockdowns: random() < 0.7,
    variantsAYear: between(random, 0, 2.5),
    imports: logBetween(random, 2e-7, 1e-5),
  });
}

/** A disease that has settled in: immunity is short, and waves are low and frequent. */
function endemic(random: Random, days: number): number[] {
  const reproduction = between(random, 1.5, 3);
  return transmit(random, days + YEAR, {
    reproduction,
    generation: between(random, 3, 6),
    immunity: logBetween(random, 120, 450),
    susceptible: 1 / reproduction,
    season: between(random, 0, 0.15),
    drift: between(random, 0.02, 0.08),
    caution: between(random, 0, 0.15),
    alarm: 3e-3,
    lockdowns: false,
    variantsAYear: between(random, 0.5, 3),
    imports: logBetween(random, 2e-6, 4e-5),
  }).slice(YEAR);
}

/** A disease that the seasons drive, with long immunity and a deep lull between winters or rains. */
function seasonal(random: Random, days: number): number[] {
  const reproduction = between(random, 1.3, 2.2);
  return transmit(random, days + YEAR, {
    reproduction,
    generation: logBetween(random, 2.5, 9),
    immunity: logBetween(random, 300, 1200),
    susceptible: 1 / reproduction,
    season: between(random, 0.12, 0.4),
    drift: between(random, 0.02, 0.07),
    caution: 0,
    alarm: 1,
    lockdowns: false,
    variantsAYear: between(random, 0, 0.7),
    imports: logBetween(random, 1e-6, 3e-5),
  }).slice(YEAR);
}

/** Waves drawn as shapes, so that the networks do not learn one model's habits: one or two a year, or at any time. */
function waves(random: Random, days: number, regular: boolean): number[] {
  const gap = regular ? YEAR / (random() < 0.7 ? 1 : 2) : logBetween(random, 90, 300);
  const [jitter, variety] = regular ? [between(random, 8, 30), 0.45] : [gap / 3, 0.8];
  const [pace, phase] = [logBetween(random, 0.025, gap < YEAR ? 0.07 : 0.1), random() * gap];
  const peaks = range(-1, Math.ceil(days / gap) + 1).flatMap((wave) => {
    const rise = pace * Math.exp(0.3 * normal(random));
    const [day, height] = [phase + wave * gap + jitter * normal(random), Math.exp(variety * normal(random))];
    const main = { day, height, rise, fall: rise * logBetween(random, 0.4, 1.2), sharp: logBetween(random, 0.8, 3) };
    // A second strain, or the return of schools, gives a wave a shoulder or a second peak.
    const second = { ...main, day: day + between(random, 25, 80), height: height * logBetween(random, 0.15, 1.2) };
    return random() < 0.45 ? [main, second] : [main];
  });
  const floor = logBetween(random, 0.005, 0.25);
  const slow = wander(random, between(random, 0.05, 0.3), 90);
  const push = wander(random, between(random, 0.003, 0.02), between(random, 5, 15));
  let pushed = 0;
  return range(days).map((today) => {
    let level = floor;
    for (const { day, height, rise, fall, sharp } of peaks) {
      const since = today - day;
      if (Math.abs(since) > 250) continue;
      level += height * (Math.exp(-sharp * rise * since) / 2 + Math.exp(sharp * fall * since) / 2) ** (-1 / sharp);
    }
    pushed = 0.96 * pushed + push();
    return level * Math.exp(slow() + pushed);
  });
}

/** One swell after another with no lull between, about twice a year, as when strains take turns. */
function swells(random: Random, days: number): number[] {
  const turn = (2 * Math.PI) / (random() < 0.5 ? YEAR / 2 : logBetween(random, 110, 260));
  const [height, skew] = [between(random, 0.3, 1.1), between(random, 0, 0.6)];
  const [yearly, winter] = [between(random, 0, 0.5), random() * YEAR];
  const [early, strength] = [wander(random, between(random, 0.3, 0.9), 250), wander(random, 0.35, 200)];
  const start = random() * 2 * Math.PI;
  let [lead, size] = [early(), strength()];
  return range(days).map((day) => {
    lead += (early() - lead) / 20;
    size += (strength() - size) / 20;
    const phase = start + turn * day + lead;
    // It climbs faster than it falls.
    const swell = Math.sin(phase + skew * Math.sin(phase));
    return Math.exp(height * Math.exp(size) * swell + yearly * Math.cos((2 * Math.PI * (day - winter)) / YEAR));
  });
}

/** Vaccines and past infections make a disease milder from year to year. */
function fading(curve: Curve): Curve {
  return (random, days) => {
    const aYear = between(random, -0.1, 0.8);
    return curve(random, days).map((value, day) => value * Math.exp((-aYear * day) / YEAR));
  };
}

/** No waves at all, or only a slow swell. */
function steady(random: Random, days: number): number[] {
  const push = wander(random, logBetween(random, 0.0005, 0.015), between(random, 10, 40));
  let level = 0;
  return range(days).map(() => Math.exp((level = 0.99 * level + push())));
}

/** Each kind, with its share of the training data. */
export const KINDS = {
  pandemic: { share: 0.33, curve: pandemic },
  endemic: { share: 0.12, curve: fading(endemic) },
  swells: { share: 0.12, curve: fading(swells) },
  seasonal: { share: 0.1, curve: seasonal },
  yearlyWaves: { share: 0.19, curve: (random, days) => waves(random, days, true) },
  irregularWaves: { share: 0.11, curve: (random, days) => waves(random, days, false) },
  steady: { share: 0.03, curve: steady },
} satisfies Record<string, { share: number; curve: Curve }>;

export type Kind = keyof typeof KINDS;

export function anyKind(random: Random): Kind {
  let left = random();
  return (Object.keys(KINDS) as Kind[]).find((kind) => (left -= KINDS[kind].share) < 0) ?? "steady";
}
