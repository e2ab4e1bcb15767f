import * as z from "zod";

/** Something said to a planner: English in `message`, and `code` with `values` for the pages to translate. */
export const noticeSchema = z.object({
  message: z.string(),
  code: z.string().optional(),
  values: z.record(z.string(), z.union([z.string(), z.number()])).optional(),
  /** The field, or the file, row and column, that it concerns. */
  path: z.string().optional(),
});
export type Notice = z.infer<typeof noticeSchema>;

const PROBLEMS_SHOWN = 20;

export function describeNotice({ path, message }: Notice): string {
  return path ? `${path}: ${message}` : message;
}

/** A fault in what the user gave: exit code 2 on the command line, status 400 in the API. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly problems: Notice[];

  constructor(problems: string | Notice | Notice[]) {
    const list = typeof problems === "string" ? [{ message: problems }] : [problems].flat();
    const lines = list.slice(0, PROBLEMS_SHOWN).map(describeNotice);
    if (list.length > PROBLEMS_SHOWN) lines.push(`and ${list.length - PROBLEMS_SHOWN} more`);
    super(lines.join("\n"));
    this.problems = list;
  }
}

/** Goes by name, since each bundle holds its own copy of the class. */
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === "InputError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
