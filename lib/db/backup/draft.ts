/** A file that appears whole or not at all, and leaves no draft behind. */
import { rmSync } from "node:fs";
import { open, readdir, rename, rm } from "node:fs/promises";
import { hostname } from "node:os";
import path from "node:path";
import type { Writable } from "node:stream";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** With the machine's name, since a process id says nothing in a folder that several machines share. */
const MARK = `.surgeplan-draft-${hostname()}-`;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}

/** Those of processes that were killed outright. */
async function removeAbandonedDrafts(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const pid = name.split(MARK)[1] ?? "";
    const isAbandoned = /^\d+$/.test(pid) && (Number(pid) === process.pid || !isRunning(Number(pid)));
    if (isAbandoned) await rm(path.join(folder, name)).catch(() => {});
  }
}

/** Only the file's owner may read it. */
export async function writeWhole(file: string, write: (output: Writable) => Promise<void>): Promise<void> {
  await removeAbandonedDrafts(path.dirname(file));
  const draft = `${file}${MARK}${process.pid}`;
  const onSignal = (signal: NodeJS.Signals): void => {
    rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of STOP_SIGNALS) process.once(signal, onSignal);
  try {
    await write((await open(draft, "wx", 0o600)).createWriteStream({ flush: true }));
    await rename(draft, file);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, onSignal);
    await rm(draft, { force: true });
  }
}
