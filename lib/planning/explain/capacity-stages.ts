/** The stages that only more capacity can mend: beds, medicines and waste. */
import type { Notice } from "@/lib/errors";
import { applyEdits } from "@/lib/study/apply-edits";
import type { Study } from "@/lib/study/schema";
import { isInUse } from "@/lib/study/sites";
import { withAmpleBeds, withoutBedLimits, withoutMedicineStorage } from "@/lib/planning/probe/ample";
import { wholeDown, wholeUp } from "./amounts";
import { addWorking, unusedId } from "./new-sites";
import { findShortfalls, firstShortfall, type Shortfall, worstShortfall } from "./shortfall";
import { changeStudy, MET, type Remedy, type Stage } from "./stage";
import { leastUpgrade } from "./upgrades";
import { nameOf, problem, type ProblemKey, step } from "./words";

function describe(key: ProblemKey, study: Study, { scenario, period, needed, missing, severity }: Shortfall): Notice {
  const where = { scenario: nameOf(study.scenarios, scenario), period, ...(severity !== undefined && { severity }) };
  return problem(key, { ...where, needed: wholeUp(needed), possible: wholeDown(needed - missing) });
}

function capacityStage(
  lift: (study: Study) => Partial<Study>,
  explain: (study: Study, shortfalls: Shortfall[]) => Notice | Promise<Notice>,
  mend: (study: Study) => Promise<Remedy[]>,
): Stage {
  return {
    lift: changeStudy(lift),
    async examine({ study }) {
      const shortfalls = await findShortfalls(study);
      return shortfalls.length === 0 ? MET : { problem: await explain(study, shortfalls), remedies: await mend(study) };
    },
  };
}

/** Where no depot that works has a way to the hospitals, a new one is added and stocked. */
async function mendSupply(study: Study): Promise<Remedy[]> {
  const fromExisting = await leastUpgrade(study, ["supply"]);
  if (fromExisting.length > 0) return fromExisting;
  const { id, name, lat, lon } = study.hospitals.filter(isInUse)[0];
  const site = { id: unusedId(study, "new-depot"), name: "New depot", lat, lon, supply: {} };
  const added = addWorking({ type: "addDistributionCenter", site });
  return (await leastUpgrade(applyEdits(study, added), ["supply"])).map(({ steps, edits }) => ({
    steps: [step("newDepot", { site: name || id }), ...steps],
    edits: [...added, ...edits],
  }));
}

export const bedsStage = capacityStage(
  (study) => withAmpleBeds(withoutBedLimits(study)),
  async (study, shortfalls) => {
    const worst = await worstShortfall(study, shortfalls);
    return describe(worst.severity === undefined ? "beds" : "bedsFor", study, worst);
  },
  (study) => leastUpgrade(study, ["beds", "bedLimits"]),
);

export const supplyStage = capacityStage(
  ({ severities, distributionCenters }) => ({
    medicines: [],
    severities: severities.map(({ medicines, ...severity }) => severity),
    distributionCenters: distributionCenters.map((site) => ({ ...site, supply: {} })),
  }),
  (study, shortfalls) => describe("supply", study, firstShortfall(shortfalls)),
  mendSupply,
);

export const medicineStorageStage = capacityStage(
  withoutMedicineStorage,
  (study, shortfalls) => describe("medicineStorage", study, firstShortfall(shortfalls)),
  (study) => leastUpgrade(study, ["medicineStorage"]),
);

export const wasteStage = capacityStage(
  ({ parameters }) => ({ parameters: { ...parameters, wastePerPatient: 0 } }),
  (study, shortfalls) => describe("waste", study, firstShortfall(shortfalls)),
  async (study) => [...(await leastUpgrade(study, ["capacity"])), ...(await leastUpgrade(study, ["wasteStorage"]))],
);
