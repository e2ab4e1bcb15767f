import * as z from "zod";
import { route } from "@/lib/http/route";
import { checkDatabase } from "@/lib/db/health";

export const GET = route({
  role: "anyone",
  summary: "Check that the app and its database are ready",
  response: z.object({ status: z.literal("ok") }),
  async handle() {
    await checkDatabase();
    return { status: "ok" as const };
  },
});
