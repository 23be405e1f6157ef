import type { Node } from "../../model/tree.ts";
import type { Interval } from "../../model/types.ts";
import { required } from "../../source/internal-error.ts";
import type { Expression } from "../expressions.ts";
import { both, either, integer, not } from "../make.ts";
import type { Builder } from "./builder.ts";
import { ordinalOf } from "./constants.ts";
import { lowerAs } from "./conversions.ts";
import { lowerExpression } from "./expressions.ts";
import { lowerStatement, lowerWithResult, type ResultSink } from "./statements.ts";

/** The branches of an `if`, or those that follow the `of` branches of a `case`. */
export function lowerIf(builder: Builder, branches: readonly Node[], sink: ResultSink): void {
  if (branches.length === 0) return;
  // Flat, so that a long chain does not nest deeply.
  const isLong = branches.length > 8;
  const lowerFrom = (index: number, done?: number): void => {
    const branch = branches[index];
    if (branch === undefined) return;
    if (branch.length === 1) {
      lowerWithResult(builder, branch.at(0), sink);
      return;
    }
    const consequent = (): void => {
      lowerWithResult(builder, branch.at(1), sink);
      if (done !== undefined) builder.emit({ kind: "break", label: done });
    };
    builder.branch(
      lowerExpression(builder, branch.at(0)),
      consequent,
      done === undefined ? () => lowerFrom(index + 1) : undefined,
    );
  };
  if (!isLong) {
    builder.scope(() => lowerFrom(0));
    return;
  }
  builder.labelled("block", (done) => {
    for (const index of branches.keys()) lowerFrom(index, done);
  });
}

function intervalsOf(label: Node): Interval[] {
  if (label.kind === "Sym" && label.symbol.kind === "const" && label.symbol.value)
    return intervalsOf(label.symbol.value);
  if (label.kind === "Curly" || label.kind === "Bracket") return label.children.flatMap(intervalsOf);
  const [low, high] = (label.kind === "Range" ? label.children : [label, label]).map((end) =>
    required(ordinalOf(end), "constant label", label.span),
  );
  return low !== undefined && high !== undefined && low <= high ? [{ low, high }] : [];
}

export function lowerCase(builder: Builder, node: Node, sink: ResultSink): void {
  const branches = node.children.slice(1);
  const labelled = branches.filter((branch) => branch.kind === "OfBranch");
  const lowerRest = (): void => lowerIf(builder, branches.slice(labelled.length), sink);
  const selectorType = node.at(0).checkedType;
  const labelsOf = (branch: Node): Node[] => branch.children.slice(0, -1);
  builder.labelled("block", (done) => {
    const value = lowerExpression(builder, node.at(0));
    if (value.type.kind === "int" || value.type.kind === "bool") {
      const cases = labelled
        .map((branch) => ({ branch, labels: labelsOf(branch).flatMap(intervalsOf) }))
        .filter(({ labels }) => labels.length > 0)
        .map(({ branch, labels }) => ({
          labels,
          body: builder.collect(() => lowerWithResult(builder, branch.at(-1), sink)),
        }));
      builder.emit({ kind: "switch", selector: value, cases, otherwise: builder.collect(lowerRest) });
      return;
    }
    const selector = builder.simple(value);
    const matches = (label: Node): Expression => {
      if (label.kind === "Bracket") return label.children.map(matches).reduce(either, integer(builder.types.bool, 0));
      const end = (part: Node): Expression => lowerAs(builder, part, selectorType);
      if (label.kind !== "Range") return builder.test("equal", selector, end(label));
      return both(
        builder.test("lessEqual", end(label.at(0)), selector),
        builder.test("lessEqual", selector, end(label.at(1))),
      );
    };
    for (const branch of labelled) {
      builder.branch(labelsOf(branch).map(matches).reduce(either, integer(builder.types.bool, 0)), () => {
        lowerWithResult(builder, branch.at(-1), sink);
        builder.emit({ kind: "break", label: done });
      });
    }
    lowerRest();
  });
}

export function lowerBlock(builder: Builder, node: Node, sink: ResultSink): void {
  const { targets } = builder.frame;
  builder.jumpable("block", (breakLabel) => {
    targets.push({
      name: node.at(0).kind === "Sym" ? node.at(0).symbol : undefined,
      breakLabel,
      continueLabel: undefined,
    });
    lowerWithResult(builder, node.at(1), sink);
    targets.pop();
  });
}

/** One round of a loop. `prologue` defines the loop's variables. */
export function lowerLoopBody(builder: Builder, body: Node, breakLabel: number, prologue?: () => void): void {
  const { targets } = builder.frame;
  builder.loopDepth++;
  builder.jumpable("block", (continueLabel) => {
    prologue?.();
    targets.push({ name: undefined, breakLabel, continueLabel });
    lowerStatement(builder, body);
    targets.pop();
  });
  builder.loopDepth--;
}

export function lowerWhile(builder: Builder, node: Node): void {
  builder.jumpable("loop", (label) => {
    builder.loopDepth++;
    builder.branch(not(lowerExpression(builder, node.at(0))), () => builder.emit({ kind: "break", label }));
    builder.loopDepth--;
    lowerLoopBody(builder, node.at(1), label);
  });
}

export function lowerJump(builder: Builder, node: Node): void {
  const name = node.children[0]?.kind === "Sym" ? node.at(0).symbol : undefined;
  const { targets } = builder.frame;
  const label =
    node.kind === "ContinueStmt"
      ? targets.findLast(({ continueLabel }) => continueLabel !== undefined)?.continueLabel
      : targets.findLast((target) => name === undefined || target.name === name)?.breakLabel;
  builder.jump(required(label, "block to leave", node.span));
}
