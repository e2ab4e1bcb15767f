import { route } from "@/lib/http/route";
import { studyQuerySchema, studyRecordSchema, studySummarySchema } from "@/lib/api/schemas";
import { createStudy, listStudies } from "@/lib/db/studies";
import { studySchema } from "@/lib/study/schema";

export const GET = route({
  role: "viewer",
  summary: "List studies",
  query: studyQuerySchema,
  response: studySummarySchema.array(),
  handle: ({ query }) => listStudies(query.state),
});

export const POST = route({
  role: "planner",
  summary: "Create a study from a study file",
  body: studySchema,
  response: studyRecordSchema,
  status: 201,
  handle: ({ body, actor }) => createStudy(body, actor.name),
});
