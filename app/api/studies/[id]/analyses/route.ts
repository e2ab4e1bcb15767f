import { route } from "@/lib/http/route";
import { analysisRequestSchema, runSchema } from "@/lib/api/schemas";
import { startAnalysis } from "@/lib/jobs/start";

export const POST = route({
  role: "planner",
  summary: "Start an analysis",
  description: "Insights and the stress test are about a plan; sensitivity needs none.",
  body: analysisRequestSchema,
  response: runSchema,
  status: 202,
  handle: ({ params, body, actor }) => startAnalysis(params.id, body, actor.name),
});
