/** Serves large answers that many read at once: each is loaded and written out a single time. */
import { createHash } from "node:crypto";
import { sumBy } from "es-toolkit";

const MAX_ENTRIES = 256;
const MAX_BYTES = 64 * 2 ** 20;

interface Entry {
  bytes: Promise<Uint8Array<ArrayBuffer>>;
  size: number;
}

/** Least recently used first. */
const entries = new Map<string, Entry>();

function trim(): void {
  for (const tag of entries.keys()) {
    if (entries.size <= MAX_ENTRIES && sumBy([...entries.values()], ({ size }) => size) <= MAX_BYTES) return;
    entries.delete(tag);
  }
}

function newEntry(tag: string, load: () => Promise<unknown>): Entry {
  const entry = { bytes: load().then((data) => new TextEncoder().encode(JSON.stringify(data))), size: 0 };
  entry.bytes.then(
    ({ length }) => {
      entry.size = length;
      trim();
    },
    () => entries.delete(tag),
  );
  return entry;
}

/** `key` must change whenever the answer does. */
export async function cachedJson(request: Request, key: unknown[], load: () => Promise<unknown>): Promise<Response> {
  const tag = `W/"${createHash("sha256").update(JSON.stringify(key)).digest("hex")}"`;
  // Without no-transform Next would compress the same bytes again for every reader, on the cores that are solving.
  const headers = { ETag: tag, "Cache-Control": "private, no-cache, no-transform" };
  if (request.headers.get("if-none-match") === tag) return new Response(null, { status: 304, headers });

  const entry = entries.get(tag) ?? newEntry(tag, load);
  entries.delete(tag);
  entries.set(tag, entry);
  return new Response(await entry.bytes, { headers: { ...headers, "Content-Type": "application/json" } });
}
