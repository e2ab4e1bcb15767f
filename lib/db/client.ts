import { PrismaPg } from "@prisma/adapter-pg";
import { singleton, takeSingleton } from "@/lib/runtime/singleton";
import { createPool } from "./connection";
import { type Prisma, PrismaClient } from "./generated/client";

const POOL_SIZE = 10;

export type Transaction = Prisma.TransactionClient;

/** Made on first use, so that the build needs no database. */
export function db(): PrismaClient {
  return singleton(
    "prisma",
    () =>
      new PrismaClient({
        adapter: new PrismaPg(createPool(POOL_SIZE), { disposeExternalPool: true }),
        errorFormat: "minimal",
        transactionOptions: { maxWait: 30_000, timeout: 120_000 },
      }),
  );
}

/** Runs several queries that all see the database at one moment. */
export function readTogether<T>(read: (transaction: Transaction) => Promise<T>): Promise<T> {
  return db().$transaction(read, { isolationLevel: "RepeatableRead" });
}

export async function disconnect(): Promise<void> {
  await takeSingleton<PrismaClient>("prisma")?.$disconnect();
}

/** Prisma's type for a JSON column takes no interfaces and no optional fields, though it stores both. */
export function json(value: object): Prisma.InputJsonValue {
  return value as Prisma.InputJsonValue;
}
