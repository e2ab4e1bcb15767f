/** The decision variables: their subscripts, their meanings and their bounds. All are at least 0. */
import { sumBy } from "es-toolkit";
import type { District, Medicine, Scenario, Severity } from "@/lib/study/schema";
import { isCandidate, type Site } from "@/lib/study/sites";
import { demandOf } from "@/lib/study/values";
import type { Arc } from "./arcs";
import type { Columns } from "./columns";
import type { Expression } from "./expressions";
import { needsOf } from "./needs";
import type { HospitalSite, Sets } from "./sets";

type Id = { id: string };

/** One kind of flow. Leaving `item` out adds up all severities or medicines. */
export interface Flows<Value = Expression> {
  into(s: Scenario, t: number, place: Id, item?: Id): Value;
  outOf(s: Scenario, t: number, place: Id, item?: Id): Value;
  along(s: Scenario, t: number, from: Id, to: Id, item?: Id): Value;
  /** Σ weight × flow, over all routes and items. */
  weighted(s: Scenario, t: number, weight: (arc: Arc) => number): Value;
}

/** The variables that a finished plan gives a value. */
export interface PlanVariables<Value = Expression> {
  open(t: number, site: Site): Value;
  opens(t: number, c: Site): Value;
  patients: Flows<Value>;
  medicine: Flows<Value>;
  waste: Flows<Value>;
  admitted(s: Scenario, t: number, d: District, i: Severity): Value;
  kept(s: Scenario, t: number, h: HospitalSite, i: Severity): Value;
  stock(s: Scenario, t: number, h: HospitalSite, m: Medicine): Value;
  left(s: Scenario, t: number, h: HospitalSite): Value;
}

export interface Variables extends PlanVariables {
  anyOpen(t: number): Expression;
  everOpen(c: Site): Expression;
  leastShare(s: Scenario, t: number, i: Severity): Expression;
  leastRatio(t: number, i: Severity): Expression;
}

export type VariableName = keyof Variables;

export const VARIABLE_SYMBOLS: Record<VariableName, [subscripts: string, meaning: string]> = {
  open: [
    "t,c",
    "1 if the site is open, else 0. An existing site always is. A distribution center has one for all periods.",
  ],
  opens: ["t,c", "1 if the site opens in this period."],
  patients: ["s,t,a,b,i", "Patients sent from a district to an existing hospital, or from there to a temporary one."],
  medicine: ["s,t,k,h,m", "Units of medicine delivered."],
  waste: [
    "s,t,a,b",
    "Kilograms sent from a hospital to a waste center, or from a transfer center to a disposal center.",
  ],
  admitted: ["s,t,d,i", "A district's patients who get a bed. At most its demand."],
  kept: ["s,t,h,i", "New patients who stay at the hospital."],
  stock: ["s,t,h,m", "Units in store at the period's end. At most what all later patients need."],
  left: ["s,t,h", "Kilograms of waste at the hospital at the period's end."],
  anyOpen: ["t", "1 if any temporary hospital is open. Only under the strict overflow rule."],
  everOpen: ["c", "1 if the site is open in any period."],
  leastShare: ["s,t,i", "The share admitted in the worst-served district that has demand."],
  leastRatio: ["t,i", 'The expected share admitted in the worst-served district. Under `"horizon"` there is only one.'],
};

/** Only these need to know when they open again. */
export function paysToReopen({ periods }: Sets, c: Site): boolean {
  return c.kind !== "distributionCenter" && (c.openingCost ?? 0) > 0 && periods.length > 1;
}

export function declareVariables(sets: Sets, columns: Columns): Variables {
  const { rules, scenarios, periods, severities, medicines, candidates, temporaryHospitals } = sets;
  const needs = needsOf(sets);
  const everyPatient = (s: Scenario): number =>
    sumBy(periods, (t) => sumBy(severities, (i) => needs.patients(s, t, i)));
  const allWaste = (s: Scenario): number => rules.wastePerPatient * everyPatient(s);

  // These carry the proof, through the objectives' ceilings. Patients and waste travel two legs at most.
  columns.limitTotal("patients", (s) => 2 * everyPatient(s));
  columns.limitTotal("medicine", (s) => sumBy(medicines, (m) => needs.medicineFrom(s, 0, m)));
  columns.limitTotal("waste", (s) => 2 * allWaste(s));
  columns.limitTotal("left", (s) => periods.length * allWaste(s));

  const open: Variables["open"] = (t, site) => {
    if (!isCandidate(site)) return 1;
    const subscripts = site.kind === "distributionCenter" ? { at: site } : { t, at: site };
    const during = site.kind === "distributionCenter" ? periods : [t];
    return columns.binary("open", subscripts, { sites: [site], during, forced: site.status === "open" });
  };
  for (const c of candidates) for (const t of periods) open(t, c);

  return {
    open,
    opens: (t, c) => (t === 0 ? open(t, c) : paysToReopen(sets, c) ? columns.continuous("opens", { t, at: c }, 1) : 0),
    patients: columns.flows("patients", severities),
    medicine: columns.flows("medicine", medicines, needs.medicineFrom),
    waste: columns.flows("waste", [undefined]),
    admitted: (s, t, d, i) => columns.continuous("admitted", { s, t, at: d, item: i }, demandOf(s, i.id, d.id, t)),
    kept: (s, t, h, i) => columns.continuous("kept", { s, t, at: h, item: i }, needs.patients(s, t, i)),
    stock: (s, t, h, m) =>
      t < 0 ? 0 : columns.continuous("stock", { s, t, at: h, item: m }, needs.medicineFrom(s, t + 1, m)),
    left: (s, t, h) => (t < 0 ? 0 : columns.continuous("left", { s, t, at: h })),
    anyOpen: (t) => columns.binary("anyOpen", { t }, { sites: temporaryHospitals, during: [t] }),
    everOpen: (c) => columns.binary("everOpen", { at: c }, { sites: [c], during: periods }),
    leastShare: (s, t, i) => columns.continuous("leastShare", { s, t, item: i }, 1),
    leastRatio: (t, i) =>
      columns.continuous(
        "leastRatio",
        rules.fairness === "horizon" ? {} : { t, item: i },
        sumBy(scenarios, (s) => s.probability),
      ),
  };
}
