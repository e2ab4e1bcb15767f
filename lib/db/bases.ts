/** A run's basis is a hash of all that its answer depends on. Renaming a site changes no basis; its beds do. */
import { omit } from "es-toolkit";
import type { RunKind } from "@/lib/api/schemas";
import type { Study } from "@/lib/study/schema";
import { SITE_LISTS } from "@/lib/study/sites";
import { hashOf } from "./hash";

export type Bases = Record<RunKind, string>;

const NAMED_LISTS = ["districts", ...SITE_LISTS, "scenarios"] as const;

/** No plan depends on these. */
const UNUSED = ["name", "nameFa", "region"];

export function basesOf(study: Study): Bases {
  const { name, description, attribution, illustrative, startDate, currency, assumed, admissions, ...model } = study;
  const unnamed = NAMED_LISTS.map((list) => [list, study[list].map((item) => omit(item, UNUSED as never[]))]);
  const planning = hashOf({ ...model, ...Object.fromEntries(unnamed) });
  const { leading, vintages } = admissions ?? {};
  // Without these two, the hash is that of version 1.0, whose stored forecasts thus stay up to date.
  const history = admissions && [
    admissions.start,
    admissions.series,
    ...(leading || vintages ? [leading ?? null, vintages ?? null] : []),
  ];
  const forecasting = hashOf([history, study.periods, study.periodDays]);
  return { forecast: forecasting, backtest: forecasting, solve: planning, analysis: planning };
}
