import { readFile } from "node:fs/promises";
import { db } from "@/lib/db/client";
import { newRevision } from "@/lib/db/new-revision";
import { studyIn, toRecord, writeRevision } from "@/lib/db/revisions";
import { packagePath } from "@/lib/package-root";
import { draftForecast } from "./drafts";
import { enqueueRun } from "./queue";

/** Stores the example, once in a database's life. If `solved`, it then forecasts and solves itself. */
export async function installExample(solved: boolean): Promise<void> {
  await db().$transaction(async (transaction) => {
    const marked = await transaction.setting.createMany({ data: { key: "example", value: "" }, skipDuplicates: true });
    if (marked.count === 0) return;
    const study = JSON.parse(await readFile(packagePath("examples/tehran.json"), "utf8"));
    const first = newRevision(study, "created");
    const record = toRecord(
      await writeRevision(transaction, first, { action: "created", author: null }),
      studyIn(first),
    );
    if (!solved) return;
    await enqueueRun(transaction, { ...(await draftForecast(transaction, record, "forecast")), thenSolve: true });
  });
}
