/** Seeded variants of `city` and the example, each with a value, measures and costs to build. */
import { mapValues, omit, range, sumBy } from "es-toolkit";
import { seededRandom } from "@/lib/forecast/random";
import { newMeasures } from "@/lib/study/new-measures";
import { parseStudy } from "@/lib/study/parse";
import { valuePerPatientOf } from "@/lib/study/patient-value";
import type { Study } from "@/lib/study/schema";
import { addMeasures } from "@/lib/study/tables/measures";
import { benchStudy } from "./studies";

export const [TUNING_SEEDS, HELD_OUT_SEEDS] = [range(1, 16), range(16, 31)];

const RULES = ["patients", "period", "horizon"] as const;
const BASES = ["city", "tehran", "city", "tehran-published"];

function drawer(seed: number): (low: number, high: number) => number {
  const random = seededRandom(seed);
  return (low, high) => low + (high - low) * random();
}

/** The study's scenarios in turn, each with its own growth (±5% a period) and its own districts' shares (±10%). */
function withScenarioCount(study: Study, count: number, seed: number): Study {
  const draw = drawer(seed);
  const sources = range(count).map((index) => study.scenarios[index % study.scenarios.length]);
  const weightOf = (source: Study["scenarios"][number]): number =>
    source.probability / sources.filter((other) => other === source).length;
  const scenarios = sources.map((source, index) => {
    const growth = draw(0.95, 1.05);
    const demand = mapValues(source.demand, (byDistrict) =>
      mapValues(byDistrict, (counts) => {
        const share = draw(0.9, 1.1);
        return counts.map((patients, t) => patients * share * growth ** t);
      }),
    );
    return {
      ...source,
      id: `s${index + 1}`,
      name: undefined,
      probability: weightOf(source) / sumBy(sources, weightOf),
      demand,
    };
  });
  return { ...study, scenarios };
}

/** What the example has already: two phases of postponed care, and field hospitals that cost one to three periods to build. */
function withCandidatesOfTheExample(study: Study): Study {
  const hospitals = study.hospitals.map((hospital, index) =>
    hospital.temporary ? { ...hospital, buildCost: (1 + (index % 3)) * hospital.periodCost! } : hospital,
  );
  return ["Phase 1", "Phase 2"].reduce(
    (so, name) => addMeasures(so, newMeasures(so, { name, leadDays: 0, after: true })),
    { ...study, hospitals },
  );
}

function withoutMidSurge(study: Study): Study {
  const notYet = <T extends object>(sites: T[]): T[] =>
    sites.map(
      (site) =>
        omit(site as Record<string, unknown>, [
          "occupied",
          "stock",
          "wasteLeft",
          "resources",
          "openNow",
          "leadDays",
        ]) as T,
    );
  return {
    ...omit(study, ["resources", "assumed"]),
    measures: notYet(study.measures!).map(({ adds = {}, ...measure }) => ({
      ...omit(measure, ["pool"]),
      adds: mapValues(adds, (gain) => omit(gain, ["resources"])),
    })),
    policy: { ...study.policy, closing: "any" },
    severities: study.severities.map((severity) => omit(severity, ["stayDays", "uses"])),
    hospitals: notYet(study.hospitals),
    distributionCenters: notYet(study.distributionCenters),
    transferCenters: notYet(study.transferCenters),
    disposalCenters: notYet(study.disposalCenters),
  };
}

/** Half the beds are taken, severe patients stay longer, and every other field hospital needs a period to open. */
function withMidSurge(study: Study): Study {
  const [mild, severe] = study.severities;
  return {
    ...study,
    policy: { ...study.policy, closing: "when-empty" },
    severities: [
      { ...mild, stayDays: 9 },
      { ...severe, stayDays: 16, priority: 4 },
    ],
    hospitals: study.hospitals.map((hospital, index) =>
      hospital.temporary
        ? { ...hospital, leadDays: (index % 2) * study.periodDays }
        : { ...hospital, occupied: { [mild.id]: hospital.beds / 2 } },
    ),
  };
}

export async function familyVariant(seed: number): Promise<{ name: string; study: Study }> {
  const draw = drawer(seed);
  const [base, fairness] = [BASES[seed % BASES.length], RULES[seed % RULES.length]];
  const [factor, count, isMidSurge] = [
    Math.round(100 * draw(0.6, 1.3)) / 100,
    Math.floor(draw(3, 11)),
    draw(0, 1) < 0.5,
  ];
  let study = withScenarioCount(await benchStudy(base), count, seed + 1000);
  if (base === "city") study = withCandidatesOfTheExample(study);
  if (isMidSurge === (base === "city")) study = isMidSurge ? withMidSurge(study) : withoutMidSurge(study);
  const budgets = mapValues(study.budgets ?? {}, (amount) => factor * amount!);
  const valuePerPatient = Math.round(valuePerPatientOf(study)! * 2 ** draw(-2, 1));
  const [policy, parameters] = [
    { ...study.policy, fairness },
    { ...study.parameters, valuePerPatient },
  ];
  return {
    name: `${base}, ${fairness}, × ${factor}, ${count} scenarios, value ${valuePerPatient}${isMidSurge ? ", mid-surge" : ""}`,
    study: parseStudy(JSON.parse(JSON.stringify({ ...study, budgets, policy, parameters }))),
  };
}
