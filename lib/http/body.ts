import { readJson } from "@/lib/files/json";
import { ApiError } from "@/lib/api/errors";

/** For routes that anyone may call. */
export const MAX_ANONYMOUS_BODY_BYTES = 4096;

/** Stops reading as soon as the limit is passed, whatever length the request declares. */
export async function readBytes(request: Request, limit: number): Promise<Uint8Array> {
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

/** No body counts as `{}`, so that a request whose fields are all optional needs none. */
export function parseBody(bytes: Uint8Array): unknown {
  return bytes.length === 0 ? {} : readJson(bytes, "request", "utf-8");
}
