/** Puts what a search has learnt into the numbers of an edited model. */
import type { SparseVector } from "@/lib/milp/problem";
import { emptyStart, type Lesson, NOT_HELD, type WarmStart } from "@/lib/milp/warm-start";
import type { PlanningModel } from "@/lib/model/build";
import { placesIn } from "@/lib/model/labels";

/** With less of it left than this share, a basis is no help. */
const LEAST_SHARED = 0.8;

interface Learnt {
  start?: WarmStart;
  lessons: readonly Lesson[];
}

function moved({ indices, values }: SparseVector, numbers: number[]): SparseVector {
  return {
    indices: indices.map((index) => numbers[index]).filter((index) => index >= 0),
    values: values.filter((_, place) => numbers[indices[place]] >= 0),
  };
}

/** Returns nothing if the two models have too little in common. */
export function renumber({ start, lessons }: Learnt, before: PlanningModel, after: PlanningModel): Learnt | undefined {
  if (!start) return undefined;
  const numbers = { columns: placesIn(after.columns, before.columns), rows: placesIn(after.rows, before.rows) };
  const next = emptyStart(after.columns.length, after.rows.length);
  for (const lines of ["columns", "rows"] as const)
    numbers[lines].forEach((number, old) => number >= 0 && (next[lines][number] = start[lines][old]));
  const countHeld = ({ columns }: WarmStart): number => columns.filter((status) => status !== NOT_HELD).length;
  if (countHeld(next) < LEAST_SHARED * countHeld(start)) return undefined;
  return {
    start: next,
    lessons: lessons.map((lesson) => ({
      ...lesson,
      duals: moved(lesson.duals, numbers.rows),
      values: moved(lesson.values, numbers.columns),
    })),
  };
}
