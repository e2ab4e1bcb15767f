import type { Notice } from "@/lib/errors";

const MESSAGES = {
  notFound: "There is nothing at this address. It may have been deleted.",
  conflict: "Someone else saved a change first. Load the latest version and make your change again.",
  queueFull: "The queue is full. Wait for some runs to finish, or cancel them.",
};

/** A request that is well formed and cannot be served. */
export class ServiceError extends Error {
  override readonly name = "ServiceError";
  readonly notice: Notice;

  constructor(readonly kind: keyof typeof MESSAGES) {
    super(MESSAGES[kind]);
    this.notice = { message: this.message, code: `api.${kind}` };
  }
}

/** Goes by name, since each bundle holds its own copy of the class. */
export function isServiceError(error: unknown): error is ServiceError {
  return error instanceof Error && error.name === "ServiceError";
}

export function found<T>(row: T | null | undefined): T {
  if (row === null || row === undefined) throw new ServiceError("notFound");
  return row;
}

/** From the socket, from Prisma, and from Postgres as it starts or stops. */
const DOWN_CODE = /^(E(CONNREFUSED|CONNRESET|PIPE|TIMEDOUT|HOSTUNREACH|NETUNREACH)|P10(01|02|08|17)|57P0[123]|08...)$/;
/** What the driver says without a code. */
const DOWN_MESSAGE =
  /Connection terminated|not queryable|timeout exceeded when trying to connect|reach database server|closed the connection|\b57P0[123]\b/;

/** The same request may succeed once the database is back. */
export function isDatabaseDown(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const { code } = error as { code?: unknown };
  return DOWN_CODE.test(String(code)) || DOWN_MESSAGE.test(error.message) || isDatabaseDown(error.cause);
}
