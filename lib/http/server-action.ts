import { headers } from "next/headers";
import type { z } from "zod";
import { authorise } from "@/lib/access/authorise";
import { validate } from "@/lib/validate";
import type { ActionResult } from "@/lib/api/errors";
import { toErrorBody } from "./refusal";
import type { Actor, Role } from "@/lib/api/schemas";

interface ActionDeclaration<Schema extends z.ZodType, Data> {
  role: Role;
  input: Schema;
  handle(call: { input: z.output<Schema>; actor: Actor }): Promise<Data>;
}

/** A server action is as public as a route, so it gets the same checks and the same errors. */
export function serverAction<Schema extends z.ZodType, Data>({
  role,
  input,
  handle,
}: ActionDeclaration<Schema, Data>): (given: z.input<Schema>) => Promise<ActionResult<Data>> {
  return async (given) => {
    const sent = await headers();
    try {
      const actor = await authorise(sent, role);
      return { data: await handle({ input: validate(input, given), actor }) };
    } catch (error) {
      return toErrorBody(error);
    }
  };
}
