import { readFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { afterAll, afterEach, expect, it } from "vitest";
import { restoreBackup } from "@/lib/db/backup/restore";
import { writeBackup } from "@/lib/db/backup/write";
import { withConnection } from "@/lib/db/connection";
import { applyMigrations } from "@/lib/db/migrate";
import { migrate } from "@/lib/db/open";
import { createStudy, getStudy } from "@/lib/db/studies";
import { cookiesOf } from "@/scripts/support/http";
import { removeFolder, scratchFolder } from "@/scripts/support/scratch";
import { direct } from "../api/direct";
import { loadCase, ROOT } from "../support/cases";
import { emptyDatabase, switchDatabase } from "../support/database";

/** Release 1.0.0 wrote the backup under TZ=Asia/Tehran, and showed these times at these routes. */
const BACKUP = path.join(ROOT, "tests/fixtures/upgrades/1.0.0-tehran.backup");
const SHOWN = JSON.parse(readFileSync(BACKUP.replace(".backup", ".shown.json"), "utf8"));
const folder = scratchFolder();

afterEach(() => switchDatabase());
afterAll(() => removeFolder(folder));

async function databaseIn(zone: string, dateStyle = "ISO") {
  const url = await emptyDatabase();
  const alter = `alter database ${new URL(url).pathname.slice(1)}`;
  await withConnection(url, (client) =>
    client.query(`${alter} set timezone = '${zone}'; ${alter} set datestyle = '${dateStyle}'`),
  );
  return url;
}

/** The database as the release left it, false instants and all. */
async function releasedDatabase() {
  const url = await databaseIn("Asia/Tehran");
  await withConnection(url, async (client) => {
    await applyMigrations(client, 1);
    let table = "";
    for (const line of gunzipSync(readFileSync(BACKUP)).toString().trim().split("\n").slice(1)) {
      if (line.startsWith('"')) table = line;
      else await client.query(`insert into ${table} select * from json_populate_record(null::${table}, $1)`, [line]);
    }
  });
  return url;
}

async function expectTimesAsShown(url: string) {
  await migrate(url);
  await switchDatabase(url);
  const credentials = { email: "admin@example.org", password: "a fixture's password" };
  const api = direct(cookiesOf(await direct().send("POST", "/api/session", credentials)));
  for (const [route, times] of Object.entries<object[]>(SHOWN)) {
    expect(await api.json("GET", route), route).toMatchObject(times);
  }
  // Postgres wrote the one and Prisma the other, moments apart.
  const { rows } = await withConnection(url, (client) =>
    client.query(`select abs(extract(epoch from "finishedAt" - "seenAt")) < 60 as agree from "Run"`),
  );
  expect(rows).toEqual([{ agree: true }]);
}

it("stores true instants in any zone and style of date, which a backup carries to another zone", async () => {
  const [tehran, toronto] = [await databaseIn("Asia/Tehran", "SQL, DMY"), await databaseIn("America/Toronto")];
  await migrate(tehran);
  await switchDatabase(tehran);
  const record = await createStudy(loadCase("tiny"), null);
  const { rows } = await withConnection(tehran, (client) =>
    client.query(`select (extract(epoch from "createdAt") * 1000)::float8 as ms from "Study"`),
  );
  expect(rows).toEqual([{ ms: Date.parse(record.createdAt) }]);

  await writeBackup(tehran, path.join(folder, "new.backup"));
  await restoreBackup(toronto, path.join(folder, "new.backup"));
  await switchDatabase(toronto);
  expect(await getStudy(record.id)).toEqual(record);
});

it("shows the times of a released database as they were shown", async () => {
  await expectTimesAsShown(await releasedDatabase());
});

it.each(["UTC", "Asia/Tehran", "America/Toronto"])("shows a released backup's times as before, in %s", async (zone) => {
  const url = await databaseIn(zone);
  await restoreBackup(url, BACKUP);
  await expectTimesAsShown(url);
});

it("keeps them in a backup that this release takes before it has migrated", async () => {
  const file = path.join(folder, "before.backup");
  await writeBackup(await releasedDatabase(), file);
  const url = await databaseIn("UTC");
  await restoreBackup(url, file);
  await expectTimesAsShown(url);
});
