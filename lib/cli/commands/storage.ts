import type { Command } from "commander";
import { integerFlag } from "@/lib/cli/io";
import type * as StorageModule from "@/lib/db/storage";
import { DEFAULT_PURGE_DAYS, MAX_PURGE_DAYS } from "@/lib/db/storage-schema";
import { InputError } from "@/lib/errors";

interface PurgeFlags {
  deletedStudies?: boolean;
  oldRuns?: boolean;
  olderThan: number;
  yes?: boolean;
}

const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(2);

async function withStorage<T>(work: (storage: typeof StorageModule) => Promise<T>): Promise<T> {
  const [{ withDatabase }, storage] = await Promise.all([import("@/lib/db/open"), import("@/lib/db/storage")]);
  return withDatabase(() => work(storage));
}

async function sizes(): Promise<void> {
  const { databaseBytes, studies } = await withStorage(({ measureStorage }) => measureStorage());
  console.log(["history MB", "runs MB", "revisions", "runs", "state", "study"].join("\t"));
  for (const { historyBytes, runBytes, revisions, runs, state, name } of studies) {
    const oneLine = name.replace(/\p{Control}/gu, " ");
    console.log([megabytes(historyBytes), megabytes(runBytes), revisions, runs, state, oneLine].join("\t"));
  }
  console.error(`The whole database takes ${megabytes(databaseBytes)} MB on disk.`);
}

async function purge({ deletedStudies = false, oldRuns = false, olderThan, yes }: PurgeFlags): Promise<void> {
  if (!deletedStudies && !oldRuns) throw new InputError("Say what to purge: --deleted-studies, --old-runs or both.");
  const request = { deletedStudies, oldRuns, olderThanDays: olderThan, dryRun: !yes };
  const { studies, runs } = await withStorage((storage) => storage.purge(request));
  const counts = `studies: ${studies}, runs: ${runs}`;
  console.error(yes ? `Removed ${counts}.` : `Would remove ${counts}. Add --yes to remove them for good.`);
}

export function registerStorage(program: Command): void {
  const storage = program.command("storage").description("see what takes room in the database, and purge");
  storage.command("sizes").description("print the room that each study takes").action(sizes);
  storage
    .command("purge")
    .description("remove data for good; without --yes, only count it")
    .option("--deleted-studies", "deleted studies, with their history and runs")
    .option("--old-runs", "runs that a newer one of the same kind has replaced")
    .option("--older-than <days>", "leave what is more recent", integerFlag(0, MAX_PURGE_DAYS), DEFAULT_PURGE_DAYS)
    .option("--yes", "remove them")
    .action(purge);
}
