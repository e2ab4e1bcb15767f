import { mapValues } from "es-toolkit";
import { own } from "@/lib/own";
import { describeNotice, InputError, isInputError, type Notice } from "@/lib/errors";
import { isFields, same } from "@/lib/same";
import { markAssumed, markEntryGiven, markGiven, withMarks } from "./assumptions";
import type { AddEdit, Edit } from "./edits";
import { KEY_NOUNS } from "./fields";
import { withGrowthChange } from "./growth-change";
import { takenIds } from "./ids";
import { parseStudy } from "./parse";
import { valuePerPatientOf } from "./patient-value";
import { withPrioritiesAfter } from "./priorities";
import type { Route, Scenario, Study } from "./schema";
import { listSites, SITE_LISTS, type SiteKind, type SiteList } from "./sites";
import { withoutOwnStays } from "./stays";
import { withPeersDisruption } from "./tables/scenarios";

type AnySite = Study[SiteList][number];

export const LIST_OF_ADDED = {
  addHospital: "hospitals",
  addDistributionCenter: "distributionCenters",
  addTransferCenter: "transferCenters",
  addDisposalCenter: "disposalCenters",
} as const satisfies Record<AddEdit["type"], SiteList>;

export function kindOfAdded({ type, site }: AddEdit): SiteKind {
  const none = { hospitals: [], distributionCenters: [], transferCenters: [], disposalCenters: [] };
  return listSites({ ...none, [LIST_OF_ADDED[type]]: [site] })[0].kind;
}

function assertKnown(
  items: { id: string }[],
  noun: "site" | "measure" | "scenario" | "severity" | "resource" | "district",
  id?: string,
): void {
  if (id === undefined || items.some((item) => item.id === id)) return;
  throw new InputError({ message: `the study has no ${noun} "${id}"`, code: "whatif.missing", values: { noun, id } });
}

function changeSite(study: Study, id: string, change: (site: AnySite) => AnySite): Study {
  assertKnown(listSites(study), "site", id);
  const lists = SITE_LISTS.map((list) => [list, study[list].map((site) => (site.id === id ? change(site) : site))]);
  return { ...study, ...Object.fromEntries(lists) };
}

function changeScenarios(study: Study, change: (scenario: Scenario, index: number) => Scenario): Study {
  return { ...study, scenarios: study.scenarios.map(change) };
}

function withDisruption(scenario: Scenario, site: string, level: number): Scenario {
  return { ...scenario, disruption: { ...scenario.disruption, [site]: level } };
}

function setSiteValues(study: Study, { id, set }: Extract<Edit, { type: "site" }>): Study {
  const before = listSites(study).find((site) => site.id === id);
  let changed = changeSite(study, id, (site) => ({ ...site, ...set }));
  for (const [field, value] of Object.entries<unknown>(set)) {
    const old = own<unknown>(before, field);
    if (!isFields(old) || !isFields(value)) {
      changed = markGiven(changed, id, [field]);
      continue;
    }
    // Changing the supply of one medicine says nothing about the others'.
    const entries = Object.keys(old);
    for (const entry of entries.filter((key) => !same(old[key], own(value, key)))) {
      changed = markEntryGiven(changed, id, field, entry, entries);
    }
  }
  return changed;
}

function setItemValues(study: Study, list: "severities" | "resources", id: string, set: object): Study {
  const items: { id: string }[] = study[list] ?? [];
  assertKnown(items, KEY_NOUNS[list], id);
  const changed = items.map((item) => (item.id === id ? { ...item, ...set } : item));
  const fields = Object.keys(set);
  return withPrioritiesAfter(markGiven({ ...study, [list]: changed }, id, fields), fields);
}

function setRules(study: Study, { type, set }: Extract<Edit, { type: "parameters" | "policy" }>): Study {
  const fields = Object.keys(set);
  const changed = markGiven({ ...study, [type]: { ...study[type], ...set } }, type, fields);
  return withPrioritiesAfter("stayDays" in set ? withoutOwnStays(changed) : changed, fields);
}

function setRouteValues(study: Study, { from, to, set }: Extract<Edit, { type: "route" }>): Study {
  const routes = study.routes ?? [];
  const listed = routes.find((route) => route.from === from && route.to === to);
  const { source, ...kept } = listed ?? { from, to };
  const changed = { ...kept, ...(source && set.minutes === undefined && { source }), ...set } as Route;
  return {
    ...study,
    routes: listed ? routes.map((route) => (route === listed ? changed : route)) : [...routes, changed],
  };
}

function assertFree(study: Study, id: string): void {
  if (!takenIds(study).has(id)) return;
  throw new InputError({ message: `the study already has a place "${id}"`, code: "whatif.taken", values: { id } });
}

function setMeasureValues(study: Study, { id, set }: Extract<Edit, { type: "measure" }>): Study {
  const { measures = [] } = study;
  assertKnown(measures, "measure", id);
  const changed = measures.map((measure) => (measure.id === id ? { ...measure, ...set } : measure));
  return markGiven({ ...study, measures: changed }, id, Object.keys(set));
}

function addMeasure(study: Study, { measure, assumed = [] }: Extract<Edit, { type: "addMeasure" }>): Study {
  assertFree(study, measure.id);
  return withMarks({ ...study, measures: [...(study.measures ?? []), measure] }, measure.id, assumed);
}

