/**
 * Says when a sweep should open more lanes than its first. A new lane needs about as long to start as the first one took
 * to find a point, and needs as much memory. It also slows the first one, unless cores are spare.
 */

/** The questions that are left must seem to take so many times as long as a start. */
const LEAST_STARTS = 3;
/** The first question holds up the others by at most this. */
const LONGEST_START_MS = 10_000;

export class HeadStart {
  private readonly began = Date.now();
  private startMs?: number;
  private answers = 0;
  private timer?: NodeJS.Timeout;
  private hasEnded = false;

  /** The sweep will ask about so many `questions`. */
  constructor(
    private readonly questions: number,
    private readonly onEnd: () => void,
  ) {
    this.endAt(LONGEST_START_MS);
  }

  /** The first lane has a point or an answer. */
  hear(isAnswer: boolean): void {
    this.startMs ??= Date.now() - this.began;
    this.answers += +isAnswer;
    // The question in hand counts too, and the first counts twice, as it is mostly the slowest.
    const [asked, left] = [this.answers + 2, Math.max(1, this.questions - this.answers)];
    this.endAt(this.startMs * (1 + (LEAST_STARTS * asked) / left));
  }

  cancel(): void {
    this.hasEnded = true;
    clearTimeout(this.timer);
  }

  private endAt(milliseconds: number): void {
    if (this.hasEnded) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(this.onEnd, this.began + milliseconds - Date.now());
  }
}
