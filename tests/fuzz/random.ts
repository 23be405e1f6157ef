/** The choices behind one input. They depend only on the seed and the input's number, so any input can be made again. */
export class Random {
  private state: number;

  constructor(seed: number, index: number) {
    this.state = seed;
    this.state = this.next() ^ index;
  }

  /** From 0 to `bound - 1`. */
  below(bound: number): number {
    return Math.floor((this.next() / 2 ** 32) * bound);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)] as Item;
  }

  /** From 1 to `most`, with each order of magnitude equally likely. */
  size(most: number): number {
    return Math.floor((most + 1) ** (this.next() / 2 ** 32));
  }

  private next(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (bits ^ (bits >>> 16)) >>> 0;
  }
}
