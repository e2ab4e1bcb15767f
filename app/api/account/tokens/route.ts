import { createToken, listTokens } from "@/lib/access/tokens";
import { route } from "@/lib/http/route";
import { issuedTokenSchema, newTokenSchema, tokenSchema } from "@/lib/api/schemas";

export const GET = route({
  role: "account",
  summary: "List your tokens",
  response: tokenSchema.array(),
  handle: ({ actor }) => listTokens(actor.id),
});

export const POST = route({
  role: "account",
  summary: "Make a token for a script",
  description: "The secret is in this answer only. A token never does more than its owner may.",
  body: newTokenSchema,
  response: issuedTokenSchema,
  status: 201,
  handle: ({ body, actor }) => createToken(actor.id, body),
});
