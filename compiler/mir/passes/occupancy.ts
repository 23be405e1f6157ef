import type { Local } from "../entities.ts";
import type { MirBody } from "../mir.ts";
import { definedBy, forEachStatement } from "../walk.ts";
import { type Path, PathBits, pathOf, wholeOf } from "./paths.ts";

/** What is known about the owning locals at one point. Undefined stands for a point that is never reached. */
export interface Occupancy {
  /** The paths that may hold a value. */
  readonly filled: bigint;
  /** The locals that may have been moved from, in whole or in part, since they were last written as a whole. */
  readonly moved: bigint;
}

export function merge(left: Occupancy | undefined, right: Occupancy | undefined): Occupancy | undefined {
  if (left === undefined || right === undefined) return left ?? right;
  return { filled: left.filled | right.filled, moved: left.moved | right.moved };
}

export function isSameOccupancy(left: Occupancy | undefined, right: Occupancy | undefined): boolean {
  return left?.filled === right?.filled && left?.moved === right?.moved;
}

/** Follows each owning local, and each part of one that is stored to or moved from. */
export class OccupancyTracker {
  state: Occupancy | undefined = { filled: 0n, moved: 0n };
  /** False in a body whose locals own nothing, as most do where memory is managed. */
  readonly followsAny: boolean;
  private readonly bits: PathBits;

  constructor(body: MirBody) {
    const paths: Path[] = [];
    const track = (path: Path | undefined): void => {
      if (path?.exact && path.root.lifetime !== undefined) paths.push(path);
    };
    track(body.result && wholeOf(body.result));
    forEachStatement(body.statements, (statement) => {
      const defined = definedBy(statement);
      if (defined !== undefined) track(wholeOf(defined));
      if (statement.kind === "store" || statement.kind === "clear") track(pathOf(statement.target));
      if (statement.kind === "store" && statement.transfer === "move") track(pathOf(statement.value));
    });
    this.followsAny = paths.length > 0;
    this.bits = new PathBits(body, paths);
  }

  /** All that `mayBeFilled` and `mayBeMoved` look at for the path's local. */
  bitsOf(path: Path | undefined): bigint {
    return path === undefined ? 0n : this.bits.inside(wholeOf(path.root));
  }

  /** True for whatever is not followed. */
  mayBeFilled(path: Path | undefined): boolean {
    const bit = path === undefined ? 0n : this.bits.exactly(path);
    return bit === 0n || ((this.state?.filled ?? 0n) & bit) !== 0n;
  }

  mayBeMoved(local: Local): boolean {
    return ((this.state?.moved ?? 0n) & this.bits.exactly(wholeOf(local))) !== 0n;
  }

  /** Something was written to the path, or may have been. */
  fill(path: Path | undefined, isOverwritten = false): void {
    if (path?.root.lifetime === undefined || this.state === undefined) return;
    const whole = isOverwritten && path.exact && path.steps.length === 0 ? this.bits.exactly(path) : 0n;
    this.state = { filled: this.state.filled | this.bits.overlapping(path), moved: this.state.moved & ~whole };
  }

  /** `stale` when the old bits may still be there. */
  empty(path: Path | undefined, bits: "stale" | "zero"): void {
    if (path?.root.lifetime === undefined || !path.exact || this.state === undefined) return;
    const root = this.bits.exactly(wholeOf(path.root));
    const { filled, moved } = this.state;
    this.state = {
      filled: filled & ~this.bits.inside(path),
      moved: bits === "stale" ? moved | root : path.steps.length === 0 ? moved & ~root : moved,
    };
  }
}
