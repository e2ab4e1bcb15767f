/** Where a replay starts, and what all its strategies share. */
import { mapValues, sumBy } from "es-toolkit";
import type { Notice } from "@/lib/errors";
import { addDays, historyUntil } from "@/lib/forecast/history";
import { mapCandidates } from "@/lib/study/candidate-states";
import { withEstimatesFromBeds } from "@/lib/study/derived-admissions";
import { withPatientsInBed } from "@/lib/study/first-day";
import { withValue } from "@/lib/study/patient-value";
import type { Admissions, Scenario, Study } from "@/lib/study/schema";
import { patched } from "@/lib/study/tables/records";
import { setForecast } from "@/lib/study/tables/scenarios";
import { expectedDisruption } from "@/lib/study/values";
import { displacedIn } from "@/lib/summary/displaced";
import type { WorkContext } from "@/lib/threads/task";
import { forecastAgain } from "../advise";
import { checkReplay, notice, realScenario } from "./real-demand";
import type { ReplaySettings } from "./schema";

export interface Setting extends ReplaySettings {
  /** As its planner knew it on the first day. */
  study: Study;
  /** All that really came. */
  admissions: Admissions;
  /** What came in these periods of the replay, from 0. */
  real(periods: number[]): Scenario;
  /** Every strategy plans and is served under it. */
  disruption: Scenario["disruption"];
  notices: Notice[];
  context: WorkContext;
}

/** A study that stands on another day keeps its first-day fields, and gets back the money that it has spent since `from`. */
function standingOn(whole: Study, from: string): Study {
  const since = (whole.ledger ?? []).filter((line) => line.from >= from);
  const budgets =
    whole.budgets &&
    mapValues(whole.budgets, (left = 0, budget) =>
      Math.max(0, left + sumBy(since, (line) => (line.budget === budget ? line.confirmed - (line.raised ?? 0) : 0))),
    );
  const admissions = historyUntil(whole.admissions!, addDays(from, -1));
  const isThen = whole.startDate === from;
  // What it followed then was made in the week before, or else is the advice that the replay is about to give.
  const followed = isThen && whole.followed?.startDate !== from ? whole.followed : undefined;
  const study = patched(whole, { startDate: from, admissions, budgets, followed, ledger: undefined });
  return isThen
    ? study
    : mapCandidates(study, (item) => patched(item, { orderedOn: undefined } as Partial<typeof item>));
}

export async function settingOf(whole: Study, settings: ReplaySettings, context: WorkContext): Promise<Setting> {
  const { from, seed } = settings;
  const firstDay = checkReplay(whole, settings);
  const first = withValue(withPatientsInBed(withEstimatesFromBeds(standingOn(whole, from))));
  const assumesMore = first.forecast?.disruption && first.scenarios.length === 0;
  const lost = expectedDisruption(assumesMore ? (await forecastAgain(first, context, seed)).study : first);
  const disruption = Object.keys(lost).length > 0 ? lost : undefined;
  const real: Setting["real"] = (periods) => ({
    ...realScenario(
      whole,
      periods.map((period) => firstDay + period * whole.periodDays),
    ),
    disruption,
  });
  const displaced = displacedIn({ ...first, scenarios: [real([0])] });
  const notices = [
    ...(whole.startDate && whole.startDate !== from ? [notice("otherDay", { first: whole.startDate, from })] : []),
    ...(disruption ? [notice("disruption")] : []),
    ...(displaced > 0 ? [notice("displaced", { count: displaced })] : []),
  ];
  const study = setForecast(first, { disruption: false, assumedDisruption: undefined });
  return { ...settings, study, admissions: whole.admissions!, real, disruption, notices, context };
}
