/** What most often leaves patients with no bed under a plan, and whether anything could add to it. */
import { group } from "d3-array";
import { maxBy, sumBy } from "es-toolkit";
import type { Schedule } from "@/lib/model/result";
import { own } from "@/lib/own";
import { type Candidate, listCandidates } from "@/lib/study/candidates";
import type { Study } from "@/lib/study/schema";
import { admitsSeverity } from "@/lib/study/values";
import { spentBudgets } from "@/lib/summary/bindings";
import { patientsIn } from "@/lib/summary/queries";
import { listRunOuts, type RunOut } from "@/lib/summary/running-out";
import type { Budget, PlanSummary } from "@/lib/summary/types";

type Limit = Pick<RunOut, "kind" | "item">;

export interface Obstacle {
  /** Left out where beds, staff and medicines last. */
  first?: Limit & {
    /** The earliest in which it is the first to run out. */
    period: number;
    /**
     * `none`: no candidate adds to it. `noHall`: only measures do. `late`: none is ready by then. `all`: the plan has
     * all that are. `dear`: it leaves some shut.
     */
    relief?: "none" | "noHall" | "late" | "all" | "dear";
  };
  /** Those that are used up where patients have no bed. */
  budgets: Budget[];
  /** The field hospitals and measures that could be ready in time for some of the plan, and that it never opens. */
  unused: string[];
}

function addsTo(study: Study, { id, kind: type }: Candidate, { kind, item = "" }: Limit): boolean {
  if (type === "measure") {
    const { adds = {}, pool } = study.measures!.find((measure) => measure.id === id)!;
    const added = Object.values(adds).map(({ beds, bedLimits, resources }) =>
      kind === "beds" ? beds : own(kind === "bedLimit" ? bedLimits : resources, item),
    );
    return added.some(Boolean) || (kind === "resource" && Boolean(own(pool, item)));
  }
  const hall = study.hospitals.find((hospital) => hospital.id === id);
  if (!hall || kind === "beds") return Boolean(hall);
  if (kind === "resource") return own(hall.resources, item) !== 0;
  return admitsSeverity(hall, item, study.periods - 1) && own(hall.bedLimits, item) !== 0;
}

function reliefOf(
  study: Study,
  open: Schedule,
  limit: Limit,
  period: number,
): NonNullable<Obstacle["first"]>["relief"] {
  if (limit.kind === "supply") return undefined;
  const all = listCandidates(study).filter(({ givesBeds }) => givesBeds);
  const helping = all.filter((candidate) => addsTo(study, candidate, limit));
  const hasHall = (some: Candidate[]): boolean => some.some(({ kind }) => kind !== "measure");
  if (helping.length === 0) return "none";
  if (hasHall(all) && !hasHall(helping)) return "noHall";
  const shut = helping.filter(({ id }) => !own(open, id)?.includes(period));
  if (shut.length === 0) return "all";
  return shut.some(({ ready }) => ready.includes(period - 1)) ? "dear" : "late";
}

/** Nothing where every patient gets a bed in every scenario. */
export function obstacleOf(study: Study, open: Schedule, summary: PlanSummary): Obstacle | undefined {
  const short = study.scenarios.filter(({ id }) => Math.round(patientsIn(summary, { scenario: id }).turnedAway) > 0);
  if (short.length === 0) return undefined;
  const chanceOf = (some: { probability: number }[]): number => sumBy(some, ({ probability }) => probability);
  const firsts = short.flatMap(({ id, probability }) =>
    listRunOuts(summary, id)
      .slice(0, 1)
      .map((runOut) => ({ ...runOut, probability })),
  );
  const likeliest = maxBy([...group(firsts, ({ kind, item }) => `${kind}\0${item}`).values()], chanceOf);
  const budgets = spentBudgets(study, summary.spending).flatMap(({ budget, scenarios }) =>
    short.some(({ id }) => scenarios.includes(id)) ? budget : [],
  );
  const unused = listCandidates(study).flatMap(({ id, name, givesBeds, ready }) =>
    givesBeds && ready.length > 0 && !own(open, id)?.length ? name : [],
  );
  if (!likeliest) return { budgets, unused };
  const limit = { kind: likeliest[0].kind, item: likeliest[0].item };
  const period = Math.min(...likeliest.map((runOut) => runOut.period));
  const first = { ...limit, period, relief: reliefOf(study, open, limit, period) };
  return { first, budgets, unused };
}
