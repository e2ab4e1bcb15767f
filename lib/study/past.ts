/** What a replay knows of the periods before a study's first day. No file holds this. */
import type { Study } from "./schema";

export interface Past {
  /** How long ago the hospitals' `occupied` was counted. */
  days: number;
  /** Hospital → severity → the patients kept in each earlier period, the latest first. */
  kept: Record<string, Record<string, number[]>>;
  /** Candidate → the period, from 0, for which it has been ordered. An order binds. */
  orders: Record<string, number>;
}

export interface StudyWithPast extends Study {
  past?: Past;
}