function addSite(study: Study, edit: AddEdit, unedited: Study): Study {
  const { type, site, assumed = [] } = edit;
  const { id } = site;
  assertFree(study, id);
  const list = LIST_OF_ADDED[type];
  return withPeersDisruption(withMarks({ ...study, [list]: [...study[list], site] }, id, assumed), unedited, [id]);
}

function moveSite(study: Study, { id, lat, lon }: Extract<Edit, { type: "move" }>): Study {
  const moved = changeSite(study, id, (site) => {
    const { exposure, ...rest } = site as AnySite & { exposure?: number };
    return { ...rest, lat, lon };
  });
  const routes = study.routes?.filter(({ from, to }) => from !== id && to !== id);
  return markGiven({ ...moved, ...(routes && { routes }) }, id, ["lat", "lon", "exposure"]);
}

function scaleDemand(study: Study, { factor, district }: Extract<Edit, { type: "demand" }>): Study {
  assertKnown(study.districts, "district", district);
  const scale = (patients: number[], id: string): number[] =>
    (district ?? id) === id ? patients.map((count) => count * factor) : patients;
  return changeScenarios(study, (scenario) => ({
    ...scenario,
    demand: mapValues(scenario.demand, (byDistrict) => mapValues(byDistrict, scale)),
  }));
}

function applyEdit(study: Study, edit: Edit, unedited: Study): Study {
  switch (edit.type) {
    case "site":
      return setSiteValues(study, edit);
    case "measure":
      return setMeasureValues(study, edit);
    case "addMeasure":
      return addMeasure(study, edit);
    case "route":
      return setRouteValues(study, edit);
    case "disrupt":
      assertKnown(listSites(study), "site", edit.id);
      assertKnown(study.scenarios, "scenario", edit.scenario);
      return changeScenarios(study, (scenario) =>
        (edit.scenario ?? scenario.id) === scenario.id ? withDisruption(scenario, edit.id, edit.level) : scenario,
      );
    case "move":
      return moveSite(study, edit);
    case "budget": {
      const { [edit.budget]: replaced, ...others } = study.budgets ?? {};
      const budgets = edit.amount === null ? others : { ...others, [edit.budget]: edit.amount };
      return markGiven({ ...study, budgets }, "budgets", [edit.budget]);
    }
    case "minCoverage":
      return setItemValues(study, "severities", edit.severity, { minCoverage: edit.value });
    case "severity":
      return setItemValues(study, "severities", edit.severity, edit.set);
    case "resource":
      return setItemValues(study, "resources", edit.resource, edit.set);
    case "demand":
      return scaleDemand(study, edit);
    case "growth":
      return withGrowthChange(study, edit.change ?? undefined);
    case "parameters":
    case "policy":
      return setRules(study, edit);
    default:
      return addSite(study, edit, unedited);
  }
}

/** An assumed value follows from the beds' costs. If an edit moved it, the two plans would differ for that reason too. */
function withValueOf(unedited: Study, study: Study): Study {
  const valuePerPatient = valuePerPatientOf(unedited);
  const { parameters } = study;
  if (parameters.valuePerPatient || !valuePerPatient || valuePerPatientOf(study) === valuePerPatient) return study;
  return markAssumed({ ...study, parameters: { ...parameters, valuePerPatient } }, "parameters", "valuePerPatient");
}

/** Gives a fault in the edited study as the fault of the edit that caused it. */
function blame(index: number, problem: Notice): Notice {
  const path = `edits[${index}]`;
  if (problem.code?.startsWith("whatif.")) return { ...problem, path };
  const reason = describeNotice(problem);
  return { path, message: `does not fit the study (${reason})`, code: "whatif.unfit", values: { reason } };
}

export interface Replay {
  /** The study with every edit that fits. */
  study: Study;
  /** The position of each edit that was left out → why. */
  misfits: Map<number, Notice>;
}

/** Applies the edits that fit and sets the others aside: a study may change under a saved what-if. */
export function replayEdits(unedited: Study, edits: readonly Edit[]): Replay {
  const misfits = new Map<number, Notice>();
  if (edits.length === 0) return { study: unedited, misfits };
  try {
    const edited = parseStudy(edits.reduce((study, edit) => applyEdit(study, edit, unedited), unedited));
    return { study: withValueOf(unedited, edited), misfits };
  } catch (error) {
    if (!isInputError(error)) throw error;
  }
  // Only now is it worth checking the whole study after each edit, to learn which ones are at fault.
  let study = unedited;
  for (const [index, edit] of edits.entries()) {
    try {
      study = parseStudy(applyEdit(study, edit, unedited));
    } catch (error) {
      if (!isInputError(error)) throw error;
      misfits.set(index, blame(index, error.problems[0]));
    }
  }
  return { study: withValueOf(unedited, study), misfits };
}

/** A new, sound study with the edits applied in order; or an `InputError` naming each edit that does not fit. */
export function applyEdits(unedited: Study, edits: readonly Edit[]): Study {
  const { study, misfits } = replayEdits(unedited, edits);
  if (misfits.size > 0) throw new InputError([...misfits.values()]);
  return study;
}
