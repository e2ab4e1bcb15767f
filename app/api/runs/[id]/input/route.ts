import { cachedJson } from "@/lib/http/cached-json";
import { route } from "@/lib/http/route";
import { getRunInput } from "@/lib/db/runs";
import { studySchema } from "@/lib/study/schema";

export const GET = route({
  role: "viewer",
  summary: "Get the study that a run worked on, with its edits applied",
  response: studySchema,
  handle: ({ params, request }) => cachedJson(request, ["input", params.id], () => getRunInput(params.id)),
});
