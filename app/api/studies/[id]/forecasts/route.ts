import { route } from "@/lib/http/route";
import { forecastRequestSchema, runSchema } from "@/lib/api/schemas";
import { startForecast } from "@/lib/jobs/start";

export const POST = route({
  role: "planner",
  summary: "Start a forecast",
  description: "When it is done, its scenarios are saved in the study.",
  body: forecastRequestSchema,
  response: runSchema,
  status: 202,
  handle: ({ params, body, actor }) => startForecast(params.id, body, actor.name),
});
