import { sum } from "es-toolkit";
import { own } from "@/lib/own";
import { markAssumed } from "@/lib/study/assumptions";
import { sharedOut } from "@/lib/study/gains";
import type { Study } from "@/lib/study/schema";
import { setEntry } from "@/lib/study/tables/cells";

/** With no limit at all, ICU could never run out. */
export const USUAL_ICU_SHARE = 0.2;

/** Shares ICU beds out by the hospitals' beds, unless their file gave some. ICU is a study's last severity. */
export function withIcuLimits(study: Study, share = USUAL_ICU_SHARE): Study {
  const icu = study.severities.slice(1).at(-1)?.id;
  const hospitals = study.hospitals.filter(({ temporary }) => !temporary);
  if (!icu || hospitals.some(({ bedLimits }) => own(bedLimits, icu) !== undefined)) return study;
  const beds = hospitals.map((hospital) => hospital.beds);
  const limits = sharedOut(Math.round(share * sum(beds)), beds);
  return hospitals.reduce(
    (so, { id }, at) =>
      markAssumed(setEntry(so, "hospitals", id, "bedLimits", icu, limits[at]), id, `bedLimits.${icu}`),
    study,
  );
}
