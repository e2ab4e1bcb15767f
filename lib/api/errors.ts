/** The one shape in which the API, the server actions and the browser client report a refusal. */
import * as z from "zod";
import { describeNotice, isInputError, messageOf, type Notice, noticeSchema } from "@/lib/errors";

export const ERROR_STATUS = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  notFound: 404,
  conflict: 409,
  tooLarge: 413,
  tooManyAttempts: 429,
  queueFull: 429,
  internal: 500,
  unavailable: 503,
} as const;
export type ErrorKind = keyof typeof ERROR_STATUS;

export const errorBodySchema = z.object({
  error: z.enum(Object.keys(ERROR_STATUS) as ErrorKind[]),
  message: z.string(),
  problems: z.array(noticeSchema),
});
export type ErrorBody = z.infer<typeof errorBodySchema>;

export class ApiError extends Error {
  override readonly name = "ApiError";
  readonly kind: ErrorKind;
  readonly problems: Notice[];

  /** Given only words, the pages show their own text for that kind of error. */
  constructor(kind: ErrorKind, problems: string | Notice | Notice[]) {
    const list = typeof problems === "string" ? [{ message: problems, code: `api.${kind}` }] : [problems].flat();
    super(list.map(describeNotice).join("\n"));
    this.kind = kind;
    this.problems = list;
  }
}

/** Goes by name, since each bundle holds its own copy of the class. */
export function isApiError(error: unknown, kind?: ErrorKind): error is ApiError {
  return error instanceof Error && error.name === "ApiError" && (!kind || (error as ApiError).kind === kind);
}

/** What to show a planner for anything that was thrown. */
export function problemsOf(error: unknown): Notice[] {
  return isApiError(error) || isInputError(error) ? error.problems : [{ message: messageOf(error) }];
}

/** A server action returns its refusal, because Next hides the text of whatever one throws. */
export type ActionResult<Data> = { data: Data } | ErrorBody;

export function unwrap<Data>(result: ActionResult<Data>): Data {
  if ("error" in result) throw new ApiError(result.error, result.problems);
  return result.data;
}
