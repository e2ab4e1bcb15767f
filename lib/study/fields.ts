/**
 * What each field of a study holds: its unit and its bounds. Labels and help are in the `fields` messages, under the
 * same names. The bounds repeat the schema's in a form that an input can use; a test keeps the two in step.
 */
import { MAX_AMOUNT, MAX_PERIODS } from "./schema";

export type Unit =
  | "percent"
  | "degrees"
  | "people"
  | "km2"
  | "beds"
  | "days"
  | "minutes"
  | "kmh"
  | "kg"
  | "kgPerPeriod"
  | "kgPerPatient"
  | "kgPerTrip"
  | "patientsPerPeriod"
  | "patientsPerTrip"
  | "units"
  | "unitsPerPeriod"
  | "unitsPerPatient"
  | "unitsPerTrip"
  | "perKg"
  | "perTrip"
  | "money"
  | "moneyPerPeriod"
  | "moneyPerUnit"
  | "moneyPerKg"
  | "moneyPerMinute";

export interface NumberRules {
  min?: number;
  max?: number;
  /** Refuses 0 too. */
  positive?: boolean;
  integer?: boolean;
  /** The value is a fraction, as are `min` and `max`; it is shown and typed as a percentage. */
  percent?: boolean;
  /** Blank is allowed, and is not 0. */
  optional?: boolean;
}

export interface NumberField extends NumberRules {
  unit?: Unit;
  /** A blank means that there is no limit. */
  limit?: boolean;
}

const amount = (unit?: Unit): NumberField => ({ unit, min: 0, max: MAX_AMOUNT });
const positive = (unit?: Unit): NumberField => ({ ...amount(unit), positive: true });
const optional = (field: NumberField): NumberField => ({ ...field, optional: true });
const limit = (unit: Unit): NumberField => ({ ...amount(unit), optional: true, limit: true });
const fraction: NumberField = { unit: "percent", min: 0, max: 1, percent: true };

export const NUMBER_FIELDS = {
  periods: { min: 1, max: MAX_PERIODS, integer: true },
  periodDays: positive("days"),

  lat: { unit: "degrees", min: -90, max: 90 },
  lon: { unit: "degrees", min: -180, max: 180 },
  population: amount("people"),
  areaKm2: positive("km2"),

  beds: amount("beds"),
  bedLimits: limit("beds"),
  medicineStorage: limit("units"),
  holdingCost: optional(amount("moneyPerUnit")),
  wasteStorage: limit("kg"),
  accidentRisk: optional(amount("perKg")),
  openingCost: optional(amount("money")),
  periodCost: optional(amount("moneyPerPeriod")),
  exposure: optional(amount("people")),
  supply: optional(amount("unitsPerPeriod")),
  capacity: amount("kgPerPeriod"),
  processingCost: amount("moneyPerKg"),

  minutes: amount("minutes"),
  risk: optional(amount("perKg")),

  minCoverage: fraction,
  priority: optional(positive()),
  medicines: optional(amount("unitsPerPatient")),
  price: amount("moneyPerUnit"),

  probability: fraction,
  demand: amount("patientsPerPeriod"),
  disruption: optional(fraction),

  care: limit("money"),
  waste: limit("money"),

  costPerMinute: optional(amount("moneyPerMinute")),
  wastePerPatient: optional(amount("kgPerPatient")),
  maxPatientMinutes: limit("minutes"),
  reproductionNumber: optional(amount()),
  stayDays: optional(positive("days")),
  speedKmh: optional(positive("kmh")),
  detourFactor: optional(positive()),
  accidentRate: optional(amount("perTrip")),
  "loads.patients": optional(positive("patientsPerTrip")),
  "loads.medicine": optional(positive("unitsPerTrip")),
  "loads.waste": optional(positive("kgPerTrip")),
  "loads.onward": optional(positive("kgPerTrip")),
} satisfies Record<string, NumberField>;

export type NumberFieldName = keyof typeof NUMBER_FIELDS;

export function isNumberField(name: string): name is NumberFieldName {
  return Object.hasOwn(NUMBER_FIELDS, name);
}
