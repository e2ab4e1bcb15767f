import { updateRequestSchema, updateResultSchema } from "@/lib/api/schemas";
import { route } from "@/lib/http/route";
import { updateStudy } from "@/lib/jobs/update";

export const POST = route({
  role: "planner",
  summary: "Make the weekly update, or preview it",
  description:
    "Moves the study on to the day after the new admissions, and starts a forecast that is followed by a solve. " +
    "What `open`, `ordered` and `spent` leave out is taken from the plan that was followed.",
  body: updateRequestSchema,
  response: updateResultSchema,
  handle: ({ params, body, actor }) => updateStudy(params.id, body, actor.name),
});
