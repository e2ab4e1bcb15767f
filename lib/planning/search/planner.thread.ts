import { serveTask } from "@/lib/threads/serve";
import { Planner } from "./planner";
import { planTask } from "./task";

let kept: { key: string; planner: Planner } | undefined;

serveTask(planTask, async ({ study, key, ...request }, context) => {
  const started = Date.now();
  if (kept?.key !== key) {
    kept?.planner.dispose();
    kept = undefined;
    kept = { key, planner: await Planner.create(study) };
  }
  const seconds = request.question.seconds - (Date.now() - started) / 1000;
  return kept.planner.answer({ ...request, question: { ...request.question, seconds } }, context);
});
