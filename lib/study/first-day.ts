/** The patients in each hospital on the first day: those that are counted there, and a share of the rest. */
import { clamp, range, sum, sumBy } from "es-toolkit";
import { own } from "@/lib/own";
import { marksOf, withMarks } from "./assumptions";
import { hospitalsToday } from "./measures";
import { stayingOn, stayOf } from "./occupancy";
import type { Hospital, Severity, Study } from "./schema";
import { districtFinder } from "./district-at";
import { gravestFirst } from "./priorities";
import { roundTogether } from "./round-together";
import { isInUse } from "./sites";
import { patched } from "./tables/records";
import { admitsSeverity } from "./values";

/** By severity. */
type Patients = Record<string, number>;

/** Patients in bed in one district's hospitals, or with no district in all of them. */
export interface AreaCount {
  district?: string;
  occupied: Patients;
}

export interface Census {
  /** By id. */
  hospitals: Map<string, Patients | undefined>;
  areas: AreaCount[];
}

/** A study as it was so many days ago. */
export interface Earlier {
  study: Study;
  days: number;
}

const isShared = (study: Study, { id }: Hospital): boolean =>
  marksOf(study, id).some((mark) => mark.startsWith("occupied."));

const isGiven = (study: Study): boolean => study.hospitals.some((h) => h.occupied && !isShared(study, h));

/** Everyone admitted within one stay of the last day. A study that had counted its patients knows better up to then. */
function estimate(study: Study, severity: Severity, earlier?: Earlier): number {
  const stay = stayOf(study, severity);
  const counts = own(study.admissions?.series, severity.id) ?? [];
  const wasCounted = earlier && isCounted(earlier.study);
  const { hospitals = [], days = Infinity } = wasCounted ? { ...earlier!.study, days: earlier!.days } : {};
  const recent = range(Math.min(counts.length, days, Math.ceil(stay)));
  return (
    sumBy(recent, (ago) => counts[counts.length - 1 - ago] * Math.min(1, stay - ago)) +
    sumBy(hospitals, (h) => stayingOn(study, h, severity, days))
  );
}

class Wards {
  /** What has been shared out to each hospital. */
  readonly shared = new Map<string, Patients>();
  readonly open: Hospital[];

  constructor(
    study: Study,
    private readonly counted: Census["hospitals"],
  ) {
    this.open = hospitalsToday(study).filter((h) => isInUse(h) && (!h.temporary || h.openNow));
  }

  patientsAt({ id }: Hospital): Patients {
    return { ...this.shared.get(id), ...this.counted.get(id) };
  }

  bedsFor(h: Hospital, severity: string): number {
    return admitsSeverity(h, severity, 0) ? Math.min(h.beds, own(h.bedLimits, severity) ?? Infinity) : 0;
  }

  unfilled(among: Hospital[], severity: string): Hospital[] {
    return among.filter((h) => own(this.patientsAt(h), severity) === undefined && this.bedsFor(h, severity) > 0);
  }

  /**
   * Shares patients out by free beds, and to field hospitals only once the others are full. Counted patients are in bed
   * even so. Estimated ones who do not fit are taken to have had none.
   */
  fill(among: Hospital[], severity: string, patients: number, areCounted: boolean): void {
    const wards = this.unfilled(among, severity);
    const free = wards.map((h) =>
      Math.floor(clamp(h.beds - sum(Object.values(this.patientsAt(h))), 0, this.bedsFor(h, severity))),
    );
    const shares = wards.map(() => 0);
    let waiting = Math.max(0, patients);
    const give = (room: number[], most: number): void => {
      const part = sum(room) > 0 ? Math.min(most, waiting / sum(room)) : 0;
      room.forEach((beds, ward) => (shares[ward] += part * beds));
      waiting -= part * sum(room);
    };
    for (const temporary of [false, true])
      give(
        wards.map((h, ward) => (h.temporary === temporary ? free[ward] : 0)),
        1,
      );
    if (areCounted)
      give(
        wards.map((h) => this.bedsFor(h, severity)),
        Infinity,
      );
    roundTogether(shares).forEach((count, ward) =>
      this.shared.set(wards[ward].id, { ...this.shared.get(wards[ward].id), [severity]: count }),
    );
  }
}

