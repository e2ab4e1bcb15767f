import { spawn } from "node:child_process";
import { once } from "node:events";
import { open } from "node:fs/promises";
import path from "node:path";
import { ROOT_DATA_DIR } from "@/lib/runtime/config";
import { findBinaries } from "./binaries";
import { isOutOfReach, postgresAccount, prepareDataFolder } from "./data-folder";
import { assertLibrariesFound, asciiPath } from "./windows";

/** Where a Linux process finds the folder that it inherits after its three standard streams. */
const HANDED_FOLDER = "/proc/self/fd/3";

export interface Exit {
  ok: boolean;
  errors: string;
}

/**
 * Runs one of Postgres's programs under its account. `argsFor` names files in the data folder through `seen`: an
 * account with no path to that folder is handed it open, so that the folders above it can stay closed.
 */
export async function runProgram(
  dataDir: string,
  program: "initdb" | "pg_ctl",
  argsFor: (seen: (file: string) => string) => string[],
): Promise<Exit> {
  const account = postgresAccount(dataDir);
  await prepareDataFolder(dataDir, account);
  const outOfReach = account && isOutOfReach(dataDir, account);
  if (outOfReach) await prepareDataFolder(ROOT_DATA_DIR, account);
  // The programs look up their own real path, so they must lie in the open.
  const home = outOfReach ? ROOT_DATA_DIR : process.platform === "win32" ? asciiPath(dataDir) : dataDir;
  const binaries = await findBinaries(home, account);
  const handed = outOfReach ? await open(dataDir) : undefined;
  try {
    const args = argsFor((file) => path.join(handed ? HANDED_FOLDER : home, path.relative(dataDir, file)));
    const child = spawn(path.join(binaries, program), args, {
      ...account,
      cwd: home,
      stdio: ["ignore", "ignore", "pipe", handed?.fd ?? "ignore"],
    });
    let errors = "";
    child.stderr!.on("data", (chunk) => (errors += chunk));
    // Not "close": on Windows the server inherits the pipe and keeps it open.
    const [code] = await once(child, "exit");
    child.stderr!.destroy();
    assertLibrariesFound(code);
    return { ok: code === 0, errors };
  } finally {
    await handed?.close();
  }
}
