/** A typed array that can be pushed to. Millions of numbers in a plain array would take several times the memory. */
export class GrowingArray<T extends Float64Array | Int32Array> {
  length: number;
  /** Has room to spare after `length`. */
  items: T;

  constructor(
    private readonly Type: new (length: number) => T,
    first: ArrayLike<number>,
  ) {
    this.length = first.length;
    this.items = new Type(first.length + 16);
    this.items.set(first);
  }

  push(value: number): void {
    if (this.length === this.items.length) {
      const larger = new this.Type(2 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = value;
  }

  toTyped(): T {
    return this.items.slice(0, this.length) as T;
  }
}
