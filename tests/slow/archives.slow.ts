/** Starts each archive in a network namespace that has only loopback: that for Linux as it is, and that for Windows under Wine. */
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import path from "node:path";
import { afterAll, expect, it } from "vitest";
import packageJson from "@/package.json";
import { removeFolder, scratchFolder } from "@/scripts/support/scratch";
import { ROOT } from "../support/cases";
import { program } from "./programs";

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

it("for Windows starts with a profile folder in Persian, and solves the example", () => {
  const prefix = path.join(folder, "wine");
  const env = { PATH: process.env.PATH!, WINEPREFIX: prefix, WINEDEBUG: "-all", LANG: "C.UTF-8", USER: "مریم" };
  const wine = program("wine", "wine wine64");
  const options = { env: { ...process.env, ...env, HOME: folder }, stdio: "ignore" } as const;
  execFileSync(wine, ["winecfg", "/v", "win10"], options);
  execFileSync(program("wineserver"), ["--wait"], options);
  const place = "users/مریم/Surge plan";
  execFileSync(program("unzip"), ["-q", archiveFor("windows", "zip"), "-d", path.join(prefix, "drive_c", place)]);
  const launcher = path.win32.join("C:", place, "surgeplan.cmd");
  expect(checkOffline([wine, "cmd", "/c", launcher], env)).toContain("solved the example");
});
