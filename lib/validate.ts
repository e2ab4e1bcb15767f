import type { z } from "zod";
import { InputError, type Notice } from "./errors";

/** Writes a path as in `hospitals[2].beds`. */
function formatPath(path: readonly PropertyKey[]): string {
  return path
    .map((key, depth) => (typeof key === "number" ? `[${key}]` : `${depth ? "." : ""}${String(key)}`))
    .join("");
}

function toNotices(issue: z.core.$ZodIssue): Notice[] {
  const path = formatPath(issue.path);
  if (issue.code === "unrecognized_keys") {
    return issue.keys.map((key) => ({ path: formatPath([...issue.path, key]), message: "unknown field" }));
  }
  if (issue.code === "invalid_type" && issue.input === undefined) return [{ path, message: "is missing" }];
  return [{ path, message: issue.message }];
}

/** Parses input at the edge. Every fault is reported with its field's path. */
export function validate<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const parsed = schema.safeParse(input, { reportInput: true });
  if (!parsed.success) throw new InputError(parsed.error.issues.flatMap(toNotices));
  return parsed.data;
}
