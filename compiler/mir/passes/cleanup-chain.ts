import type { MirCleanup, Owner } from "../mir.ts";
import type { Occupancy } from "./occupancy.ts";

interface Link {
  readonly owner: Owner;
  /** Of this owner and all before it. */
  readonly bits: bigint;
  readonly cleanup: MirCleanup | undefined;
}

/**
 * What an exception destroys on its way to one handler. From one call to the next, usually only the newest owners
 * change, so the links of the others are kept. Making all anew would take quadratic time in a long routine.
 */
export class CleanupChain {
  private readonly depth: number;
  private readonly links: Link[] = [];
  private state: Occupancy | undefined;

  /** The first `depth` owners outlive the exception. */
  constructor(depth: number) {
    this.depth = depth;
  }

  /** `extend` may depend on nothing in `state` but the bits of its owner. */
  update(
    owners: readonly Owner[],
    state: Occupancy | undefined,
    bitsOf: (owner: Owner) => bigint,
    extend: (owner: Owner, next: MirCleanup | undefined) => MirCleanup | undefined,
  ): MirCleanup | undefined {
    const { links, depth, state: before } = this;
    const changed = state && before ? (state.filled ^ before.filled) | (state.moved ^ before.moved) : -1n;
    const holds = ({ owner, bits }: Link, at: number): boolean => owner === owners[depth + at] && !(bits & changed);
    links.length = links.findLastIndex(holds) + 1;
    for (const owner of owners.slice(depth + links.length)) {
      const last = links.at(-1);
      links.push({ owner, bits: (last?.bits ?? 0n) | bitsOf(owner), cleanup: extend(owner, last?.cleanup) });
    }
    this.state = state;
    return links.at(-1)?.cleanup;
  }
}
