import { existsSync, realpathSync, statSync } from "node:fs";
import { chmod, mkdir, rename, rm } from "node:fs/promises";
import path from "node:path";
import { messageOf } from "@/lib/errors";

const NOBODY = 65534;
const OTHERS_MAY_ENTER = 0o001;

/** Postgres refuses to run as root, so root runs it as `nobody`. */
export const POSTGRES_ACCOUNT = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;

/** Whether Postgres's account has no path to the folder, as to one in root's home or under `mktemp -d`. */
export function isOutOfReach(folder: string): boolean {
  const real = realpathSync(folder);
  const parent = path.dirname(real);
  if (!POSTGRES_ACCOUNT || parent === real) return false;
  const { mode, uid } = statSync(parent);
  return !(mode & OTHERS_MAY_ENTER || uid === NOBODY) || isOutOfReach(parent);
}

export async function prepareDataFolder(dataDir: string): Promise<void> {
  try {
    await mkdir(dataDir, { recursive: true });
    if (POSTGRES_ACCOUNT) await chmod(dataDir, statSync(dataDir).mode | OTHERS_MAY_ENTER);
  } catch (error) {
    throw new Error(`Cannot use the data folder ${dataDir} (${messageOf(error)}). Set SURGEPLAN_DATA_DIR to another.`);
  }
}

/** Makes a folder whole or not at all, even if the process is killed or another makes it at the same moment. */
export async function createOnce(folder: string, fill: (draft: string) => Promise<void>): Promise<void> {
  if (existsSync(folder)) return;
  const draft = `${folder}.draft-${process.pid}`;
  try {
    await rm(draft, { recursive: true, force: true });
    await mkdir(draft);
    await fill(draft);
    await rename(draft, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}
