/** What a plan rests on, and which parts of it nobody gave. */
import { group } from "d3-array";
import { isEqual, omit, omitBy, pick, sumBy } from "es-toolkit";
import { marksOf, withMarks } from "@/lib/study/assumptions";
import { fieldsOfList } from "@/lib/study/fields";
import { GAIN } from "@/lib/study/fields/measures";
import { PARAMETERS, POLICY } from "@/lib/study/fields/settings";
import { totalGain } from "@/lib/study/gains";
import { measuresInUse } from "@/lib/study/measures";
import { listLinks, routeFinder } from "@/lib/study/network";
import { stayOf } from "@/lib/study/occupancy";
import { withValue } from "@/lib/study/patient-value";
import type { Measure, Study } from "@/lib/study/schema";
import { isCandidate, listSites, asPlanned, type SiteKind } from "@/lib/study/sites";
import { isStayEstimated } from "@/lib/study/stay-fit";
import { isStayAssumed } from "@/lib/study/stays";
import { rulesOf, withDefaults } from "@/lib/study/values";
import { BUDGETS } from "./types";

/** Stands for a place's latitude and longitude together. */
export const POSITION = "position";

const OWNER_LISTS = ["severities", "medicines", "resources"] as const;

export interface Rule {
  /** Left out for what holds in the whole study. */
  owner?: { list: (typeof OWNER_LISTS)[number]; name: string };
  /** A field, or an entry of one such as `uses.nurses`. */
  path: string;
  /** `Infinity` is no limit. A list has a value for each period. */
  value: number | number[] | string | boolean;
  /** Marked so, or left to its default. */
  assumed: boolean;
  /** Worked out from the study's counts. */
  estimated?: boolean;
}

/** One field over all the places of a kind. */
export interface PlaceField {
  kind: SiteKind | "district" | "measure";
  /** A field, or an entry of one such as `supply.naproxen`. */
  path: string;
  /** Missing for a field that is no number. */
  range?: [low: number, high: number];
  places: number;
  assumed: number;
}

export function isMarked(study: Pick<Study, "assumed">, owner: string, path: string): boolean {
  return marksOf(study, owner).some((mark) => path === mark || path.startsWith(`${mark}.`));
}

/** The numbers in a record, by path. A list gives its path several. */
function numbersIn(record: object, prefix = ""): [path: string, values: number[]][] {
  return Object.entries(record).flatMap(([key, value]): [string, number[]][] => {
    if (value && typeof value === "object" && !Array.isArray(value)) return numbersIn(value, `${prefix}${key}.`);
    const values = [value].flat().filter((each) => typeof each === "number");
    return values.length > 0 ? [[prefix + key, values]] : [];
  });
}

/** The numbers of each severity, medicine and resource, with those that are left to their defaults. */
function itemRules(study: Study): Rule[] {
  return OWNER_LISTS.flatMap((list) =>
    (study[list] ?? []).flatMap((item: { id: string; name?: string }) => {
      const given = new Set(numbersIn(item).map(([path]) => path));
      const severity = study.severities.find((each) => each === item);
      const filled = {
        ...withDefaults(fieldsOfList(list), item),
        ...(severity && { stayDays: stayOf(study, severity) }),
      };
      // `fittedStay` only records where `stayDays` came from.
      return numbersIn(omit(filled, ["fittedStay"] as never[])).map(([path, values]) => ({
        owner: { list, name: item.name || item.id },
        path,
        value: values.length === 1 ? values[0] : values,
        assumed:
          severity && path === "stayDays"
            ? isStayAssumed(study, severity)
            : !given.has(path) || isMarked(study, item.id, path),
        estimated: severity && path === "stayDays" && isStayEstimated(severity),
      }));
    }),
  );
}

