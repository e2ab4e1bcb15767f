import { spawn, type SpawnOptions, spawnSync } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { vi } from "vitest";

export const PATIENTLY = { timeout: 180_000, interval: 100 };

/** The program's path. A test that lacks one fails, since running it is the point. */
export function program(name: string, debianPackage = name) {
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
  const found = spawnSync("which", [name], { env, encoding: "utf8" }).stdout.trim();
  if (!found) throw new Error(`This test needs ${name}. On Debian: apt-get install ${debianPackage}`);
  return found;
}

/** Resolves once the program listens on that port of loopback. */
export async function startServer(file: string, args: string[], port: number, options: SpawnOptions = {}) {
  const child = spawn(file, args, { stdio: "ignore", ...options });
  const exited = once(child, "exit");
  await vi.waitFor(async () => {
    const socket = connect(port, "127.0.0.1");
    await once(socket, "connect").finally(() => socket.destroy());
  }, PATIENTLY);
  return {
    async stop() {
      child.kill();
      await exited;
    },
  };
}
