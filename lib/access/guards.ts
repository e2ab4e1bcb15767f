/** Access for server components. Routes use `route`, and server actions `serverAction`. */
import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { isApiError } from "@/lib/api/errors";
import type { Access } from "@/lib/api/route";
import type { Actor } from "@/lib/api/schemas";
import { type ActorFor, authorise, identify } from "./authorise";
import { PATH_HEADER, signInPath } from "./return-path";

export async function currentActor(): Promise<Actor | null> {
  return identify(await headers());
}

/** The first statement of every page. A layout's check is not enough: Next can render a page without its layout. */
export async function requirePage<Needed extends Access>(needed: Needed): Promise<ActorFor<Needed>> {
  const sent = await headers();
  try {
    return await authorise(sent, needed);
  } catch (error) {
    if (isApiError(error, "unauthenticated")) redirect(signInPath(sent.get(PATH_HEADER) ?? "/"));
    if (isApiError(error, "forbidden")) redirect("/no-access");
    throw error;
  }
}
