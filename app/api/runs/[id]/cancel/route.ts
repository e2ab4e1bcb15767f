import { route } from "@/lib/http/route";
import { cancelRun } from "@/lib/jobs/start";

export const POST = route({
  role: "planner",
  summary: "Stop a run, keeping what it has found",
  handle: ({ params }) => cancelRun(params.id),
});
