import { randomBytes } from "node:crypto";
import { db } from "./client";

/** A random secret, made on first use and shared by every process on the database. */
export async function storedSecret(name: string): Promise<string> {
  const key = `secret:${name}`;
  await db().setting.createMany({ data: { key, value: randomBytes(32).toString("hex") }, skipDuplicates: true });
  return (await db().setting.findUniqueOrThrow({ where: { key } })).value;
}
