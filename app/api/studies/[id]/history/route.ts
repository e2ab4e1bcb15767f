import { route } from "@/lib/http/route";
import { historyEntrySchema, historyQuerySchema } from "@/lib/api/schemas";
import { listHistory } from "@/lib/db/history";

export const GET = route({
  role: "viewer",
  summary: "List who changed what, newest first",
  query: historyQuerySchema,
  response: historyEntrySchema.array(),
  handle: ({ params, query }) => listHistory(params.id, query),
});
