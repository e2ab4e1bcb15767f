import { mapValues } from "es-toolkit";
import type { Flow } from "@/lib/model/result";
import type { Budget, Candidate } from "@/lib/study/candidates";
import { COSTS, type SpendingItem } from "@/lib/model/costs";
import type { LoadName } from "@/lib/model/families";
import type { Cell } from "./slice";

/** Less would be shown as nobody. */
export const HALF_A_PATIENT = 0.5;

export interface AdmissionRow extends Cell {
  district: string;
  severity: string;
  demand: number;
  admitted: number;
}

export interface PatientCount {
  demand: number;
  /** Kept in existing hospitals. */
  existing: number;
  /** Kept in temporary hospitals. */
  temporary: number;
  turnedAway: number;
  /** Those of `turnedAway` for whom an open hospital within reach had a bed. */
  besideFreeBeds: number;
}

export interface PatientRow extends Cell, PatientCount {
  severity: string;
}

export type Resource = LoadName;

export interface LoadRow extends Cell {
  /** For beds and resources: the day of the count, from the first day. They count what is in use then. */
  day?: number;
  /** A pool has none. */
  site?: string;
  resource: Resource;
  /** The severity of a `bedLimit`, the medicine of a `supply`, or the study's resource. */
  item?: string;
  used: number;
  /** After disruption: 0 while the site is shut, and `Infinity` where it has no limit. */
  capacity: number;
}

/** `period` is the first in which the field hospital is shut. */
export interface MoveRow extends Cell {
  site: string;
  patients: number;
}

export interface WasteRow extends Cell {
  produced: number;
  collected: number;
  /** At the hospitals when the period ends, older waste included. */
  left: number;
}

export interface MedicineRow extends Cell {
  medicine: string;
  delivered: number;
  used: number;
  /** At the hospitals when the period ends. */
  stock: number;
}

export type { Budget, SpendingItem };
export const SPENDING_ITEMS = mapValues(COSTS, (costs) => Object.keys(costs) as SpendingItem[]);
export const BUDGETS = Object.keys(SPENDING_ITEMS) as Budget[];

export interface SpendingRow extends Cell {
  budget: Budget;
  item: SpendingItem;
  amount: number;
}

export interface Opening {
  candidate: Candidate;
  periods: number[];
  /** To build, open and run it. */
  cost: number;
}

export interface ScenarioCoverage {
  scenario: string;
  /** The coverage objective, were this scenario certain. */
  coverage: number;
}

/** Something that the plan uses up. */
export type Binding =
  | { kind: "limit"; objective: "time" | "risk" | "siteCost" | "exposure" }
  | { kind: "budget"; budget: Budget; scenarios: string[] }
  | {
      kind: Resource | "minCoverage";
      item?: string;
      /** The sites that are full, or the districts held at the minimum. */
      places: string[];
      scenarios: string[];
      periods: number[];
    };

/** Rows by scenario and period: total them with `totalIn`, or ask `queries.ts`. */
export interface PlanSummary {
  openings: Opening[];
  admissions: AdmissionRow[];
  patients: PatientRow[];
  loads: LoadRow[];
  /** Those that can leave a patient with no bed. They are quicker to work out than all. */
  patientLoads: LoadRow[];
  /** What the first day's patients already exceed. */
  overfull: LoadRow[];
  /** The expected number of the first day's patients with no working bed. */
  displaced: number;
  moves: MoveRow[];
  waste: WasteRow[];
  medicines: MedicineRow[];
  spending: SpendingRow[];
  flows: (Flow & Cell)[];
  /** Lowest first. */
  coverage: ScenarioCoverage[];
  bindings: Binding[];
}
