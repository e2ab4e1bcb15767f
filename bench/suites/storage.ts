/** How the database grows with edits, and the memory that a backup and a restore take. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import path from "node:path";
import { range } from "es-toolkit";
import { db } from "@/lib/db/client";
import { hashOf, sha256 } from "@/lib/db/hash";
import { getRevision } from "@/lib/db/history";
import { withDatabase } from "@/lib/db/open";
import { measureStorage } from "@/lib/db/storage";
import { createStudy, saveStudy } from "@/lib/db/studies";
import { listLinks } from "@/lib/study/network";
import { parseStudy } from "@/lib/study/parse";
import type { Study } from "@/lib/study/schema";
import { inRoot } from "@/scripts/support/paths";
import { removeFolder, scratchFolder, scratchServer } from "@/scripts/support/scratch";
import { printTable } from "../table";

const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(1);
const metro = parseStudy(JSON.parse(readFileSync(inRoot("tests/fixtures/cases/metro.json"), "utf8")));

/** `metro` with a time for every route, and as many more districts' outlines as make it 5 MB. */
function largeStudy(): Study {
  const routes = listLinks(metro).map(({ from, to }, index) => ({ from, to, minutes: 30 + 20 * Math.sin(index) }));
  const points = (5e6 - JSON.stringify({ ...metro, routes }).length) / metro.districts.length / 39;
  const districts = metro.districts.map((district) => {
    const angles = range(Math.ceil(points)).map((point) => (2 * Math.PI * point) / points);
    const ring = angles.map((angle) => [district.lon + Math.cos(angle) / 100, district.lat + Math.sin(angle) / 100]);
    return { ...district, boundary: { type: "Polygon", coordinates: [[...ring, ring[0]]] } };
  });
  return parseStudy({ ...metro, routes, districts });
}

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

/** As release 1.0.0 stored revisions, which makes the largest rows that a backup meets. */
async function storeWholeCopies(study: Study, count: number): Promise<void> {
  for (const copy of range(count)) {
    const content = JSON.stringify({ ...study, name: `تهران ${copy}` });
    await db().snapshot.createMany({ data: { hash: sha256(content), content } });
  }
}

function peakMemory(args: string[], url: string): string {
  const report = encodeURIComponent(`process.on("exit", () => console.log(process.resourceUsage().maxRSS))`);
  const command = [`--import=data:text/javascript,${report}`, inRoot("bin/surgeplan.js"), ...args];
  const kibibytes = execFileSync(process.execPath, command, { env: { ...process.env, DATABASE_URL: url } });
  return megabytes(Number(kibibytes) * 1024);
}

const WHOLE_COPIES = 100;
const [server, folder, large] = [await scratchServer(), scratchFolder(), largeStudy()];
try {
  process.env.DATABASE_URL = server.url;
  await withDatabase(async () => {
    printTable("Growth", [await growth("metro", metro, 1000), await growth("metro with outlines", large, 20)]);
    await storeWholeCopies(large, WHOLE_COPIES);
  });
  const file = path.join(folder, "backup");
  printTable(`Backup of those, and of ${WHOLE_COPIES} whole copies of the larger study`, [
    {
      "Peak MB of backup": peakMemory(["backup", file], server.url),
      "Peak MB of restore": peakMemory(["restore", file, "--replace"], server.url),
      "File MB": megabytes(statSync(file).size),
    },
  ]);
} finally {
  await server.close();
  removeFolder(folder);
}
