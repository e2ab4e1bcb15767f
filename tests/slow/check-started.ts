/** Runs the command in its arguments, which must serve the solved example on the default port. See archives.slow.ts. */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { openSync, readFileSync } from "node:fs";
import { homedir, networkInterfaces } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { checkExample } from "@/scripts/support/check-example";
import { scratchServer } from "@/scripts/support/scratch";

const URL = "http://127.0.0.1:3000";
const START_SECONDS = 120;

assert.deepEqual(Object.keys(networkInterfaces()), ["lo"]);
const [command, ...args] = process.argv.slice(2);
// Under Wine, Node cannot write to a pipe that it inherits from Linux.
const logFile = path.join(homedir(), "app.log");
const log = openSync(logFile, "w");
process.on("exit", () => console.error(readFileSync(logFile, "utf8")));
const database = process.env.LEND_DATABASE ? await scratchServer() : undefined;
const env = { ...process.env, DATABASE_URL: database?.url };
const app = spawn(command, args, { env, stdio: ["ignore", log, log] });
for (let second = 0; !(await fetch(`${URL}/api/health`).catch(() => undefined))?.ok; second++) {
  assert.ok(second < START_SECONDS && app.exitCode === null, "The app did not start.");
  await sleep(1000);
}
await checkExample(URL);
console.log("It solved the example, and served every page.");
await database?.close();
process.exit();
