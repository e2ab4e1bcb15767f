import type { SearchStatistics } from "@/lib/milp/statistics";
import type { Point, Question, Reply } from "@/lib/pareto/types";
import type { Study } from "@/lib/study/schema";
import type { Task } from "@/lib/threads/task";
import type { Flow, Schedule } from "../result";

/** A checked plan. Its objectives are −coverage, time and risk. */
export interface Found extends Point {
  open: Schedule;
  flows: Flow[];
}

export interface PlanRequest {
  study: Study;
  /** Equal keys mean equal studies, so a thread can keep its model. */
  key: string;
  question: Question;
  gap: number;
  /** Sites to try first. */
  starts: Schedule[];
}

export interface PlanUpdate {
  point: Found;
  bound: number;
}

export interface PlanReply extends Reply<Found> {
  statistics: SearchStatistics;
}

export const planTask: Task<PlanRequest, PlanReply, PlanUpdate> = { bundle: "planner", name: "plan" };