function shareOut(study: Study, { hospitals, areas }: Census, earlier?: Earlier): Wards["shared"] {
  const wards = new Wards(study, hospitals);
  const districtAt = districtFinder(study.districts);
  const districts = new Map(areas.some(({ district }) => district) ? wards.open.map((h) => [h, districtAt(h).id]) : []);
  for (const severity of gravestFirst(study)) {
    const { id } = severity;
    const placedIn = (some: Hospital[]): number => sumBy(some, (h) => own(wards.patientsAt(h), id) ?? 0);
    const counts = areas.filter(({ occupied }) => own(occupied, id) !== undefined);
    const byDistrict = counts.filter(({ district }) => district !== undefined);
    const within = ({ district }: AreaCount): Hospital[] => wards.open.filter((h) => districts.get(h) === district);
    // The patients of a district with no hospital for them lie in the others'.
    const homeless = byDistrict.filter((area) => within(area).every((h) => wards.bedsFor(h, id) === 0));
    const bedsInAll = sumBy(wards.open, (h) => wards.bedsFor(h, id)) || 1;
    for (const area of byDistrict) {
      const guests =
        (sumBy(homeless, ({ occupied }) => occupied[id]) * sumBy(within(area), (h) => wards.bedsFor(h, id))) /
        bedsInAll;
      wards.fill(within(area), id, area.occupied[id] + guests - placedIn(within(area)), true);
    }
    const region = counts.find(({ district }) => district === undefined);
    const rest = wards.unfilled(wards.open, id);
    if (region) wards.fill(rest, id, region.occupied[id] - placedIn(wards.open), true);
    // A count of some hospitals says nothing of the others, which get their share of the estimate. A full count leaves no one over.
    else if (rest.some(({ temporary }) => !temporary) || placedIn(wards.open) === 0)
      wards.fill(
        rest,
        id,
        (estimate(study, severity, earlier) * sumBy(rest, (h) => wards.bedsFor(h, id))) / bedsInAll,
        false,
      );
  }
  return wards.shared;
}

/** The beds in use on the last day of the admissions, where the study has them. */
export function lastCounts({ admissions }: Study): AreaCount[] {
  const lastOf = (days?: (number | null)[]): number | undefined => days?.at(-1) ?? undefined;
  const areaOf = (severity: string, count: number | undefined, district?: string): AreaCount[] =>
    count === undefined ? [] : [{ district, occupied: { [severity]: count } }];
  return Object.entries(admissions?.inBed ?? {}).flatMap(([severity, days]) => [
    ...areaOf(severity, lastOf(days)),
    ...Object.entries(own(admissions!.inBedByDistrict, severity) ?? {}).flatMap(([district, local]) =>
      areaOf(severity, lastOf(local), district),
    ),
  ]);
}

/** Whether the first day's patients come from a count, and not from the admissions. */
export function isCounted(study: Study): boolean {
  return isGiven(study) || lastCounts(study).length > 0;
}

/** Whatever is not counted at a hospital is marked as assumed. The study's sites and admissions are those of its first day. */
export function withCensus(study: Study, census: Census, earlier?: Earlier): Study {
  const shared = shareOut(study, census, earlier);
  let marked = study;
  const hospitals = study.hospitals.map((h) => {
    const guessed = Object.entries(shared.get(h.id) ?? {}).filter(([, count]) => count > 0);
    const marks = marksOf(marked, h.id).filter((mark) => mark.split(".")[0] !== "occupied");
    marked = withMarks(marked, h.id, [...marks, ...guessed.map(([severity]) => `occupied.${severity}`)]);
    const occupied = { ...Object.fromEntries(guessed), ...census.hospitals.get(h.id) };
    return patched(h, { occupied: Object.keys(occupied).length > 0 ? occupied : undefined });
  });
  return { ...marked, hospitals };
}

/** For a study's first plan: the first day's patients follow the admissions, unless someone has given them. */
export function withPatientsInBed(study: Study): Study {
  if (isGiven(study) || !study.admissions || study.followed || study.ledger?.length) return study;
  return withCensus(study, { hospitals: new Map(), areas: lastCounts(study) });
}
