/** Each route is declared once, in its file under app/api. The checks and the OpenAPI file both follow from that. */
import type { z } from "zod";
import type { Role } from "./schemas";

/** `account` is anyone signed in with a password, which a token is not: it cannot make more tokens. */
export type Access = "anyone" | "account" | Role;

export interface RouteDeclaration<Needed extends Access = Access, Query = unknown, Body = unknown, Answer = unknown> {
  role: Needed;
  summary: string;
  description?: string;
  query?: z.ZodType<Query>;
  /** A JSON body. */
  body?: z.ZodType<Body>;
  /** A JSON answer. With neither this nor `files`, the route answers 204. */
  response?: z.ZodType<Answer>;
  /** The media types of an answer that is a file or a stream. */
  files?: string[];
  status?: 201 | 202;
}

export interface Route {
  (request: Request, context: { params: Promise<unknown> }): Promise<Response>;
  declaration: RouteDeclaration;
}

export function successStatus({ status, response, files }: RouteDeclaration): number {
  return status ?? (response || files ? 200 : 204);
}
