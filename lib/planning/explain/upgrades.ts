/** The least capacity to add to a study's sites so that the minimum coverage is met, with every candidate open. */
import { group } from "d3-array";
import { own } from "@/lib/own";
import type { Relief } from "@/lib/planning/model/family";
import type { Edit } from "@/lib/study/edits";
import type { PerPeriod, Study } from "@/lib/study/schema";
import { listSites } from "@/lib/study/sites";
import { buildModel } from "@/lib/planning/model/build";
import { type Slack, withGoal } from "@/lib/planning/probe/goal";
import { solveWithSites } from "@/lib/planning/probe/optimise";
import { listLimiters } from "@/lib/planning/probe/relief";
import { wholeUp } from "./amounts";
import type { Remedy } from "./stage";
import { step } from "./words";

/** Between equals, enlarge a site that exists: a candidate would have to be paid for. */
const CANDIDATE_PENALTY = 1.001;

type Field = Relief["field"];

interface Upgrade {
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

function upgradeEdits(study: Study, upgrades: Upgrade[]): Edit[] {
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
  const model = buildModel(study);
  const sites = new Map(listSites(study).map((site) => [site.id, site]));
  const options = fields
    .flatMap((field) => listLimiters(model, field))
    .filter(({ at, field }) => (sites.get(at) as Values)[field] !== undefined)
    .map(({ at: site, field, item, rows }) => {
      const slack: Slack = {
        cost: model.open.has(site) ? CANDIDATE_PENALTY : 1,
        upper: Infinity,
        entries: rows.map(({ row, perUnit }) => [row, -perUnit]),
      };
      return { site, field, item, slack };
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
