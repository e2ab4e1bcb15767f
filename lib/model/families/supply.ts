import { own } from "@/lib/own";
import { inPeriod, upShare } from "@/lib/study/values";
import { whileOpen } from "../expressions";
import { atMost, defineCapacity } from "../family";

export const supply = defineCapacity({
  name: "supply",
  purpose: "A distribution center sends no more of a medicine than it has, and nothing while closed.",
  equation: "Σ_h medicine[s,t,k,h,m] ≤ up[s,k] × supply[t,k,m] × open[t,k]",
  paper: "22",
  load: "supply",
  turnsPatientsAway: true,
  closesWithSite: true,
  relief: { field: "supply", shortage: "supply", perUnit: upShare },
  *rows({ blocks, depots, medicines }, { medicine, open }) {
    for (const [s, t] of blocks)
      for (const k of depots)
        for (const m of medicines) {
          const units = upShare(s, k.id) * inPeriod(own(k.supply, m.id), t);
          yield atMost({ s, t, at: k, item: m }, medicine.outOf(s, t, k, m), whileOpen(units, open(t, k)));
        }
  },
});
