/** What a thread is asked about a study, and what it answers. */
import type { Answer } from "@/lib/milp/mip";
import type { ParameterChanges } from "@/lib/milp/parameters";
import type { SearchStatistics } from "@/lib/milp/statistics";
import type { Findings } from "@/lib/milp/warm-start";
import type { FrontObjective, Limits, Plan, Schedule } from "@/lib/model/result";
import type { Study } from "@/lib/study/schema";
import type { Task } from "@/lib/threads/task";

export type CheckedPlan = Pick<Plan, "objectives" | "turnedAway" | "postponed" | "open" | "flows" | "lent">;

/** Its bounds are on the value of its aim: see `aimOf`. */
export interface PlanQuestion {
  primary: FrontObjective;
  /** Of a patient. With it, coverage is weighed against `bedCost`. */
  value?: number;
  limits: Limits;
  gap: number;
  seconds: number;
  /** Of a plan that the caller has. Only a better one is returned. */
  primalBound?: number;
  bound?: number;
  /** The search stops after so many LP solves: with a plan, and without one. */
  mostSolves?: { found: number; notFound: number };
  /** Sites to try first. */
  start?: Schedule;
  /** Change `start` only where that pays. */
  staysClose?: boolean;
}

/** Which model a task works on. */
export interface ModelRequest {
  study: Study;
  /** Equal keys mean equal studies, so a thread can keep its model. */
  key: string;
  nearlyExact: boolean;
  parameters?: ParameterChanges;
}

interface PlanRequest<Question> extends ModelRequest {
  question: Question;
  /** The thread may start from what it learnt on the last study. That is quicker, but the answer then depends on it. */
  afterEdit: boolean;
  /** What other lanes have found since this one last asked. Given that, the answers carry findings too. */
  findings?: Findings[];
}

export interface PlanAnswer extends Pick<Answer, "status" | "bound"> {
  plan?: CheckedPlan;
  /** Time ran out before every neighbour of the plan had been tried. */
  unsettled?: boolean;
}

export interface PlanUpdate {
  plan: CheckedPlan;
  bound: number;
  findings?: Findings;
}

export type PlanTask<Question> = Task<
  PlanRequest<Question>,
  PlanAnswer & { statistics: SearchStatistics; findings?: Findings },
  PlanUpdate
>;
