import { createPerson, listPeople } from "@/lib/access/people";
import { route } from "@/lib/http/route";
import { newPersonSchema, personSchema } from "@/lib/api/schemas";

export const GET = route({
  role: "admin",
  summary: "List the people who have accounts",
  response: personSchema.array(),
  handle: listPeople,
});

export const POST = route({
  role: "admin",
  summary: "Give someone an account",
  body: newPersonSchema,
  response: personSchema,
  status: 201,
  handle: ({ body }) => createPerson(body),
});
