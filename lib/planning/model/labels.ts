/** What each row and column of the planning model stands for. */
import type { Link } from "@/lib/study/network";

/** The constraint families, each with its purpose. The builder, the explanations and the tests all go by this list. */
export const FAMILIES = {
  demand: "Each district has at least its minimum share of patients admitted, and no more than its demand.",
  onwardTransfer: "A hospital sends on no more patients than arrive.",
  beds: "A hospital keeps no more patients than it has working beds for.",
  admits: "A hospital keeps only the severities that it admits in that period.",
  bedLimit: "A hospital keeps no more of a severity than its beds for that severity allow.",
  overflow: "Under the strict rule, a temporary hospital opens only when arrivals fill every existing hospital.",
  supply: "A distribution center sends no more of a medicine than it has, and nothing while closed.",
  deliveries: "A hospital receives no more medicine in a period than it can store, and nothing while closed.",
  stock: "Every patient kept gets the medicines that they need.",
  storage: "A hospital's stock fits its store.",
  wasteLeft: "Waste that is not collected stays at the hospital, within its waste storage.",
  freshWaste: "Without backlog collection, only this period's waste can be collected.",
  wasteCapacity: "A transfer or disposal center takes no more than its capacity, and nothing while closed.",
  transferBalance: "All waste that enters a transfer center leaves it.",
  careBudget: "Temporary hospitals, distribution centers, medicines and their trips fit the care budget.",
  wasteBudget: "Waste centers, processing and waste trips fit the waste budget.",
} as const;
export type Family = keyof typeof FAMILIES;

/** Where in the study a row or column sits. Periods count from 1. */
export interface Place {
  scenario?: string;
  period?: number;
  /** A district or site; for a flow, where it starts. */
  at?: string;
  to?: string;
  /** A severity or medicine. */
  item?: string;
}

/** Rows that are no rule of their own only define a column, or hold an objective. */
export interface RowLabel extends Place {
  name:
    Family | "admitted" | "wasteBalance" | "opening" | "anyOpen" | "everOpen" | "ratio" | "coverage" | "time" | "risk";
}

export interface ColumnLabel extends Place {
  name:
    | "open"
    | "opens"
    | "anyOpen"
    | "everOpen"
    | "patients"
    | "medicine"
    | "waste"
    | "admitted"
    | "kept"
    | "stock"
    | "left"
    | "leastRatio";
}

export function isFlow(
  label: ColumnLabel,
): label is ColumnLabel & Required<Omit<Place, "item">> & { name: Link["kind"] } {
  return label.name === "patients" || label.name === "medicine" || label.name === "waste";
}
