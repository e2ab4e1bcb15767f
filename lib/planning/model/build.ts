/** A study as a two-stage stochastic MILP. docs/model.md states it in words. */
import { range } from "es-toolkit";
import type { Problem, Term } from "@/lib/milp/problem";
import { type Network, networkOf } from "@/lib/study/network";
import type { Study } from "@/lib/study/schema";
import { withoutClosedSites } from "@/lib/study/sites";
import { addCoverage, type Admitted } from "./coverage";
import { Draft, type Ledger } from "./draft";
import type { ColumnLabel, RowLabel } from "./labels";
import { addMedicines, type Stock } from "./medicines";
import { addPatients } from "./patients";
import { addAnyOpen, addSites } from "./sites";
import { addWaste } from "./waste";

export interface PlanningModel {
  /** Its objectives are −coverage, time and risk. */
  problem: Problem;
  columns: ColumnLabel[];
  rows: RowLabel[];
  /** Candidate → its column in each period. */
  open: Map<string, number[]>;
}

/** The whole model, to which an analysis may add columns, rows or a further objective before it calls `finish`. */
export function draftModel(study: Study, network: Network = networkOf(study)): Draft {
  const draft = new Draft(withoutClosedSites(study), network);
  const sites = addSites(draft);
  const anyOpen = addAnyOpen(draft);

  const admitted: Admitted = study.scenarios.map((scenario) => {
    const ledger: Ledger = { care: [...sites.care], waste: [...sites.waste] };
    let stock: Stock | undefined;
    let left: number[] | undefined;
    const byPeriod = range(study.periods).map((period) => {
      const block = { scenario, period, ledger, place: { scenario: scenario.id, period: period + 1 } };
      const patients = addPatients(draft, block, anyOpen?.[period]);
      stock = addMedicines(draft, block, patients.kept, stock);
      left = addWaste(draft, block, patients.kept, left);
      return patients.admitted;
    });
    // Each budget holds in every scenario, over the whole horizon (32, 33).
    for (const budget of ["care", "waste"] as const) {
      const limit = study.budgets?.[budget];
      if (limit !== undefined) draft.atMost({ name: `${budget}Budget`, scenario: scenario.id }, ledger[budget], limit);
    }
    return byPeriod;
  });

  draft.minimise(
    { name: "coverage" },
    addCoverage(draft, admitted).map(([column, weight]): Term => [column, -weight]),
  );
  draft.minimise({ name: "time" }, draft.time);
  draft.minimise({ name: "risk" }, draft.risk);
  return draft;
}

export function finish(draft: Draft): PlanningModel {
  return { problem: draft.build(), columns: draft.columnLabels, rows: draft.rowLabels, open: draft.open };
}

export function buildModel(study: Study, network?: Network): PlanningModel {
  return finish(draftModel(study, network));
}
