import { hasFailed, type RunResult, statusOf } from "./result.ts";

export interface Change {
  readonly before: RunResult;
  readonly after: RunResult;
}

export interface Comparison {
  readonly newlyFailing: readonly Change[];
  readonly newlyFixed: readonly Change[];
  /** Any other change of verdict, such as from one failure to another, or to being skipped. */
  readonly changed: readonly Change[];
  readonly onlyBefore: readonly RunResult[];
  readonly onlyAfter: readonly RunResult[];
  readonly unchanged: number;
}

function kindOf({ before, after }: Change): "newlyFailing" | "newlyFixed" | "changed" | "unchanged" {
  const [was, is] = [statusOf(before.verdict), statusOf(after.verdict)];
  if (before.verdict === after.verdict || (was === "passed" && is === "passed")) return "unchanged";
  if (hasFailed(after) && !hasFailed(before)) return "newlyFailing";
  return is === "passed" && was !== "skipped" ? "newlyFixed" : "changed";
}

export function compareResults(earlier: readonly RunResult[], later: readonly RunResult[]): Comparison {
  const earlierById = new Map(earlier.map((result) => [result.id, result]));
  const laterIds = new Set(later.map(({ id }) => id));
  const pairs = later.flatMap((after) => {
    const before = earlierById.get(after.id);
    return before ? [{ before, after }] : [];
  });
  const those = (kind: ReturnType<typeof kindOf>): Change[] => pairs.filter((pair) => kindOf(pair) === kind);
  return {
    newlyFailing: those("newlyFailing"),
    newlyFixed: those("newlyFixed"),
    changed: those("changed"),
    onlyBefore: earlier.filter(({ id }) => !laterIds.has(id)),
    onlyAfter: later.filter(({ id }) => !earlierById.has(id)),
    unchanged: those("unchanged").length,
  };
}
