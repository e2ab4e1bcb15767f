/** The strategies that need no solve. Each says which candidates it wants open as soon as they are ready. */
import { maxBy, minBy, sumBy } from "es-toolkit";
import type { Schedule } from "@/lib/model/result";
import { own } from "@/lib/own";
import { type Candidate, listCandidates } from "@/lib/study/candidates";
import { bedsOf, measuresInUse, withGains } from "@/lib/study/measures";
import { patientsAt } from "@/lib/study/occupancy";
import type { Study } from "@/lib/study/schema";
import { isHeld } from "@/lib/study/site-timing";

/** Beds are ordered when those in use pass the first share of all, and closed while the rest would stay under the second. */
const [ORDER_ABOVE, CLOSE_BELOW] = [0.85, 0.7];

/** Whether some hospital has more patients than it would have beds with only these measures. */
function overfills(study: Study, measure: string, others: Set<string>): boolean {
  const measures = measuresInUse(study);
  const { adds } = measures.find(({ id }) => id === measure)!;
  return study.hospitals.some((hospital) => {
    const { beds, bedLimits = {} } = withGains(
      hospital,
      measures.filter(({ id, openNow }) => openNow && others.has(id)),
    );
    const isOverLimit = Object.entries(bedLimits).some(
      ([severity, limit]) => (own(hospital.occupied, severity) ?? 0) > limit,
    );
    return own(adds, hospital.id) && (patientsAt(hospital) > beds || isOverLimit);
  });
}

/** Depots and waste sites are all open. What is not wanted stays open only while it has patients. */
export function scheduleFor(study: Study, wanted: Set<string>): Schedule {
  const candidates = listCandidates(study);
  const open = new Set(
    candidates.flatMap(({ id, givesBeds, forced }) => (!givesBeds || forced || wanted.has(id) ? id : [])),
  );
  for (const c of candidates.toSorted((a, b) => a.needs.length - b.needs.length)) {
    const isInUse = isHeld(study, c, 0) || (c.kind === "measure" && c.state === "open" && overfills(study, c.id, open));
    if (isInUse || open.has(c.id)) for (const id of [c.id, ...c.needs]) open.add(id);
  }
  return Object.fromEntries(
    candidates.filter(({ id }) => open.has(id)).map(({ id, ready }) => [id, ready.map((t) => t + 1)]),
  );
}

/** What a ministry does with no forecast. Call it once a period, in order. */
export function thresholdRule(): (study: Study) => Set<string> {
  let [wanted, before]: [Set<string> | undefined, number | undefined] = [undefined, undefined];
  return (study) => {
    const beds = new Map([
      ...study.hospitals.map(({ id, beds }) => [id, beds] as const),
      ...measuresInUse(study).map((m) => [m.id, bedsOf(m)] as const),
    ]);
    const candidates = listCandidates(study).filter(({ id, givesBeds }) => givesBeds && beds.get(id)! > 0);
    const chosen = (wanted ??= new Set(
      candidates.flatMap(({ id, state }) => (state === "open" || state === "ordered" ? id : [])),
    ));
    const capacity = (): number =>
      sumBy(study.hospitals, (h) => (h.temporary ? 0 : h.beds)) + sumBy([...chosen], (id) => beds.get(id)!);
    const inUse = sumBy(study.hospitals, patientsAt);
    // A full hospital cannot show a rise.
    const isRising = inUse > (before ?? 0) || inUse >= Math.floor(capacity());
    const toOpen = (c: Candidate): number =>
      (c.buildCost + c.openingCost + study.periods * c.periodCost) / beds.get(c.id)!;
    while (isRising && inUse > ORDER_ABOVE * capacity()) {
      const next = minBy(
        candidates.filter(
          ({ id, needs }) => !chosen.has(id) && needs.every((other) => chosen.has(other) || !beds.get(other)),
        ),
        toOpen,
      );
      if (!next) break;
      chosen.add(next.id);
    }
    while (inUse < (before ?? 0)) {
      const isLast = ({ id }: Candidate): boolean =>
        chosen.has(id) && !candidates.some((other) => chosen.has(other.id) && other.needs.includes(id));
      const dearest = maxBy(candidates.filter(isLast), (c) => c.periodCost / beds.get(c.id)!);
      if (!dearest || inUse >= CLOSE_BELOW * (capacity() - beds.get(dearest.id)!)) break;
      chosen.delete(dearest.id);
    }
    before = inUse;
    return chosen;
  };
}
