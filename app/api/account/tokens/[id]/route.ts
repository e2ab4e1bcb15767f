import { revokeToken } from "@/lib/access/tokens";
import { route } from "@/lib/http/route";

export const DELETE = route({
  role: "account",
  summary: "Revoke one of your tokens",
  handle: ({ params, actor }) => revokeToken(actor.id, params.id),
});
