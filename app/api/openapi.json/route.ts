import * as z from "zod";
import document from "@/docs/openapi.json";
import { route } from "@/lib/http/route";

export const GET = route({
  role: "viewer",
  summary: "Get this description of the API",
  response: z.looseObject({ openapi: z.string() }),
  handle: () => document,
});
