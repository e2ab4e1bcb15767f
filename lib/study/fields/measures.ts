/** The fields of a measure: a step inside the existing hospitals, such as postponing planned care. */
import { mapValues, omit, pick } from "es-toolkit";
import * as z from "zod";
import type { Field, Fields } from "./field";
import { HOSPITAL, NAMED_PLACE, PERIODIC_SITE } from "./places";
import { amount, id, objectOf, other, recordBy } from "./value-types";

const SHARED = [
  "status",
  "buildCost",
  "openingCost",
  "periodCost",
  "leadDays",
  "openNow",
  "ordered",
  "orderedOn",
  "built",
] as const;

/** What one hospital gains. */
export const GAIN = {
  beds: { type: HOSPITAL.beds.type, default: 0 },
  bedLimits: { type: recordBy("severities", amount("beds"), { unlisted: 0 }), optional: true },
  resources: { type: recordBy("resources", amount("units"), { unlisted: 0 }), optional: true },
} satisfies Fields;

export const MEASURE = {
  id: { ...NAMED_PLACE.id, docs: "Unique across all districts, sites and measures." },
  name: { ...NAMED_PLACE.name, optional: true },
  nameFa: NAMED_PLACE.nameFa,
  ...(mapValues(pick(PERIODIC_SITE, SHARED), (field: Field) => omit(field, ["only"])) as Pick<
    typeof PERIODIC_SITE,
    (typeof SHARED)[number]
  >),
  adds: {
    type: other(z.record(id.schema, objectOf(GAIN)), "existing hospital id → `beds`, `bedLimits` and `resources`"),
    optional: true,
    docs: "What each hospital gains while the measure is open. A limit that the hospital does not list stays unlimited.",
  },
  pool: {
    type: recordBy("resources", amount("units"), { unlisted: 0 }),
    optional: true,
    docs: "What each resource's pool gains while the measure is open.",
  },
  needs: {
    type: id,
    optional: true,
    label: "Comes after",
    help: "Another measure, which must be open whenever this one is.",
    headings: "after|پس از",
  },
  postpones: {
    type: amount("patientsPerPeriod"),
    default: 0,
    label: "Planned care put off",
    help: "Planned admissions that are put off in each period. They are reported, and have no price.",
    whatIf: true,
    headings: "postponed|postponed admissions|به تعویق افتاده",
  },
} satisfies Fields;
