/** The least capacity to add to a study's sites so that the minimum coverage is met, with every candidate open. */
import { group } from "d3-array";
import { own } from "@/lib/own";
import type { Family } from "@/lib/planning/model/labels";
import type { Edit } from "@/lib/study/edits";
import type { PerPeriod, Study } from "@/lib/study/schema";
import { listSites } from "@/lib/study/sites";
import { rulesOf, upShare } from "@/lib/study/values";
import { modelOf, rowsNamed, type Slack, withGoal } from "@/lib/planning/probe/goal";
import { solveWithSites } from "@/lib/planning/probe/optimise";
import { wholeUp } from "./amounts";
import type { Remedy } from "./stage";
import { step } from "./words";

/** Between equals, enlarge a site that exists: a candidate would have to be paid for. */
const CANDIDATE_PENALTY = 1.001;

/** A site's fields that can be raised: the rows that each one limits, and whether disruption cuts it. */
const FIELDS = {
  beds: { families: ["beds"], disrupted: true },
  bedLimits: { families: ["bedLimit"], disrupted: true },
  supply: { families: ["supply"], disrupted: true },
  medicineStorage: { families: ["deliveries", "storage"], disrupted: false },
  capacity: { families: ["wasteCapacity"], disrupted: true },
  wasteStorage: { families: ["wasteLeft"], disrupted: false },
} satisfies Record<string, { families: Family[]; disrupted: boolean }>;
export type Field = keyof typeof FIELDS;

export interface Upgrade {
  site: string;
  field: Field;
  /** The severity of a bed limit, or the medicine of a supply. */
  item?: string;
  amount: number;
}

type Values = Partial<Record<Field, number | Record<string, PerPeriod>>>;

function raised(value: PerPeriod | undefined, amount: number): PerPeriod {
  return Array.isArray(value) ? value.map((units) => units + amount) : (value ?? 0) + amount;
}

export function upgradeEdits(study: Study, upgrades: Upgrade[]): Edit[] {
  const sites = new Map<string, Values>(listSites(study).map((site) => [site.id, site]));
  return [...group(upgrades, ({ site }) => site)].map(([id, ofSite]) => {
    const set: Values = {};
    for (const { field, item, amount } of ofSite) {
      const value = set[field] ?? sites.get(id)?.[field];
      if (typeof value === "number") set[field] = value + amount;
      else set[field] = { ...value, [item as string]: raised(own(value, item as string), amount) };
    }
    return { type: "site", id, set } as Edit;
  });
}

/** Nothing where raising these fields cannot do it. */
export async function leastUpgrade(study: Study, fields: Field[]): Promise<Remedy[]> {
  const model = modelOf(study);
  const sites = new Map(listSites(study).map((site) => [site.id, site]));
  const scenarios = new Map(study.scenarios.map((scenario) => [scenario.id, scenario]));

  const options = fields.flatMap((field) => {
    const { families, disrupted } = FIELDS[field];
    const turnover = field === "beds" || field === "bedLimits" ? rulesOf(study).turnover : 1;
    const rows = rowsNamed(model, ...families).filter(({ at }) => (sites.get(at!) as Values)[field] !== undefined);
    return [...group(rows, ({ at, item }) => `${at}\0${item}`).values()].map((group) => {
      const [site, item] = [group[0].at as string, group[0].item];
      const slack: Slack = {
        cost: model.open.has(site) ? CANDIDATE_PENALTY : 1,
        upper: Infinity,
        entries: group.map(({ row, scenario }) => [
          row,
          -turnover * (disrupted ? upShare(scenarios.get(scenario!)!, site) : 1),
        ]),
      };
      return { site, field, item, slack };
    });
  });

  const solution = await solveWithSites(withGoal(model, { slacks: options.map(({ slack }) => slack) }));
  if (!solution) return [];
  const upgrades = options
    .map(({ slack, ...option }, index): Upgrade => ({ ...option, amount: wholeUp(solution.slacks[index]) }))
    .filter(({ amount }) => amount > 0);
  const steps = upgrades.map(({ site, field, item, amount }) =>
    step(field, {
      amount,
      site: sites.get(site)?.name || site,
      ...(item !== undefined && { [field === "supply" ? "medicine" : "severity"]: item }),
    }),
  );
  return [{ steps, edits: upgradeEdits(study, upgrades) }];
}
