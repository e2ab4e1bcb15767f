import { sum, sumOver, times } from "../expressions";
import { atLeast, defineFamily } from "../family";
import { placesPerBed } from "./beds";

/** The paper has open[t,f] for anyOpen[t]. Both allow the same plans, as a closed f gets nobody, but this relaxes far better. */
export const overflow = defineFamily({
  name: "overflow",
  purpose: 'With `overflow: "strict"`, a temporary hospital opens only when arrivals fill every existing hospital.',
  equation:
    "Σ_i kept[s,t,h,i] + Σ_(g≠f),i patients[s,t,h,g,i] ≥ placesPerBed[s,h] × beds[h] × anyOpen[t], for each existing h",
  paper: "19",
  *rows({ study, rules, blocks, existingHospitals, temporaryHospitals, severities }, { kept, patients, anyOpen }) {
    if (rules.overflow !== "strict") return;
    for (const [s, t] of blocks)
      for (const h of existingHospitals)
        for (const f of temporaryHospitals) {
          const keptHere = sumOver(severities, (i) => kept(s, t, h, i));
          const sentElsewhere = sumOver(temporaryHospitals, (g) => (g === f ? 0 : patients.along(s, t, h, g)));
          const places = placesPerBed(study, s, h.id) * h.beds;
          yield atLeast({ s, t, at: h, to: f }, sum(keptHere, sentElsewhere), times(places, anyOpen(t)));
        }
  },
});
