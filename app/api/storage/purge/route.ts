import { purge } from "@/lib/db/storage";
import { purgedSchema, purgeSchema } from "@/lib/db/storage-schema";
import { route } from "@/lib/http/route";

export const POST = route({
  role: "admin",
  summary: "Remove deleted studies or old runs for good",
  body: purgeSchema,
  response: purgedSchema,
  handle: ({ body }) => purge(body),
});
