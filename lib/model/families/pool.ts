import { own } from "@/lib/own";
import { inPeriod } from "@/lib/study/values";
import { sum, sumOver, times } from "../expressions";
import { atMost, defineCapacity } from "../family";

export const pool = defineCapacity({
  name: "pool",
  purpose: "No more of a resource is lent than its pool holds.",
  equation: "Σ_h lent[s,t,h,r] ≤ pool[t,r] + Σ_e pool[e,r] × open[t,e]",
  load: "pool",
  turnsPatientsAway: true,
  relief: { field: "pool", shortage: "resources" },
  *rows({ blocks, resources, hospitals, measures }, { lent, open }) {
    for (const [s, t] of blocks)
      for (const r of resources) {
        const onLoan = sumOver(hospitals, (h) => lent(s, t, h, r));
        const added = sumOver(measures, (e) => times(own(e.pool, r.id) ?? 0, open(t, e)));
        yield atMost({ s, t, item: r }, onLoan, sum(inPeriod(r.pool, t), added));
      }
  },
});
