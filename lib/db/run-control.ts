import type { Transaction } from "./client";
import type { Prisma } from "./generated/client";
import { announce } from "./notifications";

export const UNFINISHED = { status: { in: ["queued", "running"] } } satisfies Prisma.RunWhereInput;

/** Heard by those who watch the run, and by the worker that has it. */
export function runTopic(id: string): string {
  return `run:${id}`;
}

/** Every change to a run goes through here, so that its version rises and its watchers hear. */
export async function updateRuns(
  transaction: Transaction,
  where: Prisma.RunWhereInput,
  data: Prisma.RunUpdateManyMutationInput,
): Promise<{ id: string; version: number }[]> {
  const runs = await transaction.run.updateManyAndReturn({
    where,
    data: { ...data, version: { increment: 1 } },
    select: { id: true, version: true },
  });
  for (const { id } of runs) await announce(transaction, runTopic(id));
  return runs;
}

/** Cancels the runs that still wait, and asks the workers of the others to stop and keep what they have. */
export async function stopRuns(transaction: Transaction, where: Prisma.RunWhereInput): Promise<void> {
  await updateRuns(transaction, { ...where, status: "queued" }, { status: "cancelled", finishedAt: new Date() });
  await updateRuns(transaction, { ...where, ...UNFINISHED, stopRequested: false }, { stopRequested: true });
}
