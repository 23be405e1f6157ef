import { required } from "../../../compiler/source/internal-error.ts";

/** A weight, and a way to make something. It gives undefined where it does not apply. */
export type Choice<Result> = readonly [weight: number, make: () => Result | undefined];

/** Mulberry32. Each program has a stream of its own, so it depends on no other program. */
export class Random {
  private state: number;

  constructor(seed: number, stream: number) {
    this.state = seed;
    this.state = Math.floor(this.fraction() * 2 ** 32) ^ Math.imul(stream, 0x9e3779b1);
  }

  private fraction(): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  /** Both ends are included. */
  between(low: number, high: number): number {
    return low + Math.floor(this.fraction() * (high - low + 1));
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  any<Item>(items: readonly Item[]): Item | undefined {
    return items[this.between(0, items.length - 1)];
  }

  pick<Item>(items: readonly Item[]): Item {
    return required(this.any(items), "item to pick");
  }

  several<Item>(least: number, most: number, make: (index: number) => Item): Item[] {
    return Array.from({ length: this.between(least, most) }, (_, index) => make(index));
  }

  /** Draws by weight until a choice applies. */
  attempt<Result>(choices: readonly Choice<Result>[]): Result | undefined {
    const left = choices.filter(([weight]) => weight > 0);
    while (left.length > 0) {
      let point = this.fraction() * left.reduce((sum, [weight]) => sum + weight, 0);
      const index = left.findIndex(([weight]) => {
        point -= weight;
        return point < 0;
      });
      const result = left.splice(index, 1)[0]?.[1]();
      if (result !== undefined) return result;
    }
    return undefined;
  }

  choose<Result>(choices: readonly Choice<Result>[]): Result {
    return required(this.attempt(choices), "choice that applies");
  }
}
