import { own } from "@/lib/own";
import { atMost, defineCapacity } from "../family";
import { placesPerBed } from "./beds";

export const bedLimit = defineCapacity({
  name: "bedLimit",
  purpose: "A hospital keeps no more of a severity than its beds for that severity allow.",
  equation: "kept[s,t,h,i] ≤ placesPerBed[s,h] × bedLimits[h,i]",
  load: "bedLimit",
  closesWithSite: true,
  relief: { field: "bedLimits", shortage: "beds", perUnit: placesPerBed },
  *rows({ study, blocks, hospitals, severities }, { kept }) {
    for (const [s, t] of blocks)
      for (const h of hospitals)
        for (const i of severities) {
          const limit = own(h.bedLimits, i.id);
          if (limit === undefined) continue;
          yield atMost({ s, t, at: h, item: i }, kept(s, t, h, i), placesPerBed(study, s, h.id) * limit);
        }
  },
});
