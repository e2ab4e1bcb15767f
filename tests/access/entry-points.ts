/** Every way into the app, found in the file tree. */
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import type { Access } from "@/lib/api/route";
import { appFiles } from "@/scripts/openapi/routes";
import { ROOT } from "../support/cases";

/** The role in a `requirePage` that is awaited as the first statement of the default export. */
export function pageRole(source: string) {
  const [, body = ""] = /^export default async function .*?\): Promise<.*?> \{\n(.*)/ms.exec(source) ?? [];
  return /^\s*(?:const \w+ = )?await requirePage\("(\w+)"\);/.exec(body)?.[1] as Access | undefined;
}

/** Each export of a file with server actions, and its role if `serverAction` made it. */
export function actionRoles(source: string) {
  if (!/["']use server["']/.test(source)) return [];
  const inline = /.\s*["']use server["']/s.test(source) ? [{ name: "an inline action", role: undefined }] : [];
  const exported = [
    ...source.matchAll(/^export (?!type |interface )(?:const (\w+) = serverAction\(\{\s+role: "(\w+)"|.*)/gm),
  ];
  return [...inline, ...exported.map(([line, name = line, role]) => ({ name, role: role as Access | undefined }))];
}

export const pages = appFiles("page").map(({ file, path }) => ({ path, role: pageRole(readFileSync(file, "utf8")) }));

export const actions = ["app", "components", "lib"]
  .flatMap((folder) =>
    readdirSync(path.join(ROOT, folder), { recursive: true, encoding: "utf8" }).map((file) =>
      path.join(ROOT, folder, file),
    ),
  )
  .filter((file) => /\.tsx?$/.test(file))
  .flatMap((file) => actionRoles(readFileSync(file, "utf8")));
