import { own } from "@/lib/own";
import { upShare } from "@/lib/study/values";
import { atMost, defineCapacity } from "../family";
import { bedRowScale } from "../in-bed";
import { hospitalCounts, roomAt } from "../room";

export const bedLimit = defineCapacity({
  name: "bedLimit",
  purpose: "A hospital has no more of a severity in bed than its beds for that severity allow.",
  equation: "inBed[s,x,h,i] ≤ room in bedLimits[h,i]",
  load: "bedLimit",
  turnsPatientsAway: true,
  closesWithSite: true,
  relief: { field: "bedLimits", shortage: "beds", perUnit: upShare },
  scale: bedRowScale,
  *rows(sets, { inBed, open }) {
    for (const count of hospitalCounts(sets))
      for (const i of sets.severities) {
        const [s, t, x, h] = count;
        const listed = own(h.bedLimits, i.id);
        if (listed === undefined) continue;
        const taken = sets.staying(x, h, i);
        const room = roomAt(sets, open, count, { listed, taken, gainOf: (gain) => own(gain.bedLimits, i.id) });
        yield { ...atMost({ s, t, x, at: h, item: i }, inBed(s, x, h, i), room.free), room };
      }
  },
});
