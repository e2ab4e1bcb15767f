/** How raising a field eases the rows of the model, as its families say. */
import { group } from "d3-array";
import type { PlanningModel } from "../model/build";
import { CAPACITIES } from "../model/families";
import type { Relief } from "../model/family";
import { rowsNamed } from "./goal";

/** One value in the study that limits some rows. */
export interface Limiter {
  field: Relief["field"];
  at: string;
  /** For a field of a route. */
  to?: string;
  /** The severity of a bed limit, or the medicine of a supply. */
  item?: string;
  /** The room that one more unit gives each row. */
  rows: { row: number; period?: number; perUnit: number }[];
}

export function listLimiters(model: PlanningModel, field: Relief["field"]): Limiter[] {
  const { study } = model.sets;
  const scenarios = new Map<string | undefined, (typeof study.scenarios)[number]>(
    study.scenarios.map((s) => [s.id, s]),
  );
  const rows = CAPACITIES.filter(({ relief }) => relief.field === field).flatMap(({ name, relief }) =>
    rowsNamed(model, name).map((label) => ({
      ...label,
      perUnit: relief.perUnit?.(study, scenarios.get(label.scenario)!, label.at!) ?? 1,
    })),
  );
  return [...group(rows, ({ at, to, item }) => `${at}\0${to}\0${item}`).values()].map((ofValue) => {
    const { at, to, item } = ofValue[0];
    return { field, at: at!, to, item, rows: ofValue };
  });
}
