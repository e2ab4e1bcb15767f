import { randomBytes } from "node:crypto";
import { text } from "node:stream/consumers";
import { type Command, Option } from "commander";
import type * as People from "@/lib/access/people";
import { isApiError } from "@/lib/api/errors";
import { newPersonSchema, personChangeSchema, type Role, ROLES } from "@/lib/api/schemas/access";
import { InputError } from "@/lib/errors";
import { validate } from "@/lib/validate";

interface PasswordFlags {
  passwordStdin?: boolean;
}

const GENERATED_PASSWORD_BYTES = 15;

function passwordOption(): Option {
  return new Option("--password-stdin", "read the password from standard input (default: make one and print it)");
}

/** A password is never a flag, which the process list and the shell's history would show. */
async function withPassword(flags: PasswordFlags, store: (password: string) => Promise<void>): Promise<void> {
  if (flags.passwordStdin) return store((await text(process.stdin)).replace(/\r?\n$/, ""));
  const password = randomBytes(GENERATED_PASSWORD_BYTES).toString("base64url");
  await store(password);
  console.log(`Password: ${password}`);
}

async function withPeople(work: (people: typeof People) => Promise<void>): Promise<void> {
  const [{ withDatabase }, people] = await Promise.all([import("@/lib/db/open"), import("@/lib/access/people")]);
  await withDatabase(() => work(people)).catch((error) => {
    throw isApiError(error) ? new InputError(error.problems) : error;
  });
}

function add(email: string, flags: PasswordFlags & { name?: string; role?: Role }): Promise<void> {
  return withPassword(flags, (password) =>
    withPeople(async ({ createPerson, hasAccounts }) => {
      const role = flags.role ?? ((await hasAccounts()) ? "viewer" : "admin");
      const person = await createPerson(
        validate(newPersonSchema, { email, name: flags.name ?? email, role, password }),
      );
      console.error(`Added ${person.email} as ${person.role}.`);
    }),
  );
}

function reset(email: string, flags: PasswordFlags): Promise<void> {
  return withPassword(flags, (password) =>
    withPeople(async ({ changePerson, listPeople }) => {
      const person = (await listPeople()).find((candidate) => candidate.email === email.trim().toLowerCase());
      if (!person) throw new InputError(`${email} has no account.`);
      await changePerson(person.id, validate(personChangeSchema, { password }));
      console.error(`Set a new password for ${person.email}, ended their sessions and revoked their tokens.`);
    }),
  );
}

function list(): Promise<void> {
  return withPeople(async ({ listPeople }) => {
    for (const { email, role, name } of await listPeople()) console.log([email, role, name].join("\t"));
  });
}

export function registerAccounts(program: Command): void {
  const accounts = program.command("accounts").description("make the first admin, and manage who can sign in");
  accounts
    .command("add")
    .description("give someone an account; from the first one on, everyone has to sign in")
    .argument("<email>")
    .option("--name <name>", "shown in each study's history (default: the email)")
    .addOption(new Option("--role <role>", "default: admin for the first account, then viewer").choices(ROLES))
    .addOption(passwordOption())
    .action(add);
  accounts
    .command("reset-password")
    .description("set a new password, and lift a lock after too many wrong ones")
    .argument("<email>")
    .addOption(passwordOption())
    .action(reset);
  accounts.command("list").description("print each account's email, role and name").action(list);
}
