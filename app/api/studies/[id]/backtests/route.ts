import { route } from "@/lib/http/route";
import { forecastRequestSchema, runSchema } from "@/lib/api/schemas";
import { startBacktest } from "@/lib/jobs/start";

export const POST = route({
  role: "planner",
  summary: "Start a backtest",
  description: "It scores the forecast methods on the study's own admissions.",
  body: forecastRequestSchema,
  response: runSchema,
  status: 202,
  handle: ({ params, body, actor }) => startBacktest(params.id, body, actor.name),
});
