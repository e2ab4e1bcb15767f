/** A cookie that shows that a browser has signed in with an email's present password. It opens nothing by itself. */
import { createHmac, randomBytes, timingSafeEqual } from "node:crypto";
import { parseCookies } from "better-auth/cookies";
import { db } from "@/lib/db/client";
import { sha256 } from "@/lib/db/hash";
import { storedSecret } from "@/lib/db/secrets";
import { serverSettings } from "@/lib/runtime/config";

const LIFE_SECONDS = 365 * 24 * 60 * 60;

/** One for each email, as colleagues may share a computer. */
const cookieName = (email: string): string => `surgeplan.browser_${sha256(email).slice(0, 12)}`;

/** Covers the password's hash, so that a new password makes every browser unknown again. */
async function signatureOf(email: string, id: string): Promise<string> {
  const account = await db().account.findFirst({ where: { user: { email } }, select: { password: true } });
  const signed = JSON.stringify([email, id, account?.password]);
  return createHmac("sha256", await storedSecret("browsers"))
    .update(signed)
    .digest("hex");
}

/** The browser's id, if it is known for this email. */
export async function knownBrowser(email: string, sent: Headers): Promise<string | undefined> {
  const cookie = parseCookies(sent.get("cookie") ?? "").get(cookieName(email)) ?? "";
  const [, id, signature] = /^([\da-f]{32})\.([\da-f]{64})$/.exec(cookie) ?? [];
  if (!id) return undefined;
  return timingSafeEqual(Buffer.from(signature), Buffer.from(await signatureOf(email, id))) ? id : undefined;
}

/** Adds the cookie to an answer's headers. */
export async function rememberBrowser(email: string, answer: Headers): Promise<Headers> {
  const id = randomBytes(16).toString("hex");
  const secure = serverSettings().publicUrl?.startsWith("https:") ? "; Secure" : "";
  const attributes = `Max-Age=${LIFE_SECONDS}; Path=/api/session; HttpOnly; SameSite=Strict${secure}`;
  answer.append("Set-Cookie", `${cookieName(email)}=${id}.${await signatureOf(email, id)}; ${attributes}`);
  return answer;
}
