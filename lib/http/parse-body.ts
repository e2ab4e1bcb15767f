import type { z } from "zod";
import * as schemas from "@/lib/api/schemas";
import { readJson } from "@/lib/files/formats/json";
import type { Task } from "@/lib/threads/task";
import { FIRST_FAULT, validate } from "@/lib/validate";

/** A fault takes far more memory than the few bytes that cause it, so a larger body is told only of its first. */
const MAX_FULLY_CHECKED_BYTES = 2 ** 17;

/** No body counts as `{}`, so that a request whose fields are all optional needs none. */
export function parseBody<Body>(schema: z.ZodType<Body>, bytes: Uint8Array): Body {
  const json = bytes.length === 0 ? {} : readJson(bytes, "request", "utf-8");
  return validate(schema, json, bytes.length > MAX_FULLY_CHECKED_BYTES ? FIRST_FAULT : undefined);
}

/** A schema cannot be sent to a thread, but its name can. */
export const nameOfSchema = (schema: unknown): string | undefined =>
  Object.entries(schemas).find(([, each]) => each === schema)?.[0];

export const schemaNamed = (name: string): z.ZodType => schemas[name as keyof typeof schemas] as z.ZodType;

/** Gives the checked body as JSON. */
export const bodyTask: Task<{ name: string; bytes: Uint8Array }, string> = { bundle: "bodies", name: "parse" };
