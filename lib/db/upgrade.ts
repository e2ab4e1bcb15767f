/** Rewrites, once, all that is stored in an older format. `lib/migrate` says what each thing becomes. */
import type { SolveOutput } from "@/lib/api/schemas";
import { messageOf } from "@/lib/errors";
import { FORMAT_VERSION } from "@/lib/format-version";
import { answerStands, type StoredRun, upgradeRun } from "@/lib/migrate/run";
import { type StoredFacts, upgradeSoundStudy } from "@/lib/migrate/study";
import type { Result } from "@/lib/model/result";
import { log } from "@/lib/runtime/log";
import { parseStudy } from "@/lib/study/parse";
import type { Study } from "@/lib/study/schema";
import { type Bases, basesOf } from "./bases";
import { createClient, json, type Transaction } from "./client";
import type { Snapshot, Study as StudyRow } from "./generated/client";
import { outputOf, toResult, writePlans } from "./plans";
import { lockStudy } from "./revisions";
import { readSnapshot, removeUnusedSnapshots, storeSnapshot } from "./snapshots";
import { changedRows, settingsOf, studyOf } from "./study-rows";
import { readTables, writeTables } from "./study-tables";

/** A study may have years of runs. */
const STUDY_TIMEOUT_MS = 24 * 3_600_000;

/** A copy that is damaged cannot be brought up, and must not keep the rest from opening. */
function readUndamaged(transaction: Transaction, snapshot: Snapshot): Promise<Study | undefined> {
  return readSnapshot(snapshot, transaction).catch((error) => void log.warn(messageOf(error)));
}

/** A stored study opens even if it fails a check that is newer than it. The next save names the fault. */
function parsedIfSound(study: Study): Study {
  try {
    return parseStudy(study);
  } catch {
    return study;
  }
}

type FactsAt = (revision: number) => StoredFacts;

async function readFacts(transaction: Transaction, { id, revision: latest }: StudyRow): Promise<FactsAt> {
  const forecasts = await transaction.run.findMany({
    where: { studyId: id, applied: true },
    orderBy: { finishedAt: "desc" },
    select: { id: true, studyRevision: true, settings: true },
  });
  return (revision) => ({
    forecastRun: forecasts.find(
      ({ studyRevision }) => studyRevision < revision || revision === latest,
    ) as StoredFacts["forecastRun"],
  });
}

/** Gives the bases of each revision. */
async function upgradeHistory(
  transaction: Transaction,
  studyId: string,
  factsAt: FactsAt,
): Promise<Map<number, Bases>> {
  const entries = await transaction.historyEntry.findMany({ where: { studyId }, select: { id: true } });
  const bases = new Map<number, Bases>();
  for (const where of entries) {
    const select = { revision: true, snapshot: true };
    const { revision, snapshot } = await transaction.historyEntry.findUniqueOrThrow({ where, select });
    const stored = snapshot && (await readUndamaged(transaction, snapshot));
    if (!stored) continue;
    const study = parsedIfSound(upgradeSoundStudy(stored, factsAt(revision)));
    await transaction.historyEntry.update({ where, data: { snapshotHash: await storeSnapshot(transaction, study) } });
    bases.set(revision, basesOf(study));
  }
  return bases;
}

/** `basis` is the run's in the new format. A run whose answer no longer stands keeps its old one, and is out of date. */
async function upgradeStoredRun(transaction: Transaction, id: string, factsAt: FactsAt, basis?: string): Promise<void> {
  const row = await transaction.run.findUniqueOrThrow({ where: { id }, include: { input: true, plans: true } });
  const input = await readUndamaged(transaction, row.input);
  if (!input) return;
  const isResult = row.kind === "solve" && row.output !== null;
  const output = isResult ? toResult(row.output as SolveOutput, row.plans) : row.output;
  const stored = { kind: row.kind, settings: row.settings, nextSolve: row.nextSolve, input, output } as StoredRun;
  const run = upgradeRun(stored, factsAt(row.studyRevision));
  const version = row.version + 1;
  const data = {
    version,
    inputHash: await storeSnapshot(transaction, run.input),
    week: run.input.startDate,
    settings: json(run.settings),
    ...(run.nextSolve && { nextSolve: json(run.nextSolve) }),
    ...(run.output && { output: json(isResult ? outputOf(run.input, run.output as Result) : run.output) }),
    ...(answerStands(stored) && { basis }),
  };
  await transaction.run.updateMany({ where: { id }, data });
  if (isResult) await writePlans(transaction, { id, version }, (run.output as Result).plans);
}

async function upgradeStoredStudy(transaction: Transaction, row: StudyRow): Promise<void> {
  const { id } = row;
  const stored = studyOf(await readTables(transaction, row));
  const factsAt = await readFacts(transaction, row);
  const study = parsedIfSound(upgradeSoundStudy(stored, factsAt(row.revision)));
  const bases = basesOf(study);
  await writeTables(transaction, id, changedRows(study, stored));
  await transaction.study.update({ where: { id }, data: { settings: json(settingsOf(study)), bases } });

  const revisions = await upgradeHistory(transaction, id, factsAt);
  const select = { id: true, kind: true, basis: true, studyRevision: true };
  for (const run of await transaction.run.findMany({ where: { studyId: id }, select })) {
    const wasUpToDate = run.basis === (row.bases as Bases)[run.kind];
    const basis = (wasUpToDate ? bases : revisions.get(run.studyRevision))?.[run.kind];
    await upgradeStoredRun(transaction, run.id, factsAt, basis);
  }
  // An analysis of a plan is as up to date as the plan is.
  await transaction.$executeRaw`
    update "Run" analysis set basis = solve.basis from "Run" solve
    where analysis."studyId" = ${id} and analysis.kind = 'analysis' and solve.id = analysis."sourceRunId"`;
}

/** Each study is done whole or not at all, so an upgrade that is cut short goes on at the next start. */
export async function upgradeStudies(url: string): Promise<void> {
  const client = createClient(url);
  try {
    const older = await client.$queryRaw<{ id: string; name: string }[]>`
      select id, name from "Study" where settings->>'version' <> ${String(FORMAT_VERSION)}`;
    for (const { id, name } of older) {
      log.info({ study: id, name }, "upgrading a study");
      await client.$transaction(
        async (transaction) => upgradeStoredStudy(transaction, await lockStudy(transaction, id)),
        {
          timeout: STUDY_TIMEOUT_MS,
        },
      );
    }
    if (older.length > 0) await removeUnusedSnapshots(client);
  } finally {
    await client.$disconnect();
  }
}
