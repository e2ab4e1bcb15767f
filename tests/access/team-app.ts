import { expect } from "vitest";
import { type Role, ROLES } from "@/lib/api/schemas";
import { caller, cookiesOf, type SentHeaders } from "@/scripts/support/http";
import { startApp } from "../support/app";
import { surgeplan } from "../support/cli";

export const PASSWORD = "a long enough password";
export const emailOf = (role: Role) => `${role}@example.org`;

/** A server of the caller's own with one account for each role, made as an operator would make them. */
export async function startTeamApp() {
  const app = await startApp({ args: ["--no-worker"] });
  const signIn = async (role: Role, password = PASSWORD) =>
    cookiesOf(await caller(app.url).send("POST", "/api/session", { email: emailOf(role), password }));
  try {
    const first = await surgeplan(["accounts", "add", emailOf("admin"), "--name", "The admin"], {
      DATABASE_URL: app.databaseUrl,
    });
    expect(first.code).toBe(0);
    const currentPassword = first.stdout.replace("Password: ", "").trim();
    const changed = await caller(app.url, await signIn("admin", currentPassword)).send("PUT", "/api/account/password", {
      currentPassword,
      newPassword: PASSWORD,
    });
    const cookies = { admin: cookiesOf(changed) } as Record<Role, SentHeaders>;
    for (const role of ROLES.filter((role) => role !== "admin")) {
      const person = { name: `The ${role}`, email: emailOf(role), role, password: PASSWORD };
      await caller(app.url, cookies.admin).json("POST", "/api/people", person);
      cookies[role] = await signIn(role);
    }
    return { app, cookies };
  } catch (error) {
    await app.stop();
    throw error;
  }
}
