/** Which build of Postgres runs the embedded server. */
import { chmodSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { findBinaries } from "@/lib/db/embedded/binaries";
import { postgresAccount } from "@/lib/db/embedded/data-folder";
import { installPackaged } from "@/lib/db/embedded/packaged";
import { removeFolder, scratchFolder } from "@/scripts/support/scratch";
import { surgeplan } from "../support/cli";

const DEBIAN = "/usr/lib/postgresql/17/bin";
const home = scratchFolder();
chmodSync(home, 0o755);
const account = postgresAccount(home);
const packaged = await installPackaged(home);
const ofThisMachine = await findBinaries(home, account);

afterEach(() => void vi.unstubAllEnvs());
afterAll(() => removeFolder(home));

/** Programs that only say their version. */
function pretendBuild(name: string, version: string, programs = ["postgres", "initdb", "pg_ctl"]) {
  const folder = path.join(home, name);
  mkdirSync(folder);
  for (const program of programs) {
    writeFileSync(path.join(folder, program), `#!/bin/sh\necho "${program} (PostgreSQL) ${version}"\n`, {
      mode: 0o755,
    });
  }
  return folder;
}

function choose(onPath: string[], named = "") {
  vi.stubEnv("PATH", onPath.join(path.delimiter));
  vi.stubEnv("SURGEPLAN_POSTGRES_BIN", named);
  return findBinaries(home, account);
}

describe.skipIf(process.platform === "win32")("choosing a build", () => {
  const lastResort = existsSync(path.join(DEBIAN, "postgres")) ? DEBIAN : packaged;
  let fitting: string, older: string, newer: string, partial: string;

  beforeAll(() => {
    fitting = pretendBuild("fitting", "17.6 (Debian 17.6-0+deb13u1)");
    older = pretendBuild("older", "15.18");
    newer = pretendBuild("newer", "18.1");
    partial = pretendBuild("partial", "17.6", ["postgres", "pg_ctl"]);
  });

  it("takes the first whole Postgres 17 on the path", async () => {
    expect(await choose([older, newer, partial, fitting])).toBe(fitting);
  });

  it("follows a link to the other programs", async () => {
    const links = pretendBuild("links", "", []);
    symlinkSync(path.join(fitting, "postgres"), path.join(links, "postgres"));
    expect(await choose([links])).toBe(fitting);
  });

  it("passes over other versions, and folders that depend on where it was started", async () => {
    expect(await choose([older, newer, path.relative(process.cwd(), fitting)])).toBe(lastResort);
  });

  it.runIf(account)("under root, passes over a build that Postgres's account cannot reach", async () => {
    const closed = pretendBuild("closed", "17.6");
    chmodSync(closed, 0o700);
    expect(await choose([closed])).toBe(lastResort);
    await expect(choose([], closed)).rejects.toThrow(`postgres cannot be run as user ${account!.uid}`);
  });

  it("takes the named folder before the path, and never another in its place", async () => {
    expect(await choose([fitting], packaged)).toBe(packaged);
    await expect(choose([fitting], older)).rejects.toThrow(`In ${older}, postgres is of version 15.`);
    await expect(choose([fitting], partial)).rejects.toThrow("initdb cannot be run");
    await expect(choose([fitting], pretendBuild("mute", "?"))).rejects.toThrow("postgres gives no version");
  });
});

function commandsOnNewFolder() {
  const dataDir = scratchFolder();
  onTestFinished(() => removeFolder(dataDir));
  const run = (build: string, ...args: string[]) =>
    surgeplan(args, { SURGEPLAN_DATA_DIR: dataDir, SURGEPLAN_POSTGRES_BIN: build, DATABASE_URL: "" });
  return { dataDir, run };
}

it("runs the packaged build, and keeps its data when the setting names a wrong folder", async () => {
  const { run } = commandsOnNewFolder();
  expect((await run(packaged, "accounts", "add", "first@example.org")).code).toBe(0);
  expect(await run(home, "accounts", "list")).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^surgeplan: SURGEPLAN_POSTGRES_BIN must name the bin folder of Postgres 17\..*\n$/),
  });
  expect((await run(packaged, "accounts", "list")).stdout).toContain("first@example.org");
});

it.runIf(ofThisMachine !== packaged).each([
  ["the packaged build", packaged, ofThisMachine],
  ["the machine's build", ofThisMachine, packaged],
])("opens and changes with the other build a data folder that %s made", async (_, maker, other) => {
  const { dataDir, run } = commandsOnNewFolder();
  expect((await run(maker, "accounts", "add", "first@example.org")).code).toBe(0);
  expect((await run(other, "accounts", "add", "second@example.org")).code).toBe(0);
  expect(readFileSync(path.join(dataDir, "database/postmaster.opts"), "utf8")).toContain(other);
  expect((await run(maker, "accounts", "list")).stdout).toMatch(/first@example\.org[^]*second@example\.org/);
});
