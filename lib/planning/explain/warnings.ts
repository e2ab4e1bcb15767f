/** What in a study will give plans that surprise a planner. */
import { range } from "es-toolkit";
import type { Notice } from "@/lib/errors";
import { noticeMaker } from "@/lib/notices";
import { networkOf } from "@/lib/study/network";
import type { Study } from "@/lib/study/schema";
import { admitsSeverity, demandOf, rulesOf } from "@/lib/study/values";
import messages from "@/messages/en/planning.json";
import { hospitalsInReach } from "../summary/free-beds";

const notice = noticeMaker("planning", messages);
const NAMES_SHOWN = 5;

function outOfReach(study: Study): Notice[] {
  const reach = hospitalsInReach(study, networkOf(study));
  return study.severities.flatMap(({ id: severity }) => {
    const stranded = study.districts.filter(({ id }) =>
      range(study.periods).some(
        (t) =>
          study.scenarios.some((scenario) => demandOf(scenario, severity, id, t) > 0) &&
          !reach.get(id)?.some((hospital) => admitsSeverity(hospital, severity, t)),
      ),
    );
    if (stranded.length === 0) return [];
    const districts = stranded.slice(0, NAMES_SHOWN).map(({ id, name }) => name || id);
    const others = stranded.length - districts.length;
    return notice("outOfReach", {
      severity,
      districts: districts.join(", "),
      others,
      fairness: rulesOf(study).fairness,
    });
  });
}

function impossibleScenarios({ scenarios, severities }: Study): Notice[] {
  const minimums = severities.some(({ minCoverage }) => minCoverage > 0) ? "yes" : "no";
  return scenarios
    .filter(({ probability }) => probability === 0)
    .map(({ id, name }) => notice("zeroProbability", { scenario: name || id, minimums }));
}

export function planWarnings(study: Study): Notice[] {
  return [...outOfReach(study), ...impossibleScenarios(study)];
}
