/** Which schema holds our tables. It is not always `public`: Postgres puts a schema named after the user first. */
import type pg from "pg";
import { singleton } from "@/lib/runtime/singleton";

/** The schema on the search path that has our tables already, or else the one where new tables go. */
export const ENTER_OWN_SCHEMA = `select set_config('search_path', quote_ident(coalesce(
  (select name from unnest(current_schemas(false)) as name
   where to_regclass(format('%I."Study"', name)) is not null order by name <> 'public' limit 1),
  current_schema(), 'public')), false)`;

const schemas = (): Map<string, string> => singleton("schemas", () => new Map());

/** Prisma names the schema in each query, so it has to be told before its first. */
export async function noteSchema(url: string, client: pg.Client): Promise<void> {
  schemas().set(url, (await client.query("select current_schema() as name")).rows[0].name);
}

export function schemaOf(url: string): string | undefined {
  return schemas().get(url);
}
