/** Starting and cancelling runs. These only write to the database, so any app process may call them. */
import type {
  AnalysisRequest,
  ForecastRequest,
  ReplayRequest,
  Run,
  RunKind,
  SolveRequest,
  StudyRecord,
} from "@/lib/api/schemas";
import { db, type Transaction } from "@/lib/db/client";
import type { Author } from "@/lib/db/history";
import { lockLiveStudy } from "@/lib/db/revisions";
import { stopRuns } from "@/lib/db/run-control";
import { getRun } from "@/lib/db/runs";
import { getStudy } from "@/lib/db/studies";
import { type NewRun, draftAnalysis, draftForecast, draftReplay, draftSolve, type Edited, editedFor } from "./drafts";
import { assertRoom, enqueueRun } from "./queue";

/** The run is on the study as it was asked for. A save that comes before it is queued leaves it out of date, as a later one does. */
function starter<Kind extends RunKind, Request extends { channel?: string }, Prepared = undefined>(
  draft: (transaction: Transaction, record: StudyRecord, request: Request, prepared?: Prepared) => Promise<NewRun>,
  prepare?: (record: StudyRecord, request: Request) => Promise<Prepared>,
): (studyId: string, request: Request, author: Author) => Promise<Run<Kind>> {
  return async (studyId, request, author) => {
    const { channel } = request;
    const record = await getStudy(studyId);
    const prepared = await prepare?.(record, request);
    const id = await db().$transaction(async (transaction) => {
      await lockLiveStudy(transaction, studyId);
      const run = await draft(transaction, record, request, prepared);
      if (channel) await stopRuns(transaction, { studyId, channel });
      await assertRoom(transaction, run.interactive);
      return enqueueRun(transaction, { ...run, channel, author });
    });
    return (await getRun(id)) as Run<Kind>;
  };
}

export const startForecast = starter<"forecast", ForecastRequest>((transaction, record, { settings }) =>
  draftForecast(transaction, record, "forecast", settings),
);
export const startBacktest = starter<"backtest", ForecastRequest>((transaction, record, { settings }) =>
  draftForecast(transaction, record, "backtest", settings),
);
export const startSolve = starter<"solve", SolveRequest, Edited>(draftSolve, editedFor);
export const startAnalysis = starter<"analysis", AnalysisRequest>(draftAnalysis);
export const startReplay = starter<"replay", ReplayRequest>(draftReplay);

/** A running run stays so for the moment that its worker takes to stop. A finished one is left as it is. */
export async function cancelRun(id: string): Promise<Run> {
  await db().$transaction((transaction) => stopRuns(transaction, { id }));
  return getRun(id);
}
