/** Where a severity's length of stay comes from. `stayOf` gives its value. */
import { markAssumed, markGiven } from "./assumptions";
import type { Severity, Study } from "./schema";
import { patched } from "./tables/records";
import { isAssumed } from "./values";

const hasStayForAll = (study: Study): boolean =>
  study.parameters.stayDays !== undefined && !isAssumed(study, "parameters", "stayDays");

/** Whether nobody gave it. */
export function isStayAssumed(study: Study, { id, stayDays }: Severity): boolean {
  return stayDays === undefined ? !hasStayForAll(study) : isAssumed(study, id, "stayDays");
}

export function withStay(study: Study, { id }: Severity, stayDays: number | undefined, fittedStay?: number): Study {
  return {
    ...study,
    severities: study.severities.map((each) => (each.id === id ? patched(each, { stayDays, fittedStay }) : each)),
  };
}

/** Takes these severities' own stays away, so that `parameters.stayDays` holds for them. */
export function withoutOwnStays(study: Study, severities = study.severities): Study {
  return severities.reduce((now, each) => markGiven(withStay(now, each, undefined), each.id, ["stayDays"]), study);
}

/** A stay that is given for all takes the place of those that were only assumed. */
export function withGivenStays(study: Study): Study {
  const assumed = study.severities.filter((severity) => isStayAssumed(study, severity));
  return hasStayForAll(study) ? withoutOwnStays(study, assumed) : study;
}

/** Writes down each stay for which the period's length stands in, so that it no longer changes with that length. */
export function withStaysWritten(study: Study): Study {
  return study.severities
    .filter(({ stayDays = study.parameters.stayDays }) => stayDays === undefined)
    .reduce((now, each) => markAssumed(withStay(now, each, study.periodDays), each.id, "stayDays"), study);
}
