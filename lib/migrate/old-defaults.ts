/** The defaults of version 1 that are no longer the defaults. A stored run was solved under them. */
import { difference } from "es-toolkit";
import { checkPlan } from "@/lib/model/check/check-plan";
import type { Plan } from "@/lib/model/result";
import { markGiven } from "@/lib/study/assumptions";
import { withGravestFirst } from "@/lib/study/priorities";
import type { Severity, Study } from "@/lib/study/schema";

interface OldDefault {
  /** Makes the study mean today what it meant then. */
  writeIn(study: Study): Study;
  /** Whether the study as it was stored would now get another answer. Only a solve has `plans`. */
  changesAnswer(study: Study, plans?: Plan[]): boolean;
}

const withPolicy = (study: Study, policy: Study["policy"]): Study => ({
  ...study,
  policy: { ...policy, ...study.policy },
});

/** The severities whose assumed priority would now be raised. */
const outranked = (study: Study): Severity[] => difference(study.severities, withGravestFirst(study).severities);

const OLD_DEFAULTS: Record<string, OldDefault> = {
  fairness: {
    writeIn: (study) => withPolicy(study, { fairness: "period" }),
    changesAnswer: ({ policy }) => !policy?.fairness,
  },
  closing: {
    writeIn: (study) => withPolicy(study, { closing: "any" }),
    // Today's rule only forbids more, so plans that keep it are still the best.
    changesAnswer(study, plans) {
      if (study.policy?.closing || !study.hospitals.some(({ temporary }) => temporary)) return false;
      const stricter = withPolicy(study, { closing: "when-empty" });
      return plans?.some((plan) => checkPlan(stricter, plan).violations.length > 0) ?? true;
    },
  },
  priority: {
    writeIn: (study) => outranked(study).reduce((written, { id }) => markGiven(written, id, ["priority"]), study),
    changesAnswer: (study) => outranked(study).length > 0,
  },
  /** It used to bind. No field can ask for that now, and it adds nothing to a plan's expected figures. */
  impossibleScenario: {
    writeIn: (study) => study,
    changesAnswer: ({ scenarios }) => scenarios.some(({ probability }) => probability === 0),
  },
  waste: {
    writeIn: (study) => ({ ...study, parameters: { wastePerPatient: 0, ...study.parameters } }),
    changesAnswer: ({ parameters, disposalCenters }) =>
      parameters.wastePerPatient === undefined && disposalCenters.length > 0,
  },
  loads: {
    writeIn: ({ parameters, ...study }) => ({
      ...study,
      parameters: { ...parameters, loads: { medicine: 1, waste: 1, ...parameters.loads } },
    }),
    changesAnswer: ({ parameters: { loads }, distributionCenters, disposalCenters }) =>
      (loads?.medicine === undefined && distributionCenters.length > 0) ||
      (loads?.waste === undefined && disposalCenters.length > 0),
  },
};

export function withOldDefaults(study: Study): Study {
  return Object.values(OLD_DEFAULTS).reduce((written, { writeIn }) => writeIn(written), study);
}

export function defaultsChangeAnswer(study: Study, plans?: Plan[]): boolean {
  return Object.values(OLD_DEFAULTS).some(({ changesAnswer }) => changesAnswer(study, plans));
}
