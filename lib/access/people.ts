import { randomUUID } from "node:crypto";
import { hashPassword } from "better-auth/crypto";
import { ApiError } from "@/lib/api/errors";
import type { NewPerson, Person, PersonChange } from "@/lib/api/schemas";
import { db } from "@/lib/db/client";
import type { Prisma, User } from "@/lib/db/generated/client";
import { forgetAttempts } from "./attempts";

/** An arbitrary key among Postgres's advisory locks. */
const PEOPLE_LOCK = 7_301_001;

function toPerson({ id, name, email, role, createdAt }: User): Person {
  return { id, name, email, role, createdAt: createdAt.toISOString() };
}

/** One change at a time, and none that leaves nobody in charge: two admins cannot demote each other at once. */
function changePeople<Answer>(change: (tables: Prisma.TransactionClient) => Promise<Answer>): Promise<Answer> {
  return db().$transaction(async (tables) => {
    await tables.$executeRaw`select pg_advisory_xact_lock(${PEOPLE_LOCK})`;
    const answer = await change(tables);
    if ((await tables.user.count({ where: { role: "admin" } })) > 0) return answer;
    throw new ApiError("conflict", { message: "There must be at least one admin.", code: "access.lastAdmin" });
  });
}

async function assertPerson(tables: Prisma.TransactionClient, id: string): Promise<void> {
  if (!(await tables.user.findUnique({ where: { id } }))) throw new ApiError("notFound", "There is no such person.");
}

export async function hasAccounts(): Promise<boolean> {
  return (await db().user.findFirst({ select: { id: true } })) !== null;
}

export async function listPeople(): Promise<Person[]> {
  return (await db().user.findMany({ orderBy: [{ name: "asc" }, { email: "asc" }] })).map(toPerson);
}

export async function createPerson({ password, ...person }: NewPerson): Promise<Person> {
  const id = randomUUID();
  // As better-auth stores a password.
  const account = { id: randomUUID(), providerId: "credential", accountId: id, password: await hashPassword(password) };
  const user = await changePeople(async (tables) => {
    const { email } = person;
    if (await tables.user.findUnique({ where: { email } })) {
      const message = `${email} already has an account.`;
      throw new ApiError("conflict", { message, code: "access.emailTaken", values: { email } });
    }
    return tables.user.create({ data: { id, ...person, accounts: { create: account } } });
  });
  await forgetAttempts(user.email);
  return toPerson(user);
}

/** A new password shuts out whoever had the old one: it ends the person's sessions and revokes their tokens. */
export async function changePerson(id: string, { password, ...details }: PersonChange): Promise<Person> {
  const reset = password !== undefined && {
    accounts: { updateMany: { where: {}, data: { password: await hashPassword(password) } } },
    sessions: { deleteMany: {} },
    tokens: { deleteMany: {} },
  };
  const user = await changePeople(async (tables) => {
    await assertPerson(tables, id);
    return tables.user.update({ where: { id }, data: { ...details, ...reset } });
  });
  if (reset) await forgetAttempts(user.email);
  return toPerson(user);
}

/** What they made stays, under their name. */
export function removePerson(id: string): Promise<void> {
  return changePeople(async (tables) => {
    await assertPerson(tables, id);
    await tables.user.delete({ where: { id } });
  });
}
