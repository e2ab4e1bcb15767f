import type { Study } from "@/lib/study/schema";
import type { Transaction } from "./client";
import { sha256 } from "./hash";

/** Stores an unchangeable copy of the study, and gives its hash. */
export async function storeSnapshot(transaction: Transaction, study: Study): Promise<string> {
  const content = JSON.stringify(study);
  const hash = sha256(content);
  // The update changes nothing. It locks a copy that is already there, which the clean-up might otherwise remove.
  await transaction.$executeRaw`
    insert into "Snapshot" (hash, content) values (${hash}, ${content})
    on conflict (hash) do update set hash = excluded.hash`;
  return hash;
}

export function readSnapshot({ content }: { content: string }): Study {
  return JSON.parse(content);
}
