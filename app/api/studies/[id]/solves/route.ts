import { route } from "@/lib/http/route";
import { EVENT_STREAM, runEvents } from "@/lib/http/run-events";
import { runSchema, solveRequestSchema } from "@/lib/api/schemas";
import { startSolve } from "@/lib/jobs/start";

export const POST = route({
  role: "planner",
  summary: "Start a solve",
  description:
    "With `Accept: text/event-stream` the answer is the run's events, with its plans as they are found. " +
    "The solve goes on if the connection drops.",
  body: solveRequestSchema,
  response: runSchema,
  files: [EVENT_STREAM],
  status: 202,
  async handle({ params, body, actor, request }) {
    const run = await startSolve(params.id, body, actor.name);
    return request.headers.get("accept")?.includes(EVENT_STREAM) ? runEvents(request, run.id, 202) : run;
  },
});
