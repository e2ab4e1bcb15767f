import { describe, expect, it } from "vitest";
import { findRoutes } from "@/scripts/openapi/routes";
import { actionRoles, actions, pageRole, pages } from "./entry-points";

// This throws on a handler that names no role.
const routes = await findRoutes();
const namesOf = (list: typeof routes) => list.map(({ method, path }) => `${method} ${path}`);

describe("every entry point names a role", () => {
  it.each(pages)("page $path", ({ role }) => expect(role).toBeDefined());
  it.each(actions)("server action $name", ({ role }) => expect(role).toBe("planner"));

  it("only these are open to anyone", () => {
    expect(pages.filter(({ role }) => role === "anyone").map(({ path }) => path)).toEqual(["/sign-in"]);
    expect(namesOf(routes.filter(({ role }) => role === "anyone"))).toEqual([
      "GET /api/health",
      "POST /api/session",
      "DELETE /api/session",
    ]);
  });

  it("no route lets a viewer write", () => {
    expect(namesOf(routes.filter(({ method, role }) => role === "viewer" && method !== "GET"))).toEqual([]);
  });

  it("only admins reach people", () => {
    const aboutPeople = [...routes, ...pages].filter(({ path }) => /^\/(admin|api\/people)/.test(path));
    expect(new Set(aboutPeople.map(({ role }) => role))).toEqual(new Set(["admin"]));
  });
});

describe("the scan notices", () => {
  const page = (body: string) => `export default async function Page(): Promise<ReactElement> {\n  ${body}\n}`;

  it("a page that checks late, without waiting, or not at all", () => {
    expect(pageRole(page('await requirePage("viewer");'))).toBe("viewer");
    expect(pageRole(page('const study = await getStudy(id);\n  await requirePage("viewer");'))).toBeUndefined();
    expect(pageRole(page('requirePage("viewer");'))).toBeUndefined();
    expect(pageRole(page("return <View />;"))).toBeUndefined();
  });

  it("a bare server action, exported or inline", () => {
    const rolesIn = (source: string) => actionRoles(source).map(({ role }) => role);
    const guarded = '"use server";\nexport const start = serverAction({\n  role: "planner",\n});\n';
    expect(rolesIn(guarded)).toEqual(["planner"]);
    expect(rolesIn(`${guarded}export async function wipe() {}`)).toEqual(["planner", undefined]);
    expect(rolesIn('async function wipe() {\n  "use server";\n}')).toEqual([undefined]);
  });
});
