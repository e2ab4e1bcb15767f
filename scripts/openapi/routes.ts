/** Finds the routes where Next does: in the file tree. */
import { readdirSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { Route, RouteDeclaration } from "@/lib/api/route";
import { packagePath } from "@/lib/package-root";

const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

export interface DeclaredRoute extends RouteDeclaration {
  method: string;
  /** As in `/api/studies/{id}`. */
  path: string;
  handler: Route;
}

/** The files under app/ that Next treats as a `page` or a `route`, each with its address. */
export function appFiles(kind: "page" | "route"): { file: string; path: string }[] {
  return readdirSync(packagePath("app"), { recursive: true, encoding: "utf8" })
    .filter((file) => path.parse(file).name === kind)
    .map((file) => {
      // A folder in round brackets only groups files.
      const folders = file
        .split(path.sep)
        .slice(0, -1)
        .filter((folder) => !folder.startsWith("("));
      return { file: packagePath("app", file), path: `/${folders.join("/")}`.replace(/\[(\w+)\]/g, "{$1}") };
    })
    .sort((first, second) => (first.path < second.path ? -1 : 1));
}

/** Throws on a handler that `route` did not make, since nothing then checks its caller's role. */
export async function findRoutes(): Promise<DeclaredRoute[]> {
  const routes: DeclaredRoute[] = [];
  for (const { file, path } of appFiles("route")) {
    const exported: Record<string, Route> = await import(pathToFileURL(file).href);
    for (const method of METHODS.filter((name) => name in exported)) {
      const handler = exported[method];
      if (!handler.declaration) throw new Error(`${method} ${path} is not declared with route().`);
      routes.push({ method, path, handler, ...handler.declaration });
    }
  }
  return routes;
}
