/** Lanes that each do one thing at a time. A lane that is free starts on the next stage while the others finish theirs. */
import { range } from "es-toolkit";

export class Lanes {
  /** One of them has thrown. */
  failed = false;
  /** Those that take work. Until `openAll`, that is only the first. */
  count = 1;
  /** For each lane, the end of all that it has been given. */
  private ends: Promise<void>[];
  private onOpen?: () => void;
  private readonly opened = new Promise<void>((resolve) => (this.onOpen = resolve));

  constructor(
    most: number,
    private readonly isStopped: () => boolean,
  ) {
    this.ends = range(most).map(() => Promise.resolve());
  }

  openAll(): void {
    this.count = this.ends.length;
    this.onOpen?.();
  }

  /** Each lane takes the next item as it comes free. Resolves when these items and all earlier ones are done. */
  async share<T>(items: Iterator<T>, work: (item: T, lane: number) => Promise<void>): Promise<void> {
    const takeItems = async (lane: number, turn: Promise<unknown>): Promise<void> => {
      try {
        await turn;
        for (let next; lane < this.count && !this.failed && !this.isStopped() && !(next = items.next()).done;)
          await work(next.value, lane);
      } catch (error) {
        this.failed = true;
        throw error;
      }
    };
    const first = takeItems(0, this.ends[0]);
    this.ends = this.ends.map((end, lane) =>
      lane === 0 ? first : takeItems(lane, Promise.all([end, Promise.race([this.opened, first])])),
    );
    await this.finished();
  }

  async finished(): Promise<void> {
    await Promise.all(this.ends);
  }
}
