/** Calls every entry point over HTTP, as each kind of caller. */
import { readFileSync } from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import type { Access } from "@/lib/api/route";
import type { IssuedToken, StudyRecord } from "@/lib/api/schemas";
import { findRoutes } from "@/scripts/openapi/routes";
import { type Caller, caller } from "@/scripts/support/http";
import type { App } from "../support/app";
import { loadCase, ROOT } from "../support/cases";
import { actions, pages } from "./entry-points";
import { startTeamApp } from "./team-app";

const SECRET_NAME = "Confidential-study-name";
/** Written out, and not worked out by the code under test. */
const ALLOWED: Record<Access, string[]> = {
  anyone: ["nobody", "wrongToken", "viewer", "planner", "admin", "viewerToken", "plannerToken"],
  viewer: ["viewer", "planner", "admin", "viewerToken", "plannerToken"],
  account: ["viewer", "planner", "admin"],
  planner: ["planner", "admin", "plannerToken"],
  admin: ["admin"],
};
const UNKNOWN = ["nobody", "wrongToken"];

// Signing out is left to the tests of accounts, as it would end the sessions used here.
const routes = (await findRoutes()).filter(({ method, path }) => `${method} ${path}` !== "DELETE /api/session");
let app: App;
let callers: Record<string, Caller>;
let studyId: string;

beforeAll(async () => {
  const team = await startTeamApp();
  app = team.app;
  const admin = caller(app.url, team.cookies.admin);
  const withToken = async (role: string) => {
    const { secret } = await admin.json<IssuedToken>("POST", "/api/account/tokens", { name: role, role });
    return caller(app.url, { authorization: `Bearer ${secret}` });
  };
  callers = {
    nobody: caller(app.url),
    wrongToken: caller(app.url, { authorization: "Bearer surgeplan_wrong" }),
    viewer: caller(app.url, team.cookies.viewer),
    planner: caller(app.url, team.cookies.planner),
    admin,
    viewerToken: await withToken("viewer"),
    plannerToken: await withToken("planner"),
  };
  studyId = (await admin.json<StudyRecord>("POST", "/api/studies", { ...loadCase("tiny"), name: SECRET_NAME })).id;
});
afterAll(() => app?.stop());

async function expectOutcomes(role: Access, outcomeOf: (api: Caller) => Promise<string>) {
  for (const [who, api] of Object.entries(callers)) {
    const expected = ALLOWED[role].includes(who) ? "allowed" : UNKNOWN.includes(who) ? "unauthenticated" : "forbidden";
    expect(await outcomeOf(api), who).toBe(expected);
  }
}

it.each(routes)("$method $path is for $role", async ({ method, path, role }) => {
  // Nothing has this id and no body is given, so a call that is let in changes nothing.
  const address = path.replace(/\{\w+\}/g, "none");
  await expectOutcomes(role, async (api) => {
    const response = await api.send(method, address);
    const text = await response.text();
    expect(response.status).toBeLessThan(500);
    return [401, 403].includes(response.status) ? JSON.parse(text).error : "allowed";
  });
  expect((await callers.admin.send(method, address, undefined, { origin: "https://other.example" })).status).toBe(403);
});

it.each(pages.filter(({ role }) => role !== "anyone"))("page $path is for $role", async ({ path, role }) => {
  await expectOutcomes(role!, async (api) => {
    const response = await api.send("GET", path.replace("{id}", studyId));
    const html = await response.text();
    // A page that has begun to stream redirects from inside its body.
    const target = response.headers.get("location") ?? /NEXT_REDIRECT;\w+;([^;]+)/.exec(html)?.[1];
    if (target?.startsWith("/sign-in")) {
      expect(html).not.toContain(SECRET_NAME);
      return "unauthenticated";
    }
    expect(response.status).toBeLessThan(400);
    return target === "/no-access" ? "forbidden" : "allowed";
  });
});

it("server actions are for planners, and the build has none that the scan missed", async () => {
  const manifest = JSON.parse(readFileSync(path.join(ROOT, ".next/server/server-reference-manifest.json"), "utf8"));
  const built = Object.entries<{ workers: object }>(manifest.node);
  expect(built).toHaveLength(actions.length);
  expect(built.length).toBeGreaterThan(0);
  for (const [id, { workers }] of built) {
    const page = Object.keys(workers)[0]
      .replace(/^app|\/page$/g, "")
      .replace("[id]", studyId);
    await expectOutcomes("planner", async (api) => {
      const answer = await (await api.send("POST", page, [{}], { "next-action": id, origin: app.url })).text();
      const error = /"error":"(\w+)"/.exec(answer)![1];
      return error === "invalid" ? "allowed" : error;
    });
  }
});

describe("pages", () => {
  it("run only scripts with the answer's own nonce", async () => {
    const nonceOf = async () => {
      const response = await callers.nobody.send("GET", "/sign-in");
      const [, nonce] = /script-src 'self' 'nonce-([^']+)';/.exec(response.headers.get("content-security-policy")!)!;
      const scripts = (await response.text()).match(/<script[^>]*>/g)!;
      expect(scripts.filter((tag) => !tag.includes(`nonce="${nonce}"`))).toEqual([]);
      return nonce;
    };
    expect(await nonceOf()).not.toBe(await nonceOf());
  });

  it("are refused under a foreign host name", async () => {
    expect((await callers.admin.send("GET", "/", undefined, { "x-forwarded-host": "other.example" })).status).toBe(403);
  });
});

it("has no sign-up", async () => {
  const body = { name: "A", email: "new@example.org", password: "a long enough password" };
  expect((await callers.nobody.send("POST", "/api/auth/sign-up/email", body)).status).toBe(404);
});
