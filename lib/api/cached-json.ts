/** Serves large answers that many read at once: each is loaded, written out and compressed a single time. */
import { createHash } from "node:crypto";
import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";

const MAX_ENTRIES = 128;

type Bytes = Uint8Array<ArrayBuffer>;

/** Least recently used first. */
const entries = new Map<string, Promise<Bytes>>();

function compressed(tag: string, load: () => Promise<unknown>): Promise<Bytes> {
  const entry = entries.get(tag) ?? load().then((data) => promisify(gzip)(JSON.stringify(data)));
  entry.catch(() => entries.delete(tag));
  entries.delete(tag);
  entries.set(tag, entry);
  if (entries.size > MAX_ENTRIES) entries.delete(entries.keys().next().value!);
  return entry;
}

/** `key` must change whenever the answer does. */
export async function cachedJson(request: Request, key: unknown[], load: () => Promise<unknown>): Promise<Response> {
  const tag = `W/"${createHash("sha256").update(JSON.stringify(key)).digest("base64url")}"`;
  const headers = { ETag: tag, "Cache-Control": "private, no-cache", Vary: "Accept-Encoding" };
  if (request.headers.get("if-none-match") === tag) return new Response(null, { status: 304, headers });

  const bytes = await compressed(tag, load);
  const asIs = /\bgzip\b(?!;\s*q=0(\.0*)?\s*(,|$))/.test(request.headers.get("accept-encoding") ?? "");
  const body = asIs ? bytes : await promisify(gunzip)(bytes);
  return new Response(body, {
    headers: {
      ...headers,
      "Content-Type": "application/json",
      "Content-Length": String(body.length),
      ...(asIs && { "Content-Encoding": "gzip" }),
    },
  });
}
