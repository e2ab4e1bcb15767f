/**
 * Asks Prisma's WASM schema engine how a live database differs from schema.prisma. The engine has no public
 * interface outside Prisma's downloaded binary, so upgrade it together with Prisma.
 */
import { readFileSync } from "node:fs";
import { PrismaPg } from "@prisma/adapter-pg";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import type pg from "pg";
import { createPool } from "@/lib/db/connection";
import { inRoot } from "./paths";

const TEXT = 25;
const TEXT_ARRAY = 1009;
/** The engine cannot read the catalogue's own types, `char` and `name`, or their arrays. */
const READ_AS: Record<number, number> = { 18: TEXT, 19: TEXT, 1002: TEXT_ARRAY, 1003: TEXT_ARRAY };

type Engine = typeof import("@prisma/schema-engine-wasm");

async function loadEngine(): Promise<Engine> {
  const folder = "@prisma/schema-engine-wasm";
  const glue = await import(`${folder}/schema_engine_bg`);
  const code = readFileSync(inRoot("node_modules", folder, "schema_engine_bg.wasm"));
  const { instance } = await WebAssembly.instantiate(code, { "./schema_engine_bg.js": glue });
  Object.assign(globalThis, { PRISMA_WASM_PANIC_REGISTRY: { set_message: console.error } });
  glue.__wbg_set_wasm(instance.exports);
  (instance.exports.__wbindgen_start as () => void)();
  return glue;
}

/** Loaded once: its JavaScript half can be bound to only one instance. */
let loading: Promise<Engine> | undefined;

function adaptToEngine(pool: pg.Pool): pg.Pool {
  const query = pool.query.bind(pool);
  return Object.assign(pool, {
    async query(config: pg.QueryConfig, values?: unknown[]) {
      // The engine panics on kinds of constraint that Prisma does not model.
      const text = config.text.replace("contype NOT IN (", "contype NOT IN ('n', 'c', 'x', 't', ");
      const result = await query({ ...config, text }, values);
      for (const field of result.fields) field.dataTypeID = READ_AS[field.dataTypeID] ?? field.dataTypeID;
      return result;
    },
  });
}

/** The SQL that takes the database at `url` to schema.prisma, or nothing if they agree. */
export async function schemaDiff(url: string): Promise<string | undefined> {
  const content = readFileSync(inRoot("prisma/schema.prisma"), "utf8");
  const files = [{ path: "schema.prisma", content }];
  const pool = adaptToEngine(createPool(1, url));
  try {
    const { SchemaEngine } = await (loading ??= loadEngine());
    const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaPg(pool));
    const engine = await SchemaEngine.new({ datamodels: [["schema.prisma", content]] }, () => {}, adapter);
    const { exitCode, stdout } = await engine.diff({
      from: { tag: "schemaDatasource", files, configDir: "." },
      to: { tag: "schemaDatamodel", files },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return exitCode === 0 ? undefined : (stdout ?? undefined);
  } finally {
    await pool.end();
  }
}
