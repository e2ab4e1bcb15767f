import { route } from "@/lib/http/route";
import { studyArchiveSchema, studyRecordSchema, studySaveSchema } from "@/lib/api/schemas";
import { getStudy, saveStudy, setStudyState } from "@/lib/db/studies";

export const GET = route({
  role: "viewer",
  summary: "Get a study",
  response: studyRecordSchema,
  handle: ({ params }) => getStudy(params.id),
});

export const PUT = route({
  role: "planner",
  summary: "Save a study",
  description:
    "Name the revision that you read. If someone has saved since, the answer is 409 and nothing is stored. " +
    "A place that has moved loses the road times that were fetched for its old position.",
  body: studySaveSchema,
  response: studyRecordSchema,
  handle: ({ params, body: { importedFrom, ...save }, actor }) =>
    saveStudy(params.id, save, actor.name, { action: importedFrom ? "imported" : "edited", subject: importedFrom }),
});

export const PATCH = route({
  role: "planner",
  summary: "Archive a study, or take it out of the archive",
  body: studyArchiveSchema,
  handle: ({ params, body, actor }) => setStudyState(params.id, body.archived ? "archived" : "active", actor.name),
});

export const DELETE = route({
  role: "planner",
  summary: "Delete a study, which can be undone",
  handle: ({ params, actor }) => setStudyState(params.id, "deleted", actor.name),
});
