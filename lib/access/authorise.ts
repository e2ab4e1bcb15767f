/** The one check behind every page, server action, route and stream. */
import { ApiError } from "@/lib/api/errors";
import type { Access } from "@/lib/api/route";
import { type Actor, hasRole, roleSchema } from "@/lib/api/schemas";
import { auth } from "./auth";
import { foreignRequestFault, isExposed } from "./origin";
import { hasAccounts } from "./people";
import { tokenActor } from "./tokens";

export type ActorFor<Needed extends Access> = Needed extends "anyone"
  ? null
  : Needed extends "account"
    ? Actor & { id: string; name: string; email: string }
    : Actor;

/** One planner on their own machine. They are no admin, as the first account is made on the command line. */
const LOCAL_PLANNER: Actor = { id: null, name: null, email: null, role: "planner" };

/** The last admin cannot be removed, so once there are accounts there is no need to ask again. */
let accountsSeen = false;

async function needsSignIn(): Promise<boolean> {
  return isExposed() || (accountsSeen ||= await hasAccounts());
}

/** Other schemes, such as a proxy's Basic, are not ours to judge. */
function bearerToken(headers: Headers): string | undefined {
  return /^Bearer +(.*)$/i.exec(headers.get("authorization") ?? "")?.[1];
}

/** Who is asking, or null if they have yet to sign in. Roles are read afresh, so a change holds at once. */
export async function identify(headers: Headers): Promise<Actor | null> {
  if (!(await needsSignIn())) return LOCAL_PLANNER;
  const token = bearerToken(headers);
  if (token !== undefined) return tokenActor(token);
  const session = await (await auth()).api.getSession({ headers });
  if (!session) return null;
  const { id, name, email, role } = session.user;
  return { id, name, email, role: roleSchema.parse(role) };
}

export async function authorise<Needed extends Access>(headers: Headers, needed: Needed): Promise<ActorFor<Needed>>;
export async function authorise(headers: Headers, needed: Access): Promise<Actor | null> {
  const fault = foreignRequestFault(headers);
  if (fault) throw new ApiError("forbidden", { message: fault, code: "access.foreignRequest" });
  if (needed === "anyone") return null;

  const actor = await identify(headers);
  if (!actor) throw new ApiError("unauthenticated", "Sign in, or send a valid token.");
  if (needed === "account") {
    if (actor.id !== null && bearerToken(headers) === undefined) return actor;
    throw new ApiError("forbidden", "This is only for someone signed in with a password.");
  }
  if (hasRole(actor, needed)) return actor;
  throw new ApiError("forbidden", `This needs the ${needed} role.`);
}
