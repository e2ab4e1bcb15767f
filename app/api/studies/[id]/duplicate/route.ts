import { route } from "@/lib/http/route";
import { studyCopySchema, studyRecordSchema } from "@/lib/api/schemas";
import { duplicateStudy } from "@/lib/db/studies";

export const POST = route({
  role: "planner",
  summary: "Copy a study",
  body: studyCopySchema,
  response: studyRecordSchema,
  status: 201,
  handle: ({ params, body, actor }) => duplicateStudy(params.id, body.name, actor.name),
});
