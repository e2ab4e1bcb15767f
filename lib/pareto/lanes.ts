/** Lanes that each do one thing at a time. A lane that is free starts on the next stage while the others finish theirs. */
import { range } from "es-toolkit";

export class Lanes {
  /** One of them has thrown. */
  failed = false;
  /** For each lane, the end of all that it has been given. */
  private ends: Promise<void>[];

  constructor(
    readonly count: number,
    private readonly isStopped: () => boolean,
  ) {
    this.ends = range(count).map(() => Promise.resolve());
  }

  /** Each lane takes the next item as it comes free. Resolves when these items and all earlier ones are done. */
  async share<T>(items: Iterator<T>, work: (item: T, lane: number) => Promise<void>): Promise<void> {
    this.ends = this.ends.map(async (turn, lane) => {
      try {
        await turn;
        for (let next; !this.failed && !this.isStopped() && !(next = items.next()).done;) await work(next.value, lane);
      } catch (error) {
        this.failed = true;
        throw error;
      }
    });
    await this.finished();
  }

  async finished(): Promise<void> {
    await Promise.all(this.ends);
  }
}
