import { atLeast, defineFamily } from "../family";

export const anyOpen = defineFamily({
  name: "anyOpen",
  purpose: "Tells the strict overflow rule whether a temporary hospital is open.",
  equation: "anyOpen[t] ≥ open[t,f]",
  *rows({ rules, periods, temporaryHospitals }, { anyOpen, open }) {
    if (rules.overflow !== "strict") return;
    for (const t of periods) for (const f of temporaryHospitals) yield atLeast({ t, at: f }, anyOpen(t), open(t, f));
  },
});
