import { insideOf } from "./outlines";
import type { Hospital, Study } from "./schema";

/** What a national list brings into a region's study. Only outlines can tell, so every district needs one. */
export function hospitalsOutside({ districts, hospitals }: Study): Hospital[] {
  const outlines = districts.flatMap(({ boundary }) => (boundary ? [insideOf(boundary)] : []));
  if (outlines.length === 0 || outlines.length < districts.length) return [];
  return hospitals.filter((hospital) => !hospital.temporary && !outlines.some((holds) => holds(hospital)));
}
