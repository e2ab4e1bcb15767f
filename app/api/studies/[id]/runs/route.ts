import { route } from "@/lib/http/route";
import { runQuerySchema, runSummarySchema } from "@/lib/api/schemas";
import { listRuns } from "@/lib/db/runs";

export const GET = route({
  role: "viewer",
  summary: "List a study's runs, newest first",
  query: runQuerySchema,
  response: runSummarySchema.array(),
  handle: ({ params, query }) => listRuns(params.id, query),
});
