import type { WarmStart } from "@/lib/milp/warm-start";
import type { PlanningModel } from "../model/build";
import { keyOf, type Label } from "../model/labels";

type Mover = (byNumber: Map<number, number>) => Map<number, number>;

const isSame = (a: Label, b: Label): boolean =>
  a.name === b.name &&
  a.scenario === b.scenario &&
  a.period === b.period &&
  a.day === b.day &&
  a.at === b.at &&
  a.to === b.to &&
  a.item === b.item;

function mover(before: Label[], after: Label[]): Mover {
  // Most edits change only numbers.
  if (before.length === after.length && before.every((label, index) => isSame(label, after[index])))
    return (byNumber) => byNumber;
  const numbers = new Map(after.map((label, index) => [keyOf(label), index]));
  const moved = before.map((label) => numbers.get(keyOf(label)));
  return (byNumber) =>
    new Map(
      [...byNumber].flatMap(([index, value]) => (moved[index] === undefined ? [] : [[moved[index], value] as const])),
    );
}

/** One model's warm start in another's numbers; or nothing, if the two have too little in common. */
export function renumber(start: WarmStart, before: PlanningModel, after: PlanningModel): WarmStart | undefined {
  const [moveColumns, moveRows] = [mover(before.columns, after.columns), mover(before.rows, after.rows)];
  const columns = moveColumns(start.columns);
  if (columns.size < 0.8 * start.columns.size) return undefined;
  const lessons = start.lessons?.map((lesson) => ({
    ...lesson,
    duals: moveRows(lesson.duals),
    values: moveColumns(lesson.values),
  }));
  return { columns, rows: moveRows(start.rows), lessons };
}
