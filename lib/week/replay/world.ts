/** What really happens in a replay. The world holds the true patients, serves the real admissions, and yields a census. */
import { mapValues, sum, sumBy } from "es-toolkit";
import { InputError } from "@/lib/errors";
import { valueOf } from "@/lib/model/expressions";
import type { Sets } from "@/lib/model/sets";
import { byId, own } from "@/lib/own";
import { mapCandidates } from "@/lib/study/candidate-states";
import type { Budget } from "@/lib/study/candidates";
import { withGains } from "@/lib/study/measures";
import type { Scenario, Study } from "@/lib/study/schema";
import { setPeriods } from "@/lib/study/tables/periods";
import { demandOf, upShare, withNoMinimums } from "@/lib/study/values";
import { type PlanValues, planValues } from "@/lib/summary/plan-variables";
import { spending } from "@/lib/model/costs";
import type { WorkContext } from "@/lib/threads/task";
import type { News } from "../task";
import { inBedOn, type TruePatients, worldSets } from "./patients";
import { notice } from "./real-demand";
import { type Served, servePeriodTask } from "./task";

/** Fewer patients are a solver's rounding. */
const DUST = 1e-4;

type Money = Record<Budget, number>;

/** What one period came to. */
export interface Outturn {
  demand: number;
  turnedAway: number;
  /** The same, each times its priority. */
  weighted: number;
  /** On everything but candidates. */
  supplies: Money;
  moved: number;
  beds: number;
  inBed: number;
}

/** Of period `t` of a plan for one scenario. */
export function outturnOf(sets: Sets, values: PlanValues, t: number): Omit<Outturn, "moved"> {
  const {
    study,
    scenarios: [s],
    severities,
    districts,
    hospitals,
    measures,
    staying,
  } = sets;
  const lacking = severities.map((i) =>
    sumBy(districts, (d) => Math.max(0, demandOf(s, i.id, d.id, t) - values.admitted(s, t, d, i))),
  );
  const free = { ...values, open: () => 0, opens: () => 0, builds: () => 0 };
  const open = measures.filter((measure) => values.open(t, measure));
  const end = (t + 1) * study.periodDays;
  return {
    demand: sumBy(severities, (i) => sets.needs.patients(s, t, i)),
    turnedAway: sum(lacking),
    weighted: sumBy(severities, ({ priority = 1 }, place) => priority * lacking[place]),
    supplies: {
      care: valueOf(spending(sets, free, s, t, "care")),
      waste: valueOf(spending(sets, free, s, t, "waste")),
    },
    beds: sumBy(hospitals, (h) => values.open(t, h) * upShare(s, h.id) * withGains(h, open).beds),
    inBed: sumBy(hospitals, (h) => sumBy(severities, (i) => staying(end, h, i) + values.inBed(s, end, h, i))),
  };
}

export class World {
  census: News["census"] = new Map();
  private patients: TruePatients;

  constructor(
    first: Study,
    private readonly context: WorkContext,
  ) {
    const cohorts = byId(first.hospitals, (h) =>
      byId(first.severities, (i) => ({ first: own(h.occupied, i.id) ?? 0, kept: [] })),
    );
    this.patients = { periods: 0, cohorts };
  }

  /** One period, with the candidates in `open`, and with `budgets` for everything else. */
  async serve(now: Study, real: Scenario, open: string[], budgets: Study["budgets"]): Promise<Outturn> {
    const { runner, signal } = this.context;
    const schedule = Object.fromEntries(open.map((id) => [id, [1]]));
    const moved = this.empty(now, open);
    const study = this.studyFor(now, real, open);
    const attempt = (within: Study["budgets"], scenario = real): Promise<Served | undefined> =>
      runner.run(
        servePeriodTask,
        { study: { ...study, budgets: within, scenarios: [scenario] }, open: schedule, patients: this.patients },
        { signal },
      );
    // Where the money does not even cover the waste that is there, that is paid for all the same and nobody new is admitted.
    const nobody = { ...real, demand: mapValues(real.demand, (byDistrict) => mapValues(byDistrict, () => [0])) };
    const served = (await attempt(budgets)) ?? (await attempt(undefined, nobody));
    if (!served) throw new InputError(notice("wasteStuck"));

    const before = this.patients;
    const sets = worldSets(study, before);
    const {
      hospitals,
      severities,
      medicines,
      scenarios: [s],
    } = sets;
    const values = planValues(sets, served);
    const cohorts = byId(hospitals, (h) =>
      byId(severities, (i) => {
        const [{ first, kept }, fresh] = [before.cohorts[h.id][i.id], values.kept(s, 0, h, i)];
        return { first, kept: [fresh > DUST ? fresh : 0, ...kept] };
      }),
    );
    this.patients = { periods: before.periods + 1, cohorts };
    this.census = new Map(
      hospitals.map((h) => [
        h.id,
        {
          occupied: byId(severities, (i) => Math.round(inBedOn(study, this.patients, h.id, i, 0))),
          stock: byId(medicines, (m) => Math.floor(values.stock(s, 0, h, m) + DUST)),
          wasteLeft: Math.min(values.left(s, 0, h), h.wasteStorage ?? Infinity),
        },
      ]),
    );
    return { ...outturnOf(sets, values, 0), moved };
  }

  /** Takes the patients out of each field hospital that has closed, and counts them. */
  private empty(study: Study, open: string[]): number {
    const shut = study.hospitals.filter(({ id, temporary }) => temporary && !open.includes(id));
    const moved = sumBy(shut, ({ id }) => sumBy(study.severities, (i) => inBedOn(study, this.patients, id, i, 0)));
    const emptied = byId(shut, () => byId(study.severities, () => ({ first: 0, kept: [] })));
    this.patients = { ...this.patients, cohorts: { ...this.patients.cohorts, ...emptied } };
    return moved;
  }

  /** What is open is so already and is paid for apart. No minimum and no overflow rule can change what has happened. */
  private studyFor(now: Study, real: Scenario, open: string[]): Study {
    const study = mapCandidates(setPeriods({ ...now, admissions: undefined }, 1), (item) => ({
      ...item,
      ...{ buildCost: 0, openingCost: 0, periodCost: 0, status: undefined, occupied: undefined },
      openNow: open.includes(item.id),
      leadDays: now.periodDays,
    }));
    return { ...withNoMinimums(study), policy: { ...now.policy, overflow: "free" }, scenarios: [real] };
  }
}
