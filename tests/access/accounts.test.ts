import { randomUUID } from "node:crypto";
import { range } from "es-toolkit";
import { beforeAll, describe, expect, it } from "vitest";
import { MAX_ATTEMPTS, MAX_UNKNOWN_ATTEMPTS, WINDOW_MINUTES } from "@/lib/access/attempts";
import { ADDRESS_HEADER } from "@/lib/access/client-address";
import type { Actor, HistoryEntry, IssuedToken, Person, Role, StudyRecord } from "@/lib/api/schemas";
import { db } from "@/lib/db/client";
import { type Caller, cookiesOf } from "@/scripts/support/http";
import { direct, refusalOf } from "../api/direct";
import { loadCase } from "../support/cases";
import { surgeplan } from "../support/cli";
import { useDatabase } from "../support/database";

useDatabase();
const PASSWORD = "a long first password";
let admin: Caller;

const trySignIn = (email: string, password: string) => direct().send("POST", "/api/session", { email, password });
const signIn = async (email: string, password = PASSWORD) => direct(cookiesOf(await trySignIn(email, password)));
const roleOf = async (api: Caller) => ((await (await api.send("GET", "/api/session")).json()) as Partial<Actor>).role;

async function newPerson(role: Role) {
  const email = `${randomUUID()}@example.org`;
  const { id } = await admin.json<Person>("POST", "/api/people", {
    name: `The ${role}`,
    email,
    role,
    password: PASSWORD,
  });
  return { email, path: `/api/people/${id}`, api: await signIn(email) };
}

async function tokenOf(owner: Caller, role: Role) {
  const token = await owner.json<IssuedToken>("POST", "/api/account/tokens", { name: "Nightly", role, days: 1 });
  return { ...token, api: direct({ authorization: `Bearer ${token.secret}` }) };
}

beforeAll(async () => {
  expect(await roleOf(direct())).toBe("planner");
  const { code, stdout } = await surgeplan(["accounts", "add", "First@Example.org"]);
  expect(code).toBe(0);
  admin = await signIn("first@example.org", stdout.match(/^Password: (.+)$/m)![1]);
});

describe("the command", () => {
  it("makes the first account an admin, and from then on sign-in is needed", async () => {
    expect(await roleOf(admin)).toBe("admin");
    expect((await direct().send("GET", "/api/studies")).status).toBe(401);
  });

  it("refuses an email that is taken, and prints no password", async () => {
    const { code, stdout, stderr } = await surgeplan(["accounts", "add", "first@example.org"]);
    expect([code, stdout, stderr]).toEqual([2, "", "surgeplan: first@example.org already has an account.\n"]);
  });
});

describe("signing in", () => {
  it("does not tell a wrong password from an unknown email", async () => {
    const wrong = await refusalOf(trySignIn("first@example.org", "wrong"));
    expect(wrong.status).toBe(401);
    expect(await refusalOf(trySignIn("nobody@example.org", "wrong"))).toEqual(wrong);
  });

  it("allows a few attempts, also when they come together, until the window has passed", async () => {
    const { email } = await newPerson("viewer");
    const answers = await Promise.all(range(MAX_ATTEMPTS + 5).map(() => trySignIn(email, "wrong")));
    expect(answers.filter(({ status }) => status === 401)).toHaveLength(MAX_ATTEMPTS);
    expect(await refusalOf(trySignIn(email.toUpperCase(), PASSWORD))).toMatchObject({
      status: 429,
      error: "tooManyAttempts",
    });

    await db().signInAttempt.updateMany({
      where: { email },
      data: { since: new Date(Date.now() - WINDOW_MINUTES * 60_001) },
    });
    const signedIn = await trySignIn(email, PASSWORD);
    expect(signedIn.headers.get("set-cookie")).toMatch(/^surgeplan\.session_token=.*HttpOnly; SameSite=Lax/);
  });

  const statusFrom = async (address: string, email: string, password: string, cookies = {}) =>
    (await direct(cookies).send("POST", "/api/session", { email, password }, { [ADDRESS_HEADER]: address })).status;

  it("lets a colleague in from elsewhere, or from a browser they have used, while someone guesses", async () => {
    const { email } = await newPerson("viewer");
    const browser = cookiesOf(await trySignIn(email, PASSWORD));
    await Promise.all(range(MAX_UNKNOWN_ATTEMPTS + 1).map(() => statusFrom("guesser", email, "wrong")));
    expect(await statusFrom("elsewhere", email, PASSWORD)).toBe(204);
    expect(await statusFrom("guesser", email, PASSWORD, browser)).toBe(204);
    expect(await statusFrom("guesser", email, PASSWORD)).toBe(429);
  });

  it("limits guesses from many addresses together, and still lets a known browser in", async () => {
    const [{ email }, other] = [await newPerson("viewer"), await newPerson("viewer")];
    const [own, others] = [
      cookiesOf(await trySignIn(email, PASSWORD)),
      cookiesOf(await trySignIn(other.email, PASSWORD)),
    ];
    await db().signInAttempt.update({
      where: { email_source: { email, source: "" } },
      data: { count: MAX_UNKNOWN_ATTEMPTS - 2 },
    });
    const statuses = await Promise.all(range(4).map((address) => statusFrom(String(address), email, "wrong")));
    expect(statuses.sort()).toEqual([401, 401, 429, 429]);

    const [name] = /surgeplan\.browser_\w+/.exec(own.cookie)!;
    const borrowed = { cookie: others.cookie.replace(/surgeplan\.browser_\w+/, name) };
    expect(await statusFrom("new", email, PASSWORD, borrowed)).toBe(429);
    expect(await statusFrom("new", email, PASSWORD, own)).toBe(204);
    const guesses = await Promise.all(range(MAX_ATTEMPTS + 1).map(() => statusFrom("new", email, "wrong", own)));
    expect(guesses.filter((status) => status === 401)).toHaveLength(MAX_ATTEMPTS);
  });

  it("ends with signing out, or with a new password from elsewhere", async () => {
    const { email, api } = await newPerson("viewer");
    const elsewhere = await signIn(email);
    const change = (currentPassword: string) =>
      api.send("PUT", "/api/account/password", { currentPassword, newPassword: "a long second password" });
    expect((await change("wrong")).status).toBe(400);
    const here = direct(cookiesOf(await change(PASSWORD)));
    expect([await roleOf(here), await roleOf(elsewhere)]).toEqual(["viewer", undefined]);

    await here.json("DELETE", "/api/session");
    expect(await roleOf(here)).toBeUndefined();
  });
});

