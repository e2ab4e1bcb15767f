/** Starts each archive in a network namespace that has only loopback: that for Linux as it is, and that for Windows under Wine. */
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import packageJson from "@/package.json";
import { removeFolder, scratchFolder } from "@/scripts/support/scratch";
import { ROOT } from "../support/cases";
import { program } from "./programs";

const BUILD_MS = 3_600_000;
const folder = scratchFolder();
afterAll(() => removeFolder(folder));

function archiveFor(platform: string, extension: string) {
  const built = process.env.SURGEPLAN_ARCHIVE_DIR;
  if (!built) execFileSync("npm", ["run", "--silent", "archive", "--", platform, folder], { cwd: ROOT });
  return path.join(built ?? folder, `surgeplan-${packageJson.version}-${platform}-x64.${extension}`);
}

/** Every process in the namespace ends with the check. */
function checkOffline(command: string[], env: Record<string, string>) {
  const isolated = [
    "--net",
    "--pid",
    "--fork",
    "--mount-proc",
    "sh",
    "-c",
    `${program("ip", "iproute2")} link set lo up && "$@"`,
    "sh",
  ];
  const check = [process.execPath, "--import", "tsx", "tests/slow/check-started.ts", ...command];
  return execFileSync(program("unshare"), [...isolated, ...check], {
    cwd: ROOT,
    encoding: "utf8",
    stdio: "pipe",
    env: { HOME: folder, ...env } as unknown as NodeJS.ProcessEnv,
  });
}

it("for Linux starts with no Node on the path, and solves the example", () => {
  execFileSync("tar", ["-xzf", archiveFor("linux", "tar.gz"), "-C", folder]);
  const tools = path.join(folder, "tools");
  mkdirSync(tools);
  for (const tool of ["sh", "dirname", "readlink"]) execFileSync("ln", ["-s", program(tool), tools]);
  const env = { PATH: tools, SURGEPLAN_DATA_DIR: path.join(folder, "data") };
  expect(checkOffline([path.join(folder, "surgeplan/surgeplan")], env)).toContain("solved the example");
});

describe("for Windows, with a profile folder in Persian", () => {
  const prefix = path.join(folder, "wine");
  const env = { PATH: process.env.PATH!, WINEPREFIX: prefix, WINEDEBUG: "-all", LANG: "C.UTF-8", USER: "مریم" };
  const place = "users/مریم/Surge plan";
  const start = () => [program("wine"), "cmd", "/c", path.win32.join("C:", place, "surgeplan.cmd")];

  beforeAll(() => {
    const options = { env: { ...process.env, ...env, HOME: folder }, stdio: "ignore" } as const;
    execFileSync(program("wine", "wine wine64"), ["winecfg", "/v", "win10"], options);
    execFileSync(program("wineserver"), ["--wait"], options);
    execFileSync(program("unzip"), ["-q", archiveFor("windows", "zip"), "-d", path.join(prefix, "drive_c", place)]);
  }, BUILD_MS);

  beforeEach(({ skip }) => {
    const version = execFileSync(program("wine"), ["--version"], { encoding: "utf8", stdio: "pipe" });
    skip(!version.startsWith("wine-8."), "Another Wine may go further.");
  });

  // Postgres looks up NtFlushBuffersFileEx before it opens any file. Windows has it, and Wine 8 does not.
  it("starts its own Postgres's initdb by a short path, which is as far as Wine 8 goes", () => {
    expect(() => checkOffline([...start(), "serve"], env)).toThrow(
      /Could not create the database.*win32 error code: 127invalid binary "C:[ -~]*~[ -~]*initdb"/s,
    );
  });

  // Next's compiler, which reads next.config.ts, needs bcryptprimitives.dll. Windows has it, and Wine 8 does not.
  it("opens a Postgres outside Wine and finds Next's compiler, which is as far as Wine 8 goes", () => {
    expect(() => checkOffline(start(), { ...env, LEND_DATABASE: "1" })).toThrow(
      /Attempted to load @next\/swc-win32-x64-msvc, but an error occurred: Module not found.*msvc\.node/,
    );
  });
});
