/** How the database grows with edits. */
import assert from "node:assert/strict";
import { range } from "es-toolkit";
import { hashOf } from "@/lib/db/hash";
import { getRevision } from "@/lib/db/history";
import { withDatabase } from "@/lib/db/open";
import { measureStorage } from "@/lib/db/storage";
import { createStudy, saveStudy } from "@/lib/db/studies";
import type { Study } from "@/lib/study/schema";
import { scratchServer } from "@/scripts/support/scratch";
import { largeStudy, megabytes, metro } from "../storage/studies";
import { printTable } from "../table";

/** Edits one hospital's beds at a time, and then reads every revision back. */
async function growth(name: string, first: Study, edits: number): Promise<Record<string, string | number>> {
  let record = await createStudy(first, null);
  const hashes = [hashOf(record.study)];
  const before = (await measureStorage()).databaseBytes;
  for (const edit of range(edits)) {
    const { id, revision, study } = record;
    const index = (edit * 7) % study.hospitals.length;
    const hospitals = study.hospitals.with(index, { ...study.hospitals[index], beds: 5000 + edit });
    record = await saveStudy(id, { revision, study: { ...study, hospitals } }, null);
    hashes.push(hashOf(record.study));
  }
  const added = (await measureStorage()).databaseBytes - before;
  for (const [index, hash] of hashes.entries()) assert.equal(hashOf(await getRevision(record.id, index + 1)), hash);
  return {
    Study: name,
    MB: megabytes(JSON.stringify(first).length),
    Edits: edits,
    "MB added on disk": megabytes(added),
  };
}

const server = await scratchServer();
try {
  process.env.DATABASE_URL = server.url;
  await withDatabase(async () => {
    printTable("Growth", [await growth("metro", metro, 1000), await growth("metro with outlines", largeStudy(), 20)]);
  });
} finally {
  await server.close();
}