describe("people", () => {
  it("lose a role at once, in their sessions and their tokens, and keep their name in the history", async () => {
    const { path, api } = await newPerson("planner");
    const script = (await tokenOf(api, "planner")).api;
    const { id } = await script.json<StudyRecord>("POST", "/api/studies", loadCase("tiny"));

    await admin.json("PATCH", path, { role: "viewer" });
    expect([await roleOf(api), await roleOf(script)]).toEqual(["viewer", "viewer"]);
    await admin.json("DELETE", path);
    expect([await roleOf(api), await roleOf(script)]).toEqual([undefined, undefined]);
    expect(await admin.json<HistoryEntry[]>("GET", `/api/studies/${id}/history`)).toMatchObject([
      { by: "The planner" },
    ]);
  });

  it("are shut out everywhere when their password is reset", async () => {
    const { email, api } = await newPerson("viewer");
    const script = (await tokenOf(api, "viewer")).api;
    const { stdout } = await surgeplan(["accounts", "reset-password", email]);
    expect([await roleOf(api), await roleOf(script)]).toEqual([undefined, undefined]);
    expect(await roleOf(await signIn(email, stdout.match(/^Password: (.+)$/m)![1]))).toBe("viewer");
    expect(await roleOf(admin)).toBe("admin");
  });

  it("always include an admin", async () => {
    const path = `/api/people/${(await admin.json<Actor>("GET", "/api/session")).id}`;
    expect((await refusalOf(admin.send("PATCH", path, { role: "planner" }))).problems[0].code).toBe("access.lastAdmin");
    expect((await admin.send("DELETE", path)).status).toBe(409);
    expect(await roleOf(admin)).toBe("admin");
  });
});

describe("a token", () => {
  it("is stored as a hash, does no more than its role, and makes no other", async () => {
    const { secret, api } = await tokenOf(admin, "viewer");
    expect(JSON.stringify(await db().apiToken.findMany())).not.toContain(secret);
    expect(await roleOf(api)).toBe("viewer");
    expect((await api.send("POST", "/api/account/tokens", { name: "Another" })).status).toBe(403);
  });

  it("ends when it expires, or when its owner revokes it", async () => {
    const [expiring, revoked] = [await tokenOf(admin, "viewer"), await tokenOf(admin, "viewer")];
    await db().apiToken.update({ where: { id: expiring.id }, data: { expiresAt: new Date() } });
    const other = await newPerson("planner");
    expect((await other.api.send("DELETE", `/api/account/tokens/${revoked.id}`)).status).toBe(404);
    await admin.json("DELETE", `/api/account/tokens/${revoked.id}`);
    expect([await roleOf(expiring.api), await roleOf(revoked.api)]).toEqual([undefined, undefined]);
  });
});