/** Every declared value that is not a place's, but for those that have no effect in this study. */
export function listRules(stored: Study): Rule[] {
  const study = withValue(stored);
  const rules = rulesOf(study);
  const given = new Set(numbersIn(study.parameters).map(([path]) => path));
  const budgets = BUDGETS.map((path) => ({
    path,
    value: study.budgets?.[path] ?? Infinity,
    assumed: isMarked(study, "budgets", path),
  }));
  const parameters = numbersIn(pick(rules, Object.keys(PARAMETERS) as (keyof typeof PARAMETERS)[]))
    .filter(([path]) => path !== "stayDays")
    .map(([path, [value]]) => ({ path, value, assumed: !given.has(path) || isMarked(study, "parameters", path) }));
  const policy = (Object.keys(POLICY) as (keyof typeof POLICY)[])
    .filter((path) => path !== "equity" || rules.fairness === "patients")
    .map((path) => ({
      path,
      value: rules[path],
      assumed: study.policy?.[path] === undefined || isMarked(study, "policy", path),
    }));
  return [...itemRules(study), ...budgets, ...parameters, ...policy];
}

/** A measure's numbers under the hospitals' own names, as totals, and the study with its marks under those too. */
function withMeasureTotals(study: Study): [Study, (Pick<Measure, "id"> & { kind: "measure" })[]] {
  let marked = study;
  const totals = measuresInUse(study).map(({ adds = {}, pool = {}, ...measure }) => {
    const marks = marksOf(study, measure.id).flatMap((mark) => (mark === "adds" ? Object.keys(GAIN) : mark));
    const gain = omitBy(totalGain(Object.values(adds)), (part) => isEqual(part, {}));
    marked = withMarks(
      marked,
      measure.id,
      marks.filter((mark) => !(mark in GAIN) || mark in gain),
    );
    return { ...measure, ...gain, pool: Object.values(pool), kind: "measure" as const };
  });
  return [marked, totals];
}

/** Every number of the districts, and of the sites and measures in use. Positions and other fields appear only where assumed. */
export function listPlaceFields(stored: Study): PlaceField[] {
  const [study, measures] = withMeasureTotals(stored);
  const districts = study.districts.map(({ boundary, ...district }) => ({ ...district, kind: "district" as const }));
  const places = [...districts, ...listSites(asPlanned(study)), ...measures];
  const entries = places.flatMap(({ id, kind, ...fields }) => {
    const numbers = numbersIn(omit(fields, ["lat", "lon"] as never[])).map(([path, values]) => ({
      kind,
      path,
      values,
      assumed: isMarked(study, id, path),
    }));
    const marks = new Set(marksOf(study, id).map((mark) => (mark === "lat" || mark === "lon" ? POSITION : mark)));
    const others = [...marks].filter((mark) => !numbers.some(({ path }) => `${path}.`.startsWith(`${mark}.`)));
    return [...numbers, ...others.map((path) => ({ kind, path, values: [], assumed: true }))];
  });
  return [...group(entries, ({ kind }) => kind)].flatMap(([kind, ofKind]) =>
    [...group(ofKind, ({ path }) => path)].map(([path, rows]): PlaceField => {
      const values = rows.flatMap((row) => row.values);
      return {
        kind,
        path,
        range: values.length > 0 ? [Math.min(...values), Math.max(...values)] : undefined,
        places: places.filter((place) => place.kind === kind).length,
        assumed: rows.filter(({ assumed }) => assumed).length,
      };
    }),
  );
}

/** How many of the travel times, route risks and exposures were estimated, of how many. */
export function countEstimates(whole: Study): Record<"minutes" | "risk" | "exposure", [number, number]> {
  const study = asPlanned(whole);
  const routeBetween = routeFinder(study);
  const links = listLinks(study);
  const wasteLinks = links.filter(({ kind }) => kind === "waste");
  const exposed = listSites(study).filter((site) => isCandidate(site) && site.kind !== "distributionCenter");
  const count = <Item>(items: Item[], isGiven: (item: Item) => boolean): [number, number] => [
    sumBy(items, (item) => +!isGiven(item)),
    items.length,
  ];
  return {
    minutes: count(links, ({ from, to }) => routeBetween(from, to) !== undefined),
    risk: count(wasteLinks, ({ from, to }) => routeBetween(from, to)?.risk !== undefined),
    exposure: count(exposed, (site) => "exposure" in site && site.exposure !== undefined),
  };
}
