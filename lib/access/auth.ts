/** better-auth keeps passwords and sessions. Its own routes are never mounted, so there is no sign-up to reach. */
import { betterAuth, type Auth, type BetterAuthOptions } from "better-auth";
import { prismaAdapter } from "better-auth/adapters/prisma";
import { MAX_PASSWORD_LENGTH, MIN_PASSWORD_LENGTH } from "@/lib/api/schemas";
import { db } from "@/lib/db/client";
import { storedSecret } from "@/lib/db/secrets";
import { serverSettings } from "@/lib/runtime/config";
import { log } from "@/lib/runtime/log";

const SESSION_SECONDS = 7 * 24 * 60 * 60;

const OPTIONS = {
  telemetry: { enabled: false },
  emailAndPassword: {
    enabled: true,
    disableSignUp: true,
    minPasswordLength: MIN_PASSWORD_LENGTH,
    maxPasswordLength: MAX_PASSWORD_LENGTH,
  },
  user: { additionalFields: { role: { type: "string", input: false } } },
  // A page cannot set a cookie while it renders, so a session is not prolonged.
  session: { expiresIn: SESSION_SECONDS, disableSessionRefresh: true },
  advanced: { cookiePrefix: "surgeplan" },
  logger: { level: "error", log: (_level, message) => log.error({ source: "better-auth" }, message) },
} satisfies BetterAuthOptions;

type Options = typeof OPTIONS & Required<Pick<BetterAuthOptions, "baseURL" | "secret" | "database">>;

let instance: Auth<Options> | undefined;

export async function auth(): Promise<Auth<Options>> {
  return (instance ??= betterAuth<Options>({
    ...OPTIONS,
    // Its scheme decides whether cookies are marked Secure.
    baseURL: serverSettings().publicUrl ?? "http://localhost",
    secret: await storedSecret("auth"),
    database: prismaAdapter(db(), { provider: "postgresql" }),
  }));
}
