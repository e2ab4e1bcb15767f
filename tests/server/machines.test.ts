/** What differs from one machine to the next: Node, accounts, paths and libraries. */
import { chownSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { ownEmbedded } from "@/lib/db/embedded/ownership";
import { asciiPath, assertLibrariesFound } from "@/lib/db/embedded/windows";
import lock from "@/package-lock.json";
import packageJson from "@/package.json";
import { removeFolder, scratchFolder } from "@/scripts/support/scratch";
import { ROOT } from "../support/cases";
import { surgeplan } from "../support/cli";

it("asks for the versions of Node that Prisma does", () => {
  expect(packageJson.engines.node).toBe(lock.packages["node_modules/@prisma/client"].engines.node);
});

it.each(
  Object.entries({ "18.20.4": 1, "20.18.3": 1, "20.19.0": 0, "21.7.3": 1, "22.11.0": 1, "23.11.0": 1, "25.0.0": 0 }),
)("on Node %s, exits with %i", async (version, code) => {
  const pretend = encodeURIComponent(`Object.defineProperty(process.versions, "node", { value: "${version}" })`);
  const refusal = `surgeplan: This is Node.js ${version}. Install one of: 20 from 20.19; 22 from 22.12; 24.0 or later.\n`;
  const outcome = await surgeplan(["--version"], { NODE_OPTIONS: `--import=data:text/javascript,${pretend}` });
  expect(outcome).toMatchObject({ code, stderr: code ? refusal : "" });
});

it("ships a list with the licence of every dependency", () => {
  const list = readFileSync(path.join(ROOT, "dist/licences.md"), "utf8");
  for (const [name, version] of Object.entries(packageJson.dependencies))
    expect(list).toContain(`- ${name} ${version}`);
  expect(list).toMatch(/## Hippocratic-2\.1\n\n- @react-leaflet\/core \S+\n- react-leaflet \S+\n\n/);
});

it.runIf(process.getuid?.() === 0)("lets root work on the data folder of a service's account", async () => {
  // The account `daemon`, which every Unix has.
  const service = 1;
  const dataDir = scratchFolder();
  onTestFinished(() => removeFolder(dataDir));
  chownSync(dataDir, service, service);
  const env = { SURGEPLAN_DATA_DIR: dataDir, DATABASE_URL: "" };
  expect((await surgeplan(["accounts", "add", "first@example.org"], env)).code).toBe(0);

  const running = (await ownEmbedded(dataDir))!;
  const { stderr } = await surgeplan(["backup", path.join(dataDir, "backup")], env).finally(running.close);
  expect(stderr).toContain("accounts: 1");
  for (const file of ["database", "database/password", "database/postgres.log"]) {
    expect(statSync(path.join(dataDir, file)).uid).toBe(service);
  }
  expect(statSync(dataDir).mode & 0o077).toBe(0);
});

it.runIf(process.getuid?.() === 0)("lets root use a folder whose owner has no account", async () => {
  const dataDir = scratchFolder();
  onTestFinished(() => removeFolder(dataDir));
  chownSync(dataDir, 54_321, 54_321);
  expect((await surgeplan(["accounts", "list"], { SURGEPLAN_DATA_DIR: dataDir, DATABASE_URL: "" })).code).toBe(0);
});

it("on Windows, gives Postgres a Persian folder by its short name, or says what to do", () => {
  const folder = "C:\\Users\\مریم\\Surgeplan";
  expect(asciiPath("C:\\Program Data")).toBe("C:\\Program Data");
  expect(asciiPath(folder, () => "C:\\Users\\5A1B~1\\SURGEP~1")).toBe("C:\\Users\\5A1B~1\\SURGEP~1");
  expect(() => asciiPath(folder, () => "C:\\Users\\????\\Surgeplan")).toThrow("Set SURGEPLAN_DATA_DIR");
});

it("on Windows, names the library that is missing", () => {
  expect(() => assertLibrariesFound(1)).not.toThrow();
  for (const code of [3221225781, -1073741515]) expect(() => assertLibrariesFound(code)).toThrow("VCRUNTIME140.dll");
});
