import { InputError } from "@/lib/errors";
import { validate } from "@/lib/validate";
import { crossCheck } from "./checks";
import { withEstimatesFromBeds } from "./derived-admissions";
import { withGravestFirst } from "./priorities";
import { type Study, studySchema } from "./schema";
import { withGivenStays } from "./stays";

/** Brings the assumed and estimated values into line with the given ones. */
export function withAssumptionsRenewed(study: Study): Study {
  return withGravestFirst(withEstimatesFromBeds(withGivenStays(study)));
}

/** Throws an `InputError` with each fault's path. It leaves the assumed values as they are. */
export function checkedStudy(input: unknown): Study {
  const study = validate(studySchema, input);
  const problems = crossCheck(study);
  if (problems.length > 0) throw new InputError(problems);
  return study;
}

/** A sound study, which may still lack what a solve needs. */
export function parseStudy(input: unknown): Study {
  return withAssumptionsRenewed(checkedStudy(input));
}
