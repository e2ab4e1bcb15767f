/** What a constraint family is made of. */
import type { NumberFieldName } from "@/lib/study/fields";
import type { Scenario } from "@/lib/study/schema";
import type words from "@/messages/en/diagnosis.json";
import type { Expression } from "./expressions";
import type { Room } from "./room";
import type { Subscripts } from "./labels";
import type { Sets } from "./sets";
import type { PlanVariables, Variables } from "./variables";

export interface Constraint {
  subscripts: Subscripts;
  left: Expression;
  sense: "<=" | ">=" | "=";
  right: Expression;
  /** Where the first day's patients take up part of the capacity on the right. */
  room?: Room;
}

const comparison =
  (sense: Constraint["sense"]) =>
  (subscripts: Subscripts, left: Expression, right: Expression): Constraint => ({ subscripts, left, sense, right });

/** One whose right side is `Infinity` is left out of the model. */
export const atMost = comparison("<=");
export const atLeast = comparison(">=");
export const equal = comparison("=");

export interface Family<Name extends string = string, Uses = Variables> {
  /** Names its rows in an exported model. */
  name: Name;
  purpose: string;
  equation: string;
  /** The numbers of the paper's equations. */
  paper?: string;
  relief?: Relief;
  /** A closed site has none of this capacity. */
  closesWithSite?: boolean;
  /** Multiplies both sides of each row. */
  scale?(sets: Sets): number;
  rows(sets: Sets, variables: Uses): Iterable<Constraint>;
}

/** The field that gives a family more room. */
export interface Relief {
  /** A field of the site that a row is `at`, of its route, or else of its `item`. In a record, the row reads the entry of its `item`. */
  field: NumberFieldName & keyof typeof words.step;
  /** What the diagnosis says is short. Families that share it are examined together. */
  shortage: keyof typeof words.problem;
  /** The room that one more unit of the field gives a row (default 1). */
  perUnit?(s: Scenario, site: string): number;
}

/** Each row reads "used ≤ capacity". The summary shows these as loads, and the diagnosis raises them. */
export interface CapacityFamily<Name extends string = string, Load extends string = string> extends Family<
  Name,
  PlanVariables
> {
  load: Load;
  /** When it is used up, that can be why a patient has no bed. */
  turnsPatientsAway?: boolean;
  relief: Relief;
}

export function defineFamily<const Name extends string>(family: Family<Name>): Family<Name> {
  return family;
}

export function defineCapacity<const Name extends string, const Load extends string>(
  family: CapacityFamily<Name, Load>,
): CapacityFamily<Name, Load> {
  return family;
}
