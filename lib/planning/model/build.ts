/** A study as a two-stage stochastic MILP: every family's rows, and the objectives. */
import type { Problem } from "@/lib/milp/problem";
import { ProblemBuilder } from "@/lib/milp/problem-builder";
import type { Network } from "@/lib/study/network";
import type { Study } from "@/lib/study/schema";
import { type BinaryMeaning, type ColumnLabel, Columns } from "./columns";
import { expand, type Expression, minus, sum } from "./expressions";
import { DEFINITIONS, FAMILIES, type FamilyName } from "./families";
import { type Label, labelOf } from "./labels";
import { type ObjectiveRange, objectiveRanges } from "./objective-range";
import { type Measure, MEASURE_DEFINITIONS, MEASURES } from "./objectives";
import { type Sets, setsOf } from "./sets";
import { declareVariables } from "./variables";

export type RowLabel = Label<FamilyName | (typeof DEFINITIONS)[number]["name"] | Measure>;

export interface PlanningModel {
  sets: Sets;
  /** Its objectives are the `MEASURES`, negated where they are maximised. */
  problem: Problem;
  ranges: ObjectiveRange[];
  columns: ColumnLabel[];
  rows: RowLabel[];
  binaries: BinaryMeaning[];
  /** Candidate → its column in each period. */
  open: Map<string, number[]>;
}

/** Pass the `network` when building many models of one region, so that its estimates are made once. */
export function buildModel(study: Study, network?: Network): PlanningModel {
  const sets = setsOf(study, network);
  const builder = new ProblemBuilder<ColumnLabel, RowLabel>();
  const columns = new Columns(sets, builder);
  const variables = declareVariables(sets, columns);
  /** Writes the terms into the row that is being built, and returns the constant. */
  const write = (expression: Expression): number =>
    expand(expression, (column, value) => builder.addTerm(column, value));

  for (const family of [...DEFINITIONS, ...FAMILIES]) {
    for (const { subscripts, left, sense, right } of family.rows(sets, variables)) {
      if (right === Infinity) continue;
      const limit = 0 - write(sum(left, minus(right)));
      builder.endRow(
        labelOf(family.name, subscripts),
        sense === "<=" ? -Infinity : limit,
        sense === ">=" ? Infinity : limit,
      );
    }
  }
  for (const name of MEASURES) {
    const { sense, value } = MEASURE_DEFINITIONS[name];
    const objective = value(sets, variables);
    if (write(sense === "maximise" ? minus(objective) : objective) !== 0) throw new Error(`${name} has a constant.`);
    builder.endObjective({ name });
  }

  const open = new Map(sets.candidates.map(({ id }) => [id, [] as number[]]));
  for (const c of sets.candidates) {
    for (const t of sets.periods) expand(variables.open(t, c), (column) => open.get(c.id)?.push(column));
  }
  const model = { problem: builder.build(), columns: builder.columnLabels, rows: builder.rowLabels };
  const ranges = objectiveRanges({ ...model, scenarios: sets.scenarios, totals: columns.totals });
  return { ...model, sets, ranges, open, binaries: columns.binaries };
}
