import { execFile } from "node:child_process";
import path from "node:path";
import { ROOT } from "./cases";

const BIN = path.join(ROOT, "bin/surgeplan.js");

/** Runs the real `surgeplan` bin to its end. */
export function surgeplan(args: string[], env: Record<string, string> = {}) {
  return new Promise<{ code: number; stdout: string; stderr: string }>((resolve) => {
    const options = { env: { ...process.env, ...env }, maxBuffer: 2 ** 28 };
    execFile(process.execPath, [BIN, ...args], options, (error, stdout, stderr) =>
      resolve({ code: error ? Number(error.code ?? 1) : 0, stdout, stderr }),
    );
  });
}
