/** The model while it is being built: what the parts of it share. */
import { ProblemBuilder, type Term } from "@/lib/milp/problem";
import type { Network } from "@/lib/study/network";
import type { Scenario, Study } from "@/lib/study/schema";
import { type Rules, rulesOf } from "@/lib/study/values";
import type { Flow } from "../result";
import type { ColumnLabel, Place, RowLabel } from "./labels";

/** One scenario's spending, over the whole horizon. */
export interface Ledger {
  care: Term[];
  waste: Term[];
}

/** One scenario in one period. */
export interface Block {
  scenario: Scenario;
  /** From 0. */
  period: number;
  place: Place;
  ledger: Ledger;
}

export interface Arc {
  column: number;
  from: string;
  to: string;
}

interface ArcSpec {
  kind: Flow["kind"];
  item?: string;
  from: readonly { id: string }[];
  to: readonly { id: string }[];
  /** Units carried in one trip. */
  load: number;
  /** What a unit costs on top of its trip. */
  unitCost?: (to: string) => number;
  upper?: number;
}

export const ones = (arcs: readonly Arc[] | undefined, sign = 1): Term[] =>
  (arcs ?? []).map(({ column }) => [column, sign]);

export class Draft extends ProblemBuilder<ColumnLabel, RowLabel> {
  readonly rules: Rules;
  readonly time: Term[] = [];
  readonly risk: Term[] = [];
  /** Candidate → its column in each period. */
  readonly open = new Map<string, number[]>();

  /** `study` holds only the sites in use. */
  constructor(
    readonly study: Study,
    readonly network: Network,
  ) {
    super();
    this.rules = rulesOf(study);
  }

  /** A column for each usable route, charged to time, risk and the budget. */
  arcs({ scenario, place, ledger }: Block, { kind, item, from, to, load, unitCost, upper }: ArcSpec): Arc[] {
    const longest = kind === "patients" ? this.rules.maxPatientMinutes : Infinity;
    const arcs: Arc[] = [];
    for (const source of from) {
      for (const target of to) {
        const minutes = this.network.minutes(source.id, target.id).value;
        if (minutes === null || minutes > longest) continue;
        const column = this.column(
          { name: kind, scenario: place.scenario, period: place.period, at: source.id, to: target.id, item },
          upper,
        );
        const tripMinutes = minutes / load;
        this.time.push([column, scenario.probability * tripMinutes]);
        const cost = this.rules.costPerMinute * tripMinutes + (unitCost?.(target.id) ?? 0);
        ledger[kind === "waste" ? "waste" : "care"].push([column, cost]);
        if (kind === "waste") {
          this.risk.push([column, scenario.probability * this.network.risk(source.id, target.id).value]);
        }
        arcs.push({ column, from: source.id, to: target.id });
      }
    }
    return arcs;
  }

  /** terms ≤ limit, times "open" where the site is a candidate. */
  capacity(label: RowLabel & { at: string }, period: number, terms: Term[], limit: number): void {
    const open = this.open.get(label.at)?.[period];
    if (open === undefined) this.atMost(label, terms, limit);
    else this.atMost(label, [...terms, [open, -limit]], 0);
  }
}
