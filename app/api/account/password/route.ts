import { changePassword } from "@/lib/access/sessions";
import { withCookies } from "@/lib/http/responses";
import { route } from "@/lib/http/route";
import { passwordChangeSchema } from "@/lib/api/schemas";

export const PUT = route({
  role: "account",
  summary: "Change your password, and end your other sessions",
  body: passwordChangeSchema,
  handle: async ({ body, actor, request }) => withCookies(await changePassword(actor.email, body, request.headers)),
});
