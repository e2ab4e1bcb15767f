import { changePerson, removePerson } from "@/lib/access/people";
import { route } from "@/lib/http/route";
import { personChangeSchema, personSchema } from "@/lib/api/schemas";

export const PATCH = route({
  role: "admin",
  summary: "Change someone's name, role or password",
  description: "A new password also ends their sessions and revokes their tokens.",
  body: personChangeSchema,
  response: personSchema,
  handle: ({ params, body }) => changePerson(params.id, body),
});

export const DELETE = route({
  role: "admin",
  summary: "Remove someone's account",
  handle: ({ params }) => removePerson(params.id),
});
