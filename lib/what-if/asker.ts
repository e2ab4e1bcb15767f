import { api, type SolveBody } from "@/lib/api/client";
import { isFinished } from "@/lib/api/schemas";
import { findAnswer, type Question } from "./question";

const RUNS_SEARCHED = 100;

export type StartOptions = Omit<SolveBody, keyof Question>;

/** Follows one changing question about a study, so that only the run for its latest form goes on. */
export class Asker {
  private queue: Promise<unknown> = Promise.resolve();
  private turns = 0;
  private followed: string | undefined;

  /** `author` is who asks: a colleague's run is followed, but never cancelled. */
  constructor(
    private readonly studyId: string,
    private readonly author: string | null,
  ) {}

  /**
   * Resolves to the id of a run that answers the question: a stored one, or a new one if `start` is given.
   * Calls take turns, so that a slow request for an old question cannot undo a newer one; one that is overtaken
   * while it waits resolves to nothing.
   */
  ask(question: Question | undefined, start?: StartOptions): Promise<string | undefined> {
    const turn = ++this.turns;
    const answer = this.queue.then(() => this.answer(question, start, () => turn === this.turns));
    this.queue = answer.catch(() => undefined);
    return answer;
  }

  private async answer(
    question: Question | undefined,
    start: StartOptions | undefined,
    isLatest: () => boolean,
  ): Promise<string | undefined> {
    if (!isLatest() || !(question || this.followed)) return undefined;
    const runs = await api.listRuns(this.studyId, { kind: "solve", limit: RUNS_SEARCHED });
    if (!isLatest()) return undefined;

    const stored = question && findAnswer(runs, question);
    const outdated = runs.find((run) => run.id === this.followed && run !== stored && !isFinished(run));
    // The baseline's own front belongs to the Plan page.
    if (outdated && outdated.createdBy === this.author && (outdated.interactive || outdated.edits.length > 0)) {
      await api.cancelRun(outdated.id);
    }
    const run = stored ?? (question && start && (await api.startSolve(this.studyId, { ...question, ...start })));
    this.followed = run?.id;
    return this.followed;
  }
}
