import { spawn } from "node:child_process";
import { chownSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import path from "node:path";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { withConnection } from "@/lib/db/connection";
import { Cluster } from "@/lib/db/embedded/cluster";
import { postgresAccount } from "@/lib/db/embedded/data-folder";
import { ownEmbedded } from "@/lib/db/embedded/ownership";
import { removeFolder, scratchFolder } from "@/scripts/support/scratch";
import { surgeplan } from "../support/cli";

const dataDir = scratchFolder();
const { pidFile } = new Cluster(dataDir);
/** As the running server wrote it. */
let pidLines: string[];

beforeAll(async () => {
  const database = (await ownEmbedded(dataDir))!;
  pidLines = readFileSync(pidFile, "utf8").split("\n");
  await database.close();
});
afterAll(() => removeFolder(dataDir));

/** What a power cut leaves, once another program of the same account has the server's number. */
function leaveStaleFile(lines: string[]) {
  const account = postgresAccount(dataDir);
  const stranger = spawn("sleep", ["600"], { ...account });
  writeFileSync(pidFile, lines.with(0, String(stranger.pid)).join("\n"));
  if (account) chownSync(pidFile, account.uid, account.gid);
  onTestFinished(() => {
    stranger.kill();
    rmSync(pidFile, { force: true });
  });
  return stranger;
}

it("starts over a stale postmaster.pid whose number is in use again, and leaves that process alone", async () => {
  const stranger = leaveStaleFile(pidLines);
  const database = (await ownEmbedded(dataDir))!;
  const { rows } = await withConnection(database.url, (client) => client.query("select 1 as one"));
  await database.close();
  expect([rows, stranger.exitCode, stranger.signalCode]).toEqual([[{ one: 1 }], null, null]);
});

it("names the file where it cannot tell, as when another program has the port too", async () => {
  leaveStaleFile(pidLines);
  const other = createServer((socket) => socket.on("error", () => {}).end("?\0\0\0\x04")).listen(
    Number(pidLines[3]),
    "127.0.0.1",
  );
  onTestFinished(() => void other.close());
  await expect(ownEmbedded(dataDir)).rejects.toThrow(`${pidFile} says that the database is running`);
});

it("keeps Postgres's variables from the embedded server, and stops it afterwards", async () => {
  const variables = { PGSSLMODE: "require", PGOPTIONS: "-c default_transaction_read_only=on", PGDATESTYLE: "nonsense" };
  const { code, stderr } = await surgeplan(["storage", "sizes"], {
    ...variables,
    SURGEPLAN_DATA_DIR: dataDir,
    DATABASE_URL: "",
  });
  expect([code, stderr]).toEqual([0, expect.stringContaining("The whole database takes")]);
  expect(existsSync(pidFile)).toBe(false);
});

it("stops a server that it has started and cannot use", async () => {
  const file = path.join(dataDir, "database/password");
  const password = readFileSync(file);
  writeFileSync(file, "wrong");
  onTestFinished(() => writeFileSync(file, password));
  await expect(ownEmbedded(dataDir)).rejects.toThrow("password authentication failed");
  expect(existsSync(pidFile)).toBe(false);
});

it("brings a server that dies just after its start back at the same address", async () => {
  const database = (await ownEmbedded(dataDir))!;
  onTestFinished(() => database.close());
  const postmaster = () => parseInt(readFileSync(pidFile, "utf8"));
  const killed = postmaster();
  process.kill(killed, "SIGKILL");
  const ask = () => withConnection(database.url, (client) => client.query("select 1 as one"));
  await expect.poll(async () => (await ask()).rows, { timeout: 60_000 }).toEqual([{ one: 1 }]);
  expect(postmaster()).not.toBe(killed);
});
