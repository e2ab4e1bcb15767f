/** Calls a running app as a script would, for the tests and the benchmarks. */
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import type { ReadableStream } from "node:stream/web";
import { isFinished, type Run, type RunKind } from "@/lib/api/schemas";

export type SentHeaders = Record<string, string>;

export interface Caller {
  send(method: string, path: string, body?: unknown, headers?: SentHeaders): Promise<Response>;
  /** Rejects unless the answer is a success. */
  json<Answer>(method: string, path: string, body?: unknown): Promise<Answer>;
  finished<Kind extends RunKind>(runId: string): Promise<Run<Kind>>;
}

export async function* runsIn(response: Response): AsyncGenerator<Run> {
  const input = Readable.fromWeb(response.body as ReadableStream);
  try {
    for await (const line of createInterface({ input })) {
      if (line.startsWith("data: ")) yield JSON.parse(line.slice("data: ".length));
    }
  } finally {
    input.destroy();
  }
}

/** The cookies that an answer sets, as a later request sends them. */
export function cookiesOf(response: Response): SentHeaders {
  return {
    cookie: response.headers
      .getSetCookie()
      .map((cookie) => cookie.split(";")[0])
      .join("; "),
  };
}

export function caller(
  url: string,
  credentials: SentHeaders = {},
  transport: (request: Request) => Promise<Response> = fetch,
): Caller {
  const send: Caller["send"] = (method, path, body, headers) =>
    transport(
      new Request(url + path, {
        method,
        body: typeof body === "string" ? body : JSON.stringify(body),
        headers: { ...credentials, ...headers },
        redirect: "manual",
      }),
    );
  return {
    send,
    async json(method, path, body) {
      const response = await send(method, path, body);
      if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}: ${await response.text()}`);
      return response.status === 204 ? undefined : response.json();
    },
    async finished<Kind extends RunKind>(runId: string) {
      for await (const run of runsIn(await send("GET", `/api/runs/${runId}/events`))) {
        if (isFinished(run)) return run as Run<Kind>;
      }
      throw new Error(`The events of run ${runId} ended before it did.`);
    },
  };
}
