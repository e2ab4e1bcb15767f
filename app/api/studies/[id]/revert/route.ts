import { route } from "@/lib/http/route";
import { studyRecordSchema, studyRevertSchema } from "@/lib/api/schemas";
import { revertStudy } from "@/lib/db/studies";

export const POST = route({
  role: "planner",
  summary: "Go back to an earlier revision",
  description: "The content of revision `to` is saved as a new revision. `revision` is the current one, as in a save.",
  body: studyRevertSchema,
  response: studyRecordSchema,
  handle: ({ params, body, actor }) => revertStudy(params.id, body, actor.name),
});
