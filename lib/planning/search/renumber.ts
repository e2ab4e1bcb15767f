import type { WarmStart } from "@/lib/milp/warm-start";
import type { PlanningModel } from "../model/build";
import { keyOf, type Label } from "../model/labels";

function mover(before: Label[], after: Label[]): (statuses: Map<number, number>) => Map<number, number> {
  const numbers = new Map(after.map((label, index) => [keyOf(label), index]));
  return (statuses) =>
    new Map(
      [...statuses].flatMap(([index, status]) => {
        const moved = numbers.get(keyOf(before[index]));
        return moved === undefined ? [] : [[moved, status] as const];
      }),
    );
}

/** One model's warm start in another's numbers; or nothing, if the two have too little in common. */
export function renumber(start: WarmStart, before: PlanningModel, after: PlanningModel): WarmStart | undefined {
  const [moveColumns, moveRows] = [mover(before.columns, after.columns), mover(before.rows, after.rows)];
  const columns = moveColumns(start.columns);
  if (columns.size < 0.8 * start.columns.size) return undefined;
  return { columns, rows: moveRows(start.rows) };
}
