import { sumBy } from "es-toolkit";
import { own } from "@/lib/own";
import type { Severity } from "@/lib/study/schema";
import { upShare } from "@/lib/study/values";
import { sum, sumOver, times } from "../expressions";
import { atMost, defineCapacity } from "../family";
import { hospitalCounts, roomAt } from "../room";

export const resource = defineCapacity({
  name: "resource",
  purpose:
    "The patients in bed use no more staff, oxygen or other resource than the hospital has or is lent. Where a measure adds to its pool, every hospital is also counted when each period starts.",
  equation: "Σ_i uses[i,r] × inBed[s,x,h,i] ≤ room in resources[h,r] + lent[s,t,h,r]",
  load: "resource",
  turnsPatientsAway: true,
  closesWithSite: true,
  relief: { field: "resources", shortage: "resources", perUnit: upShare },
  *rows(sets, { inBed, lent, open }) {
    const { resources, hospitals, severities, measures, staying } = sets;
    for (const r of resources) {
      const uses = (i: Severity): number => own(i.uses, r.id) ?? 0;
      const poolChanges = measures.some(({ pool }) => own(pool, r.id));
      for (const count of hospitalCounts(sets, poolChanges ? hospitals : undefined)) {
        const [s, t, x, h] = count;
        const listed = own(h.resources, r.id);
        if (listed === undefined) continue;
        const used = sumOver(severities, (i) => times(uses(i), inBed(s, x, h, i)));
        const taken = sumBy(severities, (i) => uses(i) * staying(x, h, i));
        const room = roomAt(sets, open, count, { listed, taken, gainOf: (gain) => own(gain.resources, r.id) });
        yield {
          ...atMost({ s, t, x, at: h, item: r }, used, sum(room.free, lent(s, t, h, r))),
          room: { ...room, capacity: sum(room.capacity, lent(s, t, h, r)) },
        };
      }
    }
  },
});
