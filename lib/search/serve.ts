/** The thread's side of `ask.ts`. It keeps the last study's model, with all that its searches have learnt. */
import type { PartErrand, PartReply } from "@/lib/milp/split-lp";
import type { Findings } from "@/lib/milp/warm-start";
import { serveTask } from "@/lib/threads/serve";
import type { Task } from "@/lib/threads/task";
import { Inquiry } from "./inquiry";
import { Planner } from "./planner";
import type { ModelRequest, PlanAnswer, PlanQuestion, PlanTask } from "./task";

let kept: { key: string; nearlyExact: boolean; planner: Planner } | undefined;

async function plannerFor(model: ModelRequest, afterEdit = false): Promise<Planner> {
  const { key, nearlyExact } = model;
  if (kept?.key !== key || kept.nearlyExact !== nearlyExact) {
    const planner = await Planner.create(model);
    if (kept && afterEdit) planner.succeed(kept.planner);
    kept?.planner.dispose();
    kept = { key, nearlyExact, planner };
  }
  return kept.planner;
}

export function servePlans<Question extends PlanQuestion>(
  task: PlanTask<Question>,
  answer: (inquiry: Inquiry, question: Question) => PlanAnswer,
): void {
  const errandTask: Task<[ModelRequest, PartErrand], PartReply | undefined> = { bundle: task.bundle, name: "part" };
  serveTask(errandTask, async ([model, errand]) => {
    const { search } = await plannerFor(model);
    search.useHelpers(undefined);
    return search.runErrand(errand);
  });

  serveTask(task, async ({ question, afterEdit, findings: heard, ...model }, context) => {
    const deadline = Date.now() + 1000 * question.seconds;
    const planner = await plannerFor(model, afterEdit);
    const { search } = planner;
    search.useHelpers((errands) =>
      context.offer(
        errandTask,
        errands.map((errand) => [model, errand]),
      ),
    );
    for (const each of heard ?? []) search.hear(each);
    const findings = (): Findings | undefined => heard && search.takeFindings();
    const inquiry = new Inquiry(planner, question, deadline, {
      ...context,
      report: (update) => context.report({ ...update, findings: findings() }),
    });
    return { ...answer(inquiry, question), findings: findings(), statistics: search.takeStatistics() };
  });
}
