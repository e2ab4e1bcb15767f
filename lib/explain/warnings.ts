/** What in a study will give plans that surprise a planner. */
import { range } from "es-toolkit";
import type { Notice } from "@/lib/errors";
import { noticeMaker } from "@/lib/notices";
import { own } from "@/lib/own";
import { appliesTo } from "@/lib/study/fields";
import { HOSPITAL } from "@/lib/study/fields/places";
import type { Study } from "@/lib/study/schema";
import { listSites } from "@/lib/study/sites";
import { admitsSeverity, demandOf, rulesOf } from "@/lib/study/values";
import messages from "@/messages/en/planning.json";
import { type Sets, setsOf } from "@/lib/model/sets";
import type { Warning } from "@/lib/model/result";
import { canTake, hospitalsInReach } from "@/lib/summary/free-beds";
import { listTraps } from "./traps";

const notice = noticeMaker("planning", messages);
const NAMES_SHOWN = 5;

export const UNSETTLED = notice("unsettled");

function outOfReach(sets: Sets): Notice[] {
  const { study } = sets;
  const reach = hospitalsInReach(sets);
  return study.severities.flatMap(({ id: severity }) => {
    const stranded = study.districts.filter(({ id }) =>
      range(study.periods).some(
        (t) =>
          study.scenarios.some((scenario) => demandOf(scenario, severity, id, t) > 0) &&
          !reach.get(id)?.some((hospital) => canTake(sets, hospital, severity, t)),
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

/** New field hospitals take only the mildest patients, and a study of intensive care has none. */
function noneAdmitted({ severities, scenarios, hospitals, periods }: Study): Notice[] {
  const expected = severities
    .map(({ id }) => id)
    .filter((id) =>
      scenarios.some(({ demand }) =>
        Object.values(own(demand, id) ?? {})
          .flat()
          .some(Boolean),
      ),
    );
  const candidates = hospitals.filter(({ temporary }) => temporary);
  const isOfUse = candidates.some((candidate) =>
    expected.some((severity) => range(periods).some((t) => admitsSeverity(candidate, severity, t))),
  );
  if (isOfUse || candidates.length === 0 || expected.length === 0) return [];
  return [notice("noneAdmitted", { severities: expected.join(", ") })];
}

function unusedValues(study: Study): Notice[] {
  return listSites(study).flatMap((site) => {
    const name = site.name || site.id;
    return (["openNow", "leadDays", "ordered", "built", "buildCost", "directAdmission"] as const)
      .filter((field) => own<unknown>(site, field) && !appliesTo(HOSPITAL[field], site.kind))
      .map((field) => notice("fieldUnused", { site: name, field }));
  });
}

export function planWarnings(study: Study): Warning[] {
  const sets = setsOf(study);
  return [...outOfReach(sets), ...noneAdmitted(study), ...listTraps(study), ...unusedValues(study)];
}
