import { type Command, Option } from "commander";
import { isUndefined, omitBy } from "es-toolkit";
import { describeNotice, InputError } from "@/lib/errors";
import { readInputFile } from "@/lib/files/formats/read-file";
import { MAX_GRID, planIn, solveSettingsSchema } from "@/lib/model/result";
import { assertConfirmed, nameOfQuestion, openQuestions } from "@/lib/questions";
import { same } from "@/lib/same";
import type { Study } from "@/lib/study/schema";
import { withThreads } from "@/lib/threads/pool";
import { type Confirmation, confirmationSchema } from "@/lib/week/schema";
import type { NewFile } from "@/lib/week/task";
import { validate } from "@/lib/validate";
import { isStream, placeOf } from "@/lib/whole-files";
import { earlierPlan, type FromFlags } from "../earlier-plan";
import {
  asJson,
  EXIT,
  integerFlag,
  loadStudy,
  numberFlag,
  outFile,
  outOption,
  threadsOption,
  writeResult,
} from "../io";
import { addNewsFlags, newsOptions, type ReadingFlags } from "../reading-flags";
import { say, sayNotes } from "../say";
import { changesText, stepText } from "../update-text";

interface Flags extends ReadingFlags, FromFlags {
  admissions?: string;
  occupancy?: string;
  census?: string;
  open?: string[];
  ordered?: string[];
  built?: string[];
  orderedOn?: Record<string, string>;
  raiseCare?: number;
  raiseWaste?: number;
  grid?: number;
  triggers: boolean;
  spentCare?: number;
  spentWaste?: number;
  preview?: boolean;
  gap?: number;
  timeLimit?: number;
  seed?: number;
  threads?: number;
  outStudy?: string;
  outChanges?: string;
  out?: string;
}

const datesById = (text: string): Record<string, string> =>
  Object.fromEntries(idList(text).map((pair) => pair.split("=")));
const idList = (text: string): string[] => text.split(",").filter(Boolean);

async function newFile(name: string | undefined): Promise<NewFile | undefined> {
  return name === undefined ? undefined : { name, bytes: await readInputFile(name) };
}

/** The study, following the plan that the flags name. */
async function following(study: Study, flags: Flags): Promise<Study> {
  const { readWholeResult } = await import("@/lib/files/result-file");
  const earlier = await earlierPlan(flags, (file) => readWholeResult(file, study));
  if (!earlier) return study;
  const { plan, horizon } = earlier;
  const periodsOf = ({ startDate, periods, periodDays }: typeof horizon): unknown => [startDate, periods, periodDays];
  const fits = plan.flows.every(({ scenario }) => study.scenarios.some((each) => each.id === scenario));
  if (!fits || !same(periodsOf(horizon), periodsOf(study))) {
    throw new InputError({
      path: flags.from,
      message: "was solved on other periods or scenarios than this study has.",
    });
  }
  const { followedFrom } = await import("@/lib/week/followed");
  return { ...study, followed: followedFrom(study, plan) };
}

function confirmationOf({ open, ordered, built, orderedOn, ...flags }: Flags): Confirmation {
  const spent = { care: flags.spentCare, waste: flags.spentWaste };
  const raise = omitBy({ care: flags.raiseCare, waste: flags.raiseWaste }, isUndefined);
  return validate(confirmationSchema, { open, ordered, built, orderedOn, spent, raise });
}

