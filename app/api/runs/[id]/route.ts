import { route } from "@/lib/http/route";
import { runSchema } from "@/lib/api/schemas";
import { getRun } from "@/lib/db/runs";

export const GET = route({
  role: "viewer",
  summary: "Get a run with its output so far",
  response: runSchema,
  handle: ({ params }) => getRun(params.id),
});
