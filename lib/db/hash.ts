import { createHash } from "node:crypto";
import { isFields } from "@/lib/same";

export function sha256(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

/** The same for equal values, whatever the order of their keys. */
export function hashOf(value: object): string {
  const sortKeys = (_key: string, part: unknown): unknown =>
    isFields(part) ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part;
  return sha256(JSON.stringify(value, sortKeys));
}
