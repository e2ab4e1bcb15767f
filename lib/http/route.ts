/** Turns a route's declaration into its handler, which checks the role and the input and shapes every error. */
import { type ActorFor, authorise } from "@/lib/access/authorise";
import { type Access, type Route, type RouteDeclaration, successStatus } from "@/lib/api/route";
import { MAX_FILE_BYTES } from "@/lib/files/limits";
import { text } from "@/lib/study/schema";
import { validate } from "@/lib/validate";
import { MAX_ANONYMOUS_BODY_BYTES, readBody } from "./body";
import { ApiError, ERROR_STATUS } from "@/lib/api/errors";
import { toErrorBody } from "./refusal";

const DEFAULT_HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "default-src 'none'; frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
};

export interface RouteInput<Needed extends Access, Query, Body> {
  params: Record<string, string>;
  query: Query;
  body: Body;
  actor: ActorFor<Needed>;
  request: Request;
}

type Reply<Answer> = Answer | Response | Promise<Answer | Response>;

function readParams(given: unknown = {}): Record<string, string> {
  const params = given as Record<string, string>;
  if (Object.values(params).every((value) => text.safeParse(value).success)) return params;
  throw new ApiError("notFound", "There is nothing at this address.");
}

function refuse(error: unknown): Response {
  const body = toErrorBody(error);
  const headers = body.error === "unauthenticated" ? { "WWW-Authenticate": "Bearer" } : undefined;
  return Response.json(body, { status: ERROR_STATUS[body.error], headers });
}

export function route<Needed extends Access, Query = undefined, Body = undefined, Answer = unknown>({
  handle,
  ...declaration
}: RouteDeclaration<Needed, Query, Body, Answer> & {
  handle(input: RouteInput<Needed, Query, Body>): Reply<NoInfer<Answer>>;
}): Route {
  async function answer(request: Request, params: unknown): Promise<Response> {
    const { role, query, body } = declaration;
    const actor = await authorise(request.headers, role);
    const limit = role === "anyone" ? MAX_ANONYMOUS_BODY_BYTES : MAX_FILE_BYTES;
    const data = await handle({
      params: readParams(params),
      query: (query && validate(query, Object.fromEntries(new URL(request.url).searchParams))) as Query,
      body: (body && (await readBody(body, request, limit))) as Body,
      actor,
      request,
    });
    if (data instanceof Response) return data;
    const status = successStatus(declaration);
    return status === 204 ? new Response(null, { status }) : Response.json(data, { status });
  }

  async function handler(request: Request, { params }: { params: Promise<unknown> }): Promise<Response> {
    const response = await answer(request, await params).catch(refuse);
    for (const [name, value] of Object.entries(DEFAULT_HEADERS)) {
      if (!response.headers.has(name)) response.headers.set(name, value);
    }
    return response;
  }

  return Object.assign(handler, { declaration });
}
