import { signIn, signOut } from "@/lib/access/sessions";
import { withCookies } from "@/lib/http/responses";
import { route } from "@/lib/http/route";
import { actorSchema, signInSchema } from "@/lib/api/schemas";

export const GET = route({
  role: "viewer",
  summary: "See who you are and your role",
  response: actorSchema,
  handle: ({ actor }) => actor,
});

export const POST = route({
  role: "anyone",
  summary: "Sign in",
  body: signInSchema,
  handle: async ({ body, request }) => withCookies(await signIn(body, request.headers)),
});

export const DELETE = route({
  role: "anyone",
  summary: "Sign out",
  handle: async ({ request }) => withCookies(await signOut(request.headers)),
});
