/** Between measures by name and the problem's objectives by number. The problem minimises, so it negates what is maximised. */
import { type Measure, MEASURES } from "../model/objectives";
import type { Limits } from "../result";

export type ByMeasure = Partial<Record<Measure, number>>;

export const indexOf = (measure: Measure): number => MEASURES.indexOf(measure);

export function vectorOf(values: ByMeasure, otherwise: number): number[] {
  return MEASURES.map((measure) => values[measure] ?? otherwise);
}

export function measureLimits({ noFieldHospital, ...limits }: Limits): ByMeasure {
  return { ...limits, ...(noFieldHospital && { fieldPeriods: 0 }) };
}

export function resultLimits({ fieldPeriods, ...limits }: ByMeasure): Limits {
  const finite = Object.entries(limits).filter(([, limit]) => limit < Infinity);
  return { ...Object.fromEntries(finite), ...(fieldPeriods === 0 && { noFieldHospital: true }) };
}
