import { route } from "@/lib/http/route";
import { newWhatIfSchema, whatIfSchema } from "@/lib/api/schemas";
import { createWhatIf, listWhatIfs } from "@/lib/db/what-ifs";

export const GET = route({
  role: "viewer",
  summary: "List a study's what-ifs",
  response: whatIfSchema.array(),
  handle: ({ params }) => listWhatIfs(params.id),
});

export const POST = route({
  role: "planner",
  summary: "Save a list of edits as a what-if",
  body: newWhatIfSchema,
  response: whatIfSchema,
  status: 201,
  handle: ({ params, body, actor }) => createWhatIf(params.id, body, actor.name),
});
