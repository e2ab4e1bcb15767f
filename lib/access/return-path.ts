/** Where to go back to after signing in. */

/** A page cannot see its own address, so the proxy passes it on in this header. */
export const PATH_HEADER = "x-surgeplan-path";

const PLACEHOLDER_ORIGIN = "http://surgeplan.invalid";

export function signInPath(next: string): string {
  return next === "/" ? "/sign-in" : `/sign-in?${new URLSearchParams({ next })}`;
}

/** Anyone can write a link, so only a path in this app is followed. */
export function returnPath(next: unknown): string {
  if (typeof next !== "string" || !URL.canParse(next, PLACEHOLDER_ORIGIN)) return "/";
  const { origin, pathname, search } = new URL(next, PLACEHOLDER_ORIGIN);
  return origin === PLACEHOLDER_ORIGIN && !pathname.startsWith("//") ? pathname + search : "/";
}
