/** `npm run migration -- NAME` writes the migration that takes the existing ones to schema.prisma. */
import { mkdirSync, writeFileSync } from "node:fs";
import { knownMigrations } from "@/lib/db/migrate";
import { migrate } from "@/lib/db/open";
import { inRoot } from "./support/paths";
import { schemaDiff } from "./support/schema-diff";
import { scratchServer } from "./support/scratch";

const [name] = process.argv.slice(2);
if (!/^[a-z0-9_]+$/.test(name ?? "")) throw new Error("Name the migration in lower case, as in add_site_notes.");

const server = await scratchServer();
try {
  await migrate(server.url);
  const sql = await schemaDiff(server.url);
  if (sql) {
    const folder = `prisma/migrations/${String(knownMigrations().length + 1).padStart(4, "0")}_${name}`;
    mkdirSync(inRoot(folder));
    writeFileSync(inRoot(folder, "migration.sql"), sql);
    console.log(`Wrote ${folder}/migration.sql. Read it before you commit it.`);
  } else {
    console.log("The migrations already agree with schema.prisma.");
  }
} finally {
  await server.close();
}
