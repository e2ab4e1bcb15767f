import { serveTask } from "@/lib/threads/serve";
import { Planner } from "./planner";
import { planTask } from "./task";

let kept: { key: string; planner: Planner } | undefined;

serveTask(planTask, async ({ study, key, ...request }, context) => {
  const started = Date.now();
  if (kept?.key !== key) {
    const planner = await Planner.create(study);
    // A solve with sites to start from is a solve after an edit.
    if (kept && request.starts.length > 0) planner.succeed(kept.planner);
    kept?.planner.dispose();
    kept = { key, planner };
  }
  const seconds = request.question.seconds - (Date.now() - started) / 1000;
  const reply = kept.planner.answer({ ...request, question: { ...request.question, seconds } }, context);
  return { ...reply, statistics: kept.planner.takeStatistics() };
});