async function update(file: string, flags: Flags): Promise<void> {
  const { gap, timeLimit, grid, triggers, seed, outStudy, outChanges } = flags;
  if (!outStudy && !flags.preview) throw new InputError("Give --out-study: next week's update starts from that file.");
  const places = [outStudy, outChanges, flags.out].flatMap((out) => (out && !isStream(out) ? placeOf(out) : []));
  if (new Set(places).size < places.length)
    throw new InputError("--out-study, --out-changes and --out must each name a file of its own.");
  const choices = newsOptions(flags);
  const before = await following(await loadStudy(file, flags.encoding), flags);
  const { followed } = before;
  if (outChanges && !followed) throw new InputError("--out-changes needs --from, since the study follows no plan yet.");
  const { readNews } = await import("@/lib/week/read-news");
  const { advance } = await import("@/lib/week/advance");
  const { listChanges } = await import("@/lib/week/changes");
  const { forecastAgain } = await import("@/lib/week/advise");
  const { solveWithTriggers } = await import("@/lib/week/triggers");
  const { followedFrom, sitesFollowed } = await import("@/lib/week/followed");
  const { adviceText } = await import("../advice-text");
  const [admissions, occupancy, census] = await Promise.all(
    [flags.admissions, flags.occupancy, flags.census].map(newFile),
  );
  const files = { admissions, occupancy, census, ...choices };
  const { study: moved, step } = advance(before, await readNews({ study: before, ...files }), confirmationOf(flags));
  const questions = openQuestions(step.questions, flags.confirm);
  sayNotes(step.notes);
  say(stepText(step));
  if (flags.preview) {
    say(questions.map((question) => `Question "${nameOfQuestion(question)}": ${describeNotice(question)}`));
    return writeResult(asJson({ ...step, questions }), flags.out);
  }

  assertConfirmed(questions);
  const settings = validate(solveSettingsSchema, { gap, timeLimit, grid, triggers });
  const { study, result } = await withThreads(flags.threads, async (runner) => {
    const forecast = await forecastAgain(moved, { runner }, seed);
    sayNotes(forecast.notices);
    return { study: forecast.study, result: await solveWithTriggers(forecast.study, settings, { runner }) };
  });
  const plan = planIn(result);
  const earlier = followed && { ...followed, id: followed.plan, open: sitesFollowed(before)! };
  const changes = earlier && plan && listChanges({ study: before, plan: earlier }, { study, plan });
  const others: [string, string][] = [
    [outStudy!, asJson(plan ? { ...study, followed: followedFrom(study, plan) } : study)],
  ];
  if (changes && outChanges) others.push([outChanges, asJson(changes)]);
  await writeResult(asJson(result), flags.out, others);
  sayNotes([...result.warnings, ...result.diagnosis]);
  say([...(changes ? changesText(changes) : []), ...adviceText(study, result)]);
  if (result.status === "infeasible") process.exitCode = EXIT.infeasible;
  else if (!plan) throw new Error("The time limit came before the first plan. Solve the new study with more time.");
}

const alsoOut = (flag: string, what: string): Option => new Option(`${flag} <file>`, what).argParser(outFile);

export function registerUpdate(program: Command): void {
  const notInPreview = (option: Option): Option => option.conflicts("preview");
  const command = program
    .command("update")
    .description("the weekly update: move a study on to its new admissions, forecast, and solve from the last plan")
    .argument("<study>", "last week's study file, with its scenarios")
    .option("--admissions <file>", "read as the study's last admissions file was")
    .option("--census <file>", "patients in bed now, by hospital, by district or in all (default: estimated)")
    .option("--from <result>", "last week's result, if the study follows no plan yet or should follow another")
    .option("--plan <id>", "the plan in it that was followed (default: the recommended one, or the first)")
    .option("--open <ids>", 'all candidates that are open now, with commas; "" for none (default: as planned)', idList)
    .option("--ordered <ids>", "all that are ordered and not yet open, likewise", idList)
    .option("--built <ids>", "any more that are built, and stand by", idList)
    .option("--ordered-on <id=date,...>", "the days of new orders (default: as planned)", datesById)
    .option(
      "--spent-care <amount>",
      "spent from the care budget since the first day (default: as planned)",
      numberFlag(0),
    )
    .option("--spent-waste <amount>", "the same for the waste budget", numberFlag(0))
    .option("--raise-care <amount>", "add this to the care budget", numberFlag(0))
    .option("--raise-waste <amount>", "add this to the waste budget", numberFlag(0))
    .option("--preview", "only say how the study would move on")
    .addOption(notInPreview(new Option("--gap <fraction>", "of the plan (default: 0.01)").argParser(numberFlag(0, 1))))
    .addOption(
      notInPreview(new Option("--grid <n>", "at most 2n options (default: 4)").argParser(integerFlag(1, MAX_GRID))),
    )
    .addOption(notInPreview(new Option("--no-triggers", "do not look for what would change the advice")))
    .addOption(notInPreview(new Option("--time-limit <seconds>", "for the solve").argParser(numberFlag(0.001))))
    .addOption(
      notInPreview(
        new Option("--seed <n>", "of the forecast (default: the study's, or 1)").argParser(integerFlag(0, 2 ** 32 - 1)),
      ),
    )
    .addOption(notInPreview(threadsOption()))
    .addOption(notInPreview(alsoOut("--out-study", "write the updated study here")))
    .addOption(notInPreview(alsoOut("--out-changes", "write what changed here")))
    .addOption(outOption())
    .action(update);
  addNewsFlags(command);
}
