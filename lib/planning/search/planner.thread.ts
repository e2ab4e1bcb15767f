import { serveTask } from "@/lib/threads/serve";
import { Planner } from "./planner";
import { planTask } from "./task";

let kept: { key: string; planner: Planner } | undefined;

serveTask(planTask, async ({ study, key, question }, context) => {
  const started = Date.now();
  if (kept?.key !== key) {
    const planner = await Planner.create(study);
    // A solve with sites to start from is a solve after an edit.
    if (kept && question.start) planner.succeed(kept.planner);
    kept?.planner.dispose();
    kept = { key, planner };
  }
  return kept.planner.answer({ ...question, seconds: question.seconds - (Date.now() - started) / 1000 }, context);
});
