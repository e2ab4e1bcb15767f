import { replayRequestSchema, runSchema } from "@/lib/api/schemas";
import { route } from "@/lib/http/route";
import { startReplay } from "@/lib/jobs/start";

export const POST = route({
  role: "planner",
  summary: "Start a replay",
  description:
    "What following each strategy would have done, on the study's own admissions. Its output is the replay file.",
  body: replayRequestSchema,
  response: runSchema,
  status: 202,
  handle: ({ params, body, actor }) => startReplay(params.id, body, actor.name),
});
