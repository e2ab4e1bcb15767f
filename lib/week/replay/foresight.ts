/** One plan for all periods, made with the real admissions known and served by its own flows. No strategy can have a loss below its bound. */
import { range, sumBy } from "es-toolkit";
import { InputError } from "@/lib/errors";
import { setsOf } from "@/lib/model/sets";
import type { Study } from "@/lib/study/schema";
import { setPeriods } from "@/lib/study/tables/periods";
import { withNoMinimums } from "@/lib/study/values";
import { moveRows } from "@/lib/summary/moves";
import { listOpenings, siteCostIn } from "@/lib/summary/openings";
import { planValues } from "@/lib/summary/plan-variables";
import { figuresOf, type Followed, totalled } from "./figures";
import { notice } from "./real-demand";
import type { Setting } from "./setting";
import { type Foreseen, foreseeTask } from "./task";
import { outturnOf } from "./world";

export async function foresight({ study: first, periods, real, gap, context }: Setting): Promise<Followed> {
  // With no weight on fairness, its loss is the one that the replay counts.
  const policy = { ...first.policy, fairness: "patients", equity: 0, overflow: "free" } as const;
  const study: Study = { ...withNoMinimums(setPeriods(first, periods)), policy, scenarios: [real(range(periods))] };
  const solve = (budgets: Study["budgets"]): Promise<Foreseen | undefined> =>
    context.runner.run(
      foreseeTask,
      { study: { ...study, budgets, admissions: undefined }, gap },
      { signal: context.signal },
    );
  const withinBudgets = await solve(study.budgets);
  const plan = withinBudgets ?? (await solve(undefined));
  context.signal?.throwIfAborted();
  if (!plan) throw new InputError(notice("wasteStuck"));

  const sets = setsOf(study);
  const values = planValues(sets, plan);
  const [openings, moves] = [listOpenings(study, plan.open), moveRows(sets, values)];
  const figures = range(1, periods + 1).map((period) => {
    const moved = sumBy(moves, (move) => (move.period === period ? move.patients : 0));
    const charges = openings.map(({ candidate, periods: open }) => ({
      candidate,
      cost: siteCostIn(candidate, open, period),
    }));
    const open = Object.keys(plan.open).filter((id) => plan.open[id].includes(period));
    return figuresOf(study, { ...outturnOf(sets, values, period - 1), moved }, charges, open);
  });
  const notices = withinBudgets ? [] : [notice("foresightUnpaid")];
  return { ...totalled(figures), id: "foresight", open: plan.open, gap: plan.gap, notices };
}
