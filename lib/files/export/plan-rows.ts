/** The rows of a plan's tables of sites, measures, decisions, districts and regions. */
import { group } from "d3-array";
import { sumBy } from "es-toolkit";
import { dayOfIso, isoOfDay } from "@/lib/days";
import type { Plan } from "@/lib/model/result";
import { own } from "@/lib/own";
import { type Decision, listDecisions } from "@/lib/summary/decisions";
import { displacedIn } from "@/lib/summary/displaced";
import { postponedBy } from "@/lib/summary/openings";
import { isOpenIn } from "@/lib/summary/plan-variables";
import { districtsIn } from "@/lib/summary/queries";
import { listRegions, regionsIn, regionsOfPlaces } from "@/lib/summary/regions";
import { periodsOf, totalIn } from "@/lib/summary/slice";
import type { Stakes } from "@/lib/summary/stakes";
import type { PlanSummary } from "@/lib/summary/types";
import { bedsOf } from "@/lib/study/measures";
import { patientsAt } from "@/lib/study/occupancy";
import type { District, Measure, Study } from "@/lib/study/schema";
import { isCandidate, isInUse, listSites, type Site } from "@/lib/study/sites";
import common from "@/messages/en/common.json";
import type { Cell } from "../formats/table/cells";

export type Fields = Record<string, Cell>;

export const DISPLACED = "in hospital with no working bed";

export const POSTPONED = "planned admissions put off";

export const rounded = (value: number): number => Number(value.toFixed(4));

/** A date, or in a study with no first day the day's number. */
function dayText({ startDate }: Study, day: number): Cell {
  return startDate ? isoOfDay(dayOfIso(startDate) + Math.floor(day)) : Math.floor(day) + 1;
}

/** The last column of a table of places, where the study has regions. */
export function regionField(study: Study): (id: string) => Fields {
  const regions = listRegions(study).length > 0 ? regionsOfPlaces(study) : undefined;
  return (id): Fields => (regions ? { region: regions.get(id) ?? "" } : {});
}

export function decisionFields(
  study: Study,
  summary: PlanSummary,
  { candidate: site, action, urgency, period, lastDay }: Decision,
): Fields {
  const moves = summary.moves.filter((move) => action === "close" && move.site === site.id && move.period === period);
  return {
    ...{ id: site.id, name: site.name, action },
    when: { today: "decide today", underWay: "on order", later: "can wait" }[urgency],
    "last day to decide": urgency === "underWay" ? "" : dayText(study, lastDay),
    "takes effect": dayText(study, (period - 1) * study.periodDays),
    "expected patients to move": Math.round(totalIn({}, moves, ({ patients }) => patients)),
  };
}

/** As This week gives them. They are blank for a decision that opens nothing. */
export function stakesFields(stakes: Stakes | undefined): Fields {
  return {
    cost: stakes ? rounded(stakes.cost) : "",
    "expected patients": stakes?.use ? Math.round(stakes.use.patients) : "",
    "chance of being used": stakes?.use ? rounded(stakes.use.chance) : "",
  };
}

/** Sites and measures share a table. Each leaves blank what is only the other's. */
export type Listed = Site | (Measure & { kind: "measure" });

