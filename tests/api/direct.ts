import { expect } from "vitest";
import { errorBodySchema } from "@/lib/api/errors";
import { successStatus } from "@/lib/api/route";
import { findRoutes } from "@/scripts/openapi/routes";
import { caller, type SentHeaders } from "@/scripts/support/http";

const routes = await findRoutes();

/** Hands a request to its route's own handler, and holds the answer to what the route declares. */
export async function dispatch(request: Request) {
  const { pathname, host } = new URL(request.url);
  if (!request.headers.has("host")) request.headers.set("host", host);
  for (const route of routes.filter(({ method }) => method === request.method)) {
    const match = new RegExp(`^${route.path.replace(/\{(\w+)\}/g, "(?<$1>[^/]+)")}$`).exec(pathname);
    if (!match) continue;
    const params = Object.entries(match.groups ?? {}).map(([name, value]) => [name, decodeURIComponent(value)]);
    const response = await route.handler(request, { params: Promise.resolve(Object.fromEntries(params)) });
    if (response.ok) expect(response.status).toBe(successStatus(route));
    if (response.headers.get("content-type") === "application/json") {
      const answer = await response.clone().json();
      // Parsing drops what the schema does not name, so this also finds a field that is not declared.
      expect((response.ok ? route.response! : errorBodySchema).parse(answer)).toEqual(answer);
    }
    return response;
  }
  throw new Error(`There is no route for ${request.method} ${pathname}.`);
}

/** The API on the test's own database, with no server in between. */
export const direct = (credentials?: SentHeaders) => caller("http://localhost:3000", credentials, dispatch);

export async function refusalOf(pending: Promise<Response>) {
  const response = await pending;
  return { status: response.status, ...errorBodySchema.parse(await response.json()) };
}
