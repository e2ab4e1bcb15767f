import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { ownEmbedded } from "@/lib/db/embedded/ownership";
import type { Database } from "@/lib/db/open";

export function scratchFolder(): string {
  return mkdtempSync(path.join(tmpdir(), "surgeplan-"));
}

export function removeFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
}

/** An empty Postgres server, which closing removes. */
export async function scratchServer(): Promise<Database> {
  const dataDir = scratchFolder();
  const server = (await ownEmbedded(dataDir))!;
  return { url: server.url, close: () => server.close().then(() => removeFolder(dataDir)) };
}
