import type { Command } from "commander";
import { threadsOption } from "@/lib/cli/io";

export function registerWorker(program: Command): void {
  program
    .command("worker")
    .description("take jobs from the database at DATABASE_URL, or from that of a `serve` on the same data folder")
    .addOption(threadsOption())
    .action(async ({ threads }: { threads?: number }) => {
      const { work } = await import("@/lib/server/serve");
      await work(threads);
    });
}