export function siteFields(study: Study, plan: Plan, summary: PlanSummary): { site: Listed; fields: Fields }[] {
  const openings = new Map(summary.openings.map((opening) => [opening.candidate.id, opening]));
  const patients = summary.flows.filter(({ kind }) => kind === "patients");
  const [arriving, leaving] = [group(patients, ({ to }) => to), group(patients, ({ from }) => from)];
  const expected = (flows: typeof patients = []): number => totalIn({}, flows, ({ amount }) => amount);
  const orders = listDecisions(study, plan.open).filter(
    ({ action, urgency }) => action === "open" && urgency !== "underWay",
  );
  const region = regionField(study);
  const { measures = [] } = study;
  const isOpen = (id: string, period: number): boolean => own(plan.open, id)?.includes(period) ?? false;
  const mostAdded = (hospital: string): number =>
    Math.max(
      ...periodsOf(study).map((period) =>
        sumBy(measures, ({ id, adds }) => (isOpen(id, period) ? (own(adds, hospital)?.beds ?? 0) : 0)),
      ),
    );
  const listed = [...listSites(study), ...measures.map((measure): Listed => ({ ...measure, kind: "measure" }))];
  return listed.map((site) => {
    const { id, name = id, kind } = site;
    const order = orders.find((decision) => decision.candidate.id === id);
    const opening = openings.get(id);
    const isMeasure = site.kind === "measure";
    const canOpen = isMeasure || isCandidate(site);
    const open = periodsOf(study).map((period) =>
      isMeasure ? isOpen(id, period) : isInUse(site) && isOpenIn(plan.open, site, period),
    );
    const fields = {
      ...{ id, name, kind: common.siteKind[kind].toLowerCase() },
      ...(isMeasure ? { lat: "", lon: "" } : { lat: site.lat, lon: site.lon }),
      state: !isInUse(site) ? "closed" : open.includes(true) ? "open" : "unused",
      ...Object.fromEntries(open.map((each, index) => [`open in period ${index + 1}`, Number(each)])),
      beds: isMeasure ? bedsOf(site) : "beds" in site ? site.beds : "",
      "expected patients":
        "beds" in site && isInUse(site)
          ? Math.round(Math.max(0, expected(arriving.get(id)) - expected(leaving.get(id))))
          : "",
      "opening and running cost": opening ? opening.cost - opening.candidate.buildCost : "",
      "open now": canOpen ? Number(site.openNow ?? false) : "",
      "lead time in days": canOpen && !site.openNow ? (site.leadDays ?? 0) : "",
      "last day to order": order ? dayText(study, order.lastDay) : "",
      "in bed on the first day": "beds" in site ? patientsAt(site) : "",
      [DISPLACED]: "beds" in site ? displacedIn({ ...study, hospitals: [site] }) : "",
      "building cost": opening?.candidate.buildCost ?? "",
      ...(measures.length > 0 && {
        [POSTPONED]: isMeasure ? postponedBy({ ...study, measures: [site] }, plan.open) : "",
        "comes after": (isMeasure && site.needs) || "",
        "most beds from measures": kind === "hospital" ? mostAdded(id) : "",
      }),
      ...region(id),
    };
    return { site, fields };
  });
}

/** What each measure of the plan asks of each hospital. */
export function gainFields(study: Study, plan: Plan, names: Map<string, string>): Fields[] {
  return (study.measures ?? []).flatMap(({ id, name = id, adds = {} }) => {
    const periods = own(plan.open, id) ?? [];
    return Object.entries(periods.length > 0 ? adds : {}).map(([hospital, { beds = 0, bedLimits, resources }]) => ({
      ...{ measure: id, "measure name": name, hospital, "hospital name": names.get(hospital) ?? "" },
      "open in periods": periods.join(", "),
      "more beds": beds,
      ...Object.fromEntries([
        ...study.severities.map((each) => [`bed limit raised: ${each.id}`, own(bedLimits, each.id) ?? ""]),
        ...(study.resources ?? []).map((each) => [`more of: ${each.id}`, own(resources, each.id) ?? ""]),
      ]),
    }));
  });
}

export function districtFields(study: Study, summary: PlanSummary): { district: District; fields: Fields }[] {
  const counts = districtsIn(summary, {});
  const region = regionField(study);
  return study.districts.map((district) => {
    const count = counts.get(district.id);
    // Rounded as on the pages, which show these two.
    const [demand, turnedAway] = [Math.round(count?.demand ?? 0), Math.round(count?.turnedAway ?? 0)];
    const { id, name, population } = district;
    const patients = {
      "expected demand": demand,
      "expected admitted": demand - turnedAway,
      "expected with no bed": turnedAway,
    };
    return { district, fields: { id, name, kind: "district", population, ...patients, ...region(id) } };
  });
}

export function regionFields(study: Study, summary: PlanSummary): Fields[] {
  return regionsIn(study, summary, {}).map(
    ({ region, districts, demand, turnedAway, displaced, withBed, openings, siteCost }) => ({
      ...{ region, districts },
      "expected demand": demand,
      "expected admitted": demand - turnedAway,
      "expected with no bed": turnedAway,
      [DISPLACED]: displaced,
      "share with a bed": rounded(withBed),
      "sites opened": openings.length,
      "field hospitals opened": openings.filter(({ candidate }) => candidate.kind === "temporaryHospital").length,
      "site cost": rounded(siteCost),
      ...(study.measures && {
        [POSTPONED]: postponedBy(study, Object.fromEntries(openings.map((each) => [each.candidate.id, each.periods]))),
      }),
    }),
  );
}
