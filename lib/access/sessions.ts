/** Each of these returns the headers that set or clear the session's cookie. */
import { isAPIError } from "better-auth/api";
import { ApiError, type ErrorKind } from "@/lib/api/errors";
import type { PasswordChange, SignIn } from "@/lib/api/schemas";
import type { Notice } from "@/lib/errors";
import { limitAttempts } from "./attempts";
import { auth } from "./auth";
import { clientAddress } from "./client-address";
import { knownBrowser, rememberBrowser } from "./known-browser";

function refuseWith(kind: ErrorKind, notice: Notice): (error: unknown) => never {
  return (error) => {
    throw isAPIError(error) && error.statusCode < 500 ? new ApiError(kind, notice) : error;
  };
}

export async function signIn(body: SignIn, sent: Headers): Promise<Headers> {
  const { api } = await auth();
  const wrong = { message: "The email or the password is wrong.", code: "access.wrongCredentials" };
  const browser = await knownBrowser(body.email, sent);
  const source = browser ? { known: `browser ${browser}` } : { address: clientAddress(sent) };
  const { headers } = await limitAttempts(body.email, source, () =>
    api.signInEmail({ body, returnHeaders: true }).catch(refuseWith("unauthenticated", wrong)),
  );
  return rememberBrowser(body.email, headers);
}

export async function signOut(headers: Headers): Promise<Headers> {
  const { api } = await auth();
  return (await api.signOut({ headers, returnHeaders: true })).headers;
}

/** Also ends the person's other sessions. */
export async function changePassword(email: string, change: PasswordChange, headers: Headers): Promise<Headers> {
  const { api } = await auth();
  const body = { ...change, revokeOtherSessions: true };
  const wrong = { message: "The current password is wrong.", code: "access.wrongPassword" };
  const answer = await limitAttempts(email, { known: "signed in" }, () =>
    api.changePassword({ body, headers, returnHeaders: true }).catch(refuseWith("invalid", wrong)),
  );
  return rememberBrowser(email, answer.headers);
}
