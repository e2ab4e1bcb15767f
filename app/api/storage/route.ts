import { measureStorage } from "@/lib/db/storage";
import { storageSchema } from "@/lib/db/storage-schema";
import { route } from "@/lib/http/route";

export const GET = route({
  role: "admin",
  summary: "See how much room the database and each study take",
  response: storageSchema,
  handle: measureStorage,
});
