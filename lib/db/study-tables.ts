/** Reads and writes a study's tables, each in one statement: Prisma takes most of a minute on 50,000 routes. */
import type { Transaction } from "./client";
import { Prisma } from "./generated/client";
import { type Rows, type Stored, type TableName, TABLES } from "./study-rows";

export async function writeTables(transaction: Transaction, studyId: string, tables: Partial<Rows>): Promise<void> {
  for (const [name, rows] of Object.entries(tables)) {
    const table = Prisma.raw(`"${name}"`);
    const blank = Prisma.sql`json_populate_record(null::${table}, json_build_object('studyId', ${studyId}::text))`;
    const wanted = Prisma.sql`json_populate_recordset(${blank}, ${rows}::text::json)`;
    // Only the rows that differ, or each small edit would leave a dead copy of the whole table on disk.
    await transaction.$executeRaw`
      delete from ${table} where "studyId" = ${studyId} and ctid = any(array(
        select max(place) from (
          select ctid as place, stored::text as content from ${table} stored where "studyId" = ${studyId}
          union all select null, kept::text from ${wanted} kept) both_versions
        group by content having count(*) = 1))`;
    await transaction.$executeRaw`insert into ${table} select * from ${wanted} on conflict do nothing`;
  }
}

/** The transaction must hold the study's lock, or see the database at one moment. */
export async function readTables(transaction: Transaction, row: { id: string; settings: unknown }): Promise<Stored> {
  const rows = {} as Rows;
  for (const name of Object.keys(TABLES) as TableName[]) {
    const order = Prisma.raw(name === "Admissions" ? "" : "order by position");
    const [{ text }] = await transaction.$queryRaw<{ text: string }[]>`
      select coalesce(json_agg(stored ${order})::text, '[]') as text
      from ${Prisma.raw(`"${name}"`)} stored where "studyId" = ${row.id}`;
    rows[name] = text;
  }
  return { settings: row.settings, rows };
}
