"use server";

import { forecastRequestSchema } from "@/lib/api/schemas";
import { serverAction } from "@/lib/http/server-action";
import { startForecast } from "@/lib/jobs/start";
import { id } from "@/lib/study/schema";

export const startForecastAction = serverAction({
  role: "planner",
  input: forecastRequestSchema.extend({ studyId: id }),
  handle: ({ input: { studyId, ...request }, actor }) => startForecast(studyId, request, actor.name),
});
