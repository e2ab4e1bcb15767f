import type { z } from "zod";
import { ApiError } from "@/lib/api/errors";
import { LARGE_BYTES, offThread } from "@/lib/runtime/off-thread";
import { bodyTask, nameOfSchema, parseBody } from "./parse-body";

/** For routes that anyone may call. */
export const MAX_ANONYMOUS_BODY_BYTES = 4096;

/** Stops reading as soon as the limit is passed, whatever length the request declares. */
async function readBytes(request: Request, limit: number): Promise<Uint8Array> {
  const tooLarge = (): ApiError => new ApiError("tooLarge", `The request is larger than the limit of ${limit} bytes.`);
  if (Number(request.headers.get("content-length")) > limit) throw tooLarge();
  const chunks: Uint8Array[] = [];
  const reader = request.body?.getReader();
  let size = 0;
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    size += chunk.value.length;
    if (size > limit) throw tooLarge();
    chunks.push(chunk.value);
  }
  return Buffer.concat(chunks);
}

export async function readBody<Body>(schema: z.ZodType<Body>, request: Request, limit: number): Promise<Body> {
  const bytes = await readBytes(request, limit);
  const name = bytes.length > LARGE_BYTES ? nameOfSchema(schema) : undefined;
  return name ? JSON.parse(await offThread(bodyTask, { name, bytes }, request.signal)) : parseBody(schema, bytes);
}
