import type { Command } from "commander";
import { type Replay, replaySettingsSchema } from "@/lib/week/replay/schema";
import { MAX_PERIODS } from "@/lib/study/schema";
import { withThreads } from "@/lib/threads/pool";
import { validate } from "@/lib/validate";
import {
  asJson,
  encodingOption,
  integerFlag,
  loadStudy,
  numberFlag,
  outOption,
  threadsOption,
  writeResult,
} from "../io";
import { sayNotes, sayWithTime, whole } from "../say";

interface Flags {
  from: string;
  periods: number;
  gap?: number;
  seed?: number;
  encoding?: string;
  threads?: number;
  out?: string;
}

function showOutcome({ strategies, notices }: Replay): void {
  sayNotes(notices);
  for (const { id, demand, turnedAway, siteCost, spending, loss } of strategies) {
    console.error(
      `${id}: ${whole(turnedAway)} of ${whole(demand)} patients had no bed; spent ${whole(spending)}, of which ${whole(siteCost)} on sites${loss === undefined ? "" : `; loss ${whole(loss)}`}`,
    );
  }
}

async function replay(file: string, { encoding, threads, out, ...flags }: Flags): Promise<void> {
  const settings = validate(replaySettingsSchema, flags);
  const study = await loadStudy(file, encoding);
  const { runReplay } = await import("@/lib/week/replay/replay");
  const result = await withThreads(threads, (runner) =>
    runReplay(study, settings, {
      runner,
      onProgress: ({ done, total }) => sayWithTime(`replaying (${done}/${total})`),
    }),
  );
  showOutcome(result);
  await writeResult(asJson(result), out);
}

export function registerReplay(program: Command): void {
  program
    .command("replay")
    .description("show what following the plans would have done, on the study's own admissions")
    .argument("<study>", "a study file with admissions")
    .requiredOption("--from <date>", "the first day, as 2024-01-31")
    .requiredOption("--periods <n>", "how many periods to replay", integerFlag(1, MAX_PERIODS))
    .option("--gap <fraction>", "of each plan (default: 0.01)", numberFlag(0, 1))
    .option("--seed <n>", "of the forecasts (default: the study's, or 1)", integerFlag(0, 2 ** 31 - 1))
    .addOption(encodingOption())
    .addOption(threadsOption())
    .addOption(outOption())
    .action(replay);
}
