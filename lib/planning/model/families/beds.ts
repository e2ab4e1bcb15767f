import type { Scenario, Study } from "@/lib/study/schema";
import { rulesOf, upShare } from "@/lib/study/values";
import { sumOver, whileOpen } from "../expressions";
import { atMost, defineCapacity } from "../family";

/** The patients that one bed serves in a period. */
export function placesPerBed(study: Study, s: Scenario, hospital: string): number {
  return upShare(s, hospital) * rulesOf(study).turnover;
}

export const beds = defineCapacity({
  name: "beds",
  purpose: "A hospital keeps no more patients than it has working beds for.",
  equation:
    "Σ_i kept[s,t,h,i] ≤ placesPerBed[s,h] × beds[h] × open[t,h], where placesPerBed = up × periodDays ÷ stayDays",
  paper: "20, 21",
  load: "beds",
  relief: { field: "beds", shortage: "beds", perUnit: placesPerBed },
  *rows({ study, blocks, hospitals, severities }, { kept, open }) {
    for (const [s, t] of blocks)
      for (const h of hospitals) {
        const used = sumOver(severities, (i) => kept(s, t, h, i));
        yield atMost({ s, t, at: h }, used, whileOpen(placesPerBed(study, s, h.id) * h.beds, open(t, h)));
      }
  },
});
