/** From a request to a run that is ready to queue. What can be refused is refused here, before any wait. */
import type {
  AnalysisRequest,
  ForecastRequest,
  ReplayRequest,
  RunKind,
  SolveOutput,
  SolveRequest,
  StudyRecord,
} from "@/lib/api/schemas";
import { basesOf } from "@/lib/db/bases";
import { db, json, type Transaction } from "@/lib/db/client";
import { found } from "@/lib/db/errors";
import type { Prisma } from "@/lib/db/generated/client";
import { beforeUpdate } from "@/lib/db/history";
import { readSnapshot, storeSnapshot } from "@/lib/db/snapshots";
import { InputError } from "@/lib/errors";
import { dayAfter } from "@/lib/forecast/history";
import { assertFirstDayStays } from "@/lib/forecast/input";
import { forecastInput } from "@/lib/forecast/scenarios";
import { planIn } from "@/lib/model/result";
import { carrySites } from "@/lib/model/earlier-sites";
import { sitesFollowed } from "@/lib/week/followed";
import { checkReplay } from "@/lib/week/replay/real-demand";
import { offThread } from "@/lib/runtime/off-thread";
import type { Edit } from "@/lib/study/edits";
import { MAX_COLUMNS } from "@/lib/study/model-size";
import { assertSolvable } from "@/lib/study/readiness";
import type { Study } from "@/lib/study/schema";
import { applyEditsTask } from "./edits-task";

export type NewRun = Prisma.RunUncheckedCreateInput;

/** A run on the study as it is now, seen as `input`. */
async function draftOn(
  transaction: Transaction,
  { id, revision, study }: StudyRecord,
  kind: RunKind,
  settings: object,
  input = study,
): Promise<NewRun> {
  return {
    studyId: id,
    studyRevision: revision,
    kind,
    settings: json(settings),
    inputHash: await storeSnapshot(transaction, input),
    week: input.startDate,
    basis: basesOf(study)[kind],
    edits: [],
    baseline: true,
    interactive: false,
  };
}

export function draftForecast(
  transaction: Transaction,
  record: StudyRecord,
  kind: "forecast" | "backtest",
  requested?: ForecastRequest["settings"],
): Promise<NewRun> {
  const { admissions, settings } = forecastInput(record.study, requested);
  if (kind === "forecast") assertFirstDayStays(record.study, dayAfter(admissions));
  return draftOn(transaction, record, kind, settings);
}

async function stayingClose(
  transaction: Transaction,
  studyId: string,
  { runId, planId }: NonNullable<SolveRequest["from"]>,
  input: Study,
): Promise<Pick<NewRun, "sourceRunId" | "sourcePlanId" | "fromSites">> {
  const run = await transaction.run.findUnique({
    where: { id: runId, studyId, kind: "solve" },
    select: { output: true },
  });
  const output = run?.output as SolveOutput | null | undefined;
  const plan = output && planIn(output, planId);
  if (!output || !plan) throw new InputError({ path: "from", message: "names no plan of this study" });
  return { sourceRunId: runId, sourcePlanId: plan.id, fromSites: carrySites(plan.open, output.horizon, input) };
}

/** A study as a what-if's edits leave it. */
export interface Edited {
  edits: Edit[];
  input: Study;
}

/** It waits its turn on a thread, so it must not be called inside a transaction. */
export async function editedFor({ id: studyId, study }: StudyRecord, request: SolveRequest): Promise<Edited> {
  const { whatIfId: id } = request;
  const whatIf = id ? found(await db().whatIf.findUnique({ where: { id, studyId, deleted: false } })) : undefined;
  const edits = request.edits ?? (whatIf?.edits as Edit[] | undefined) ?? [];
  return { edits, input: edits.length > 0 ? await offThread(applyEditsTask, { study, edits }) : study };
}

export async function draftSolve(
  transaction: Transaction,
  record: StudyRecord,
  request: SolveRequest,
  { edits, input }: Edited = { edits: [], input: record.study },
): Promise<NewRun> {
  const { settings, whatIfId, hintsFrom, from, interactive = false } = request;
  if (from && hintsFrom) throw new InputError({ path: "from", message: "cannot be given with hintsFrom" });
  // It may have been deleted while its edits were applied.
  const whatIf = whatIfId && found(await transaction.whatIf.findUnique({ where: { id: whatIfId, deleted: false } }));
  assertSolvable(input);
  return {
    ...(await draftOn(transaction, record, "solve", settings, input)),
    edits: json(edits),
    whatIfId,
    interactive,
    baseline: edits.length === 0 && !whatIf && !interactive,
    sourceRunId: hintsFrom?.runId,
    sourcePlanId: hintsFrom?.planId,
    ...(!hintsFrom &&
      input.followed && {
        sourceRunId: input.followed.run,
        sourcePlanId: input.followed.plan,
        fromSites: sitesFollowed(input),
      }),
    ...(from && (await stayingClose(transaction, record.id, from, input))),
  };
}

export async function draftAnalysis(
  transaction: Transaction,
  record: StudyRecord,
  { settings, plan }: AnalysisRequest,
): Promise<NewRun> {
  if (!plan) {
    if (settings.kind !== "sensitivity") throw new InputError({ path: "plan", message: "is missing" });
    assertSolvable(record.study, MAX_COLUMNS.whole);
    return draftOn(transaction, record, "analysis", settings);
  }
  const { edits, input, ...solve } = found(
    await transaction.run.findUnique({
      where: { id: plan.runId, studyId: record.id, plans: { some: { id: plan.planId } } },
      select: {
        studyId: true,
        studyRevision: true,
        inputHash: true,
        week: true,
        input: true,
        basis: true,
        edits: true,
        whatIfId: true,
        baseline: true,
      },
    }),
  );
  assertSolvable(await readSnapshot(input), MAX_COLUMNS.whole);
  return {
    ...solve,
    kind: "analysis",
    settings: json(settings),
    edits: json(edits as Edit[]),
    interactive: false,
    sourceRunId: plan.runId,
    sourcePlanId: plan.planId,
  };
}

/** A study that has been updated is replayed as it stood in that week, where its history has that. */
export async function draftReplay(
  transaction: Transaction,
  record: StudyRecord,
  { settings }: ReplayRequest,
): Promise<NewRun> {
  const { id, study } = record;
  const wasThere = study.ledger?.some(({ from }) => from === settings.from);
  const then = wasThere
    ? await beforeUpdate(transaction, id, ({ startDate }) => startDate === settings.from)
    : undefined;
  const input = then ? { ...then.study, admissions: study.admissions } : study;
  checkReplay(input, settings);
  return draftOn(transaction, record, "replay", settings, input);
}
