/** Two things that stop Postgres's programs on Windows. */
import { execSync } from "node:child_process";

const STATUS_DLL_NOT_FOUND = 0xc0000135;

const isAscii = (text: string): boolean => /^[ -~]+$/.test(text);

function shortPathOf(folder: string): string {
  // The folder goes in as the working folder, so that the shell reads no part of its name.
  return execSync(`for %I in (.) do @echo "%~fsI"`, { cwd: folder, encoding: "latin1" }).trim().slice(1, -1);
}

/**
 * Postgres reads paths in the system's code page, and cannot open one such as a profile folder in Persian. Windows
 * usually keeps a second, short name for each folder, which is in ASCII.
 */
export function asciiPath(folder: string, shorten = shortPathOf): string {
  if (isAscii(folder)) return folder;
  const short = shorten(folder);
  // The shell prints a question mark for a letter that its code page lacks.
  if (isAscii(short) && !short.includes("?")) return short;
  throw new Error(
    `Postgres cannot use the data folder ${folder}, because its path has letters other than English ones. ` +
      "Set SURGEPLAN_DATA_DIR to a folder such as C:\\Surgeplan.",
  );
}

/** Windows ends a program whose library is missing before it can say anything. */
export function assertLibrariesFound(exitCode: number | null): void {
  if (exitCode === null || exitCode >>> 0 !== STATUS_DLL_NOT_FOUND) return;
  throw new Error(
    "Postgres needs Microsoft's Visual C++ runtime (VCRUNTIME140.dll), which this computer lacks. " +
      'Install "Microsoft Visual C++ Redistributable (x64)", whose file is vc_redist.x64.exe, and start again.',
  );
}
