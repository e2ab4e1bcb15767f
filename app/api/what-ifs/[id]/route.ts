import { route } from "@/lib/http/route";
import { whatIfSaveSchema, whatIfSchema } from "@/lib/api/schemas";
import { getWhatIf, saveWhatIf, setWhatIfDeleted } from "@/lib/db/what-ifs";

export const GET = route({
  role: "viewer",
  summary: "Get a what-if",
  response: whatIfSchema,
  handle: ({ params }) => getWhatIf(params.id),
});

export const PUT = route({
  role: "planner",
  summary: "Save a what-if",
  description: "As with a study, a stale `revision` gets 409.",
  body: whatIfSaveSchema,
  response: whatIfSchema,
  handle: ({ params, body, actor }) => saveWhatIf(params.id, body, actor.name),
});

export const DELETE = route({
  role: "planner",
  summary: "Delete a what-if, which can be undone",
  handle: ({ params, actor }) => setWhatIfDeleted(params.id, true, actor.name),
});
