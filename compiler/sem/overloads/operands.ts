import type { Node } from "../../model/tree.ts";
import type { Identifier } from "../../source/identifier.ts";
import { tryConstant } from "../constants/evaluate.ts";
import { type Context, inTrial } from "../context.ts";
import { checkExpression } from "../expressions/expression.ts";
import { acceptTrial } from "../reporting.ts";
import { nameOf, plainName } from "../spelling.ts";

/** One argument of a call. It is checked at most once, and only if some candidate needs its type. */
export class Operand {
  /** As it was written, without its name. */
  readonly source: Node;
  readonly name: Identifier | undefined;
  private result: Node | undefined;
  /** Holds the errors back, while an `untyped` parameter might still take the source instead. */
  private trial: Context | undefined = undefined;
  private constant: Node | "none" | undefined = undefined;

  constructor(source: Node, name: Identifier | undefined, checked: Node | undefined) {
    this.source = source;
    this.name = name;
    this.result = checked;
  }

  static written(node: Node): Operand {
    const name = node.kind === "ExprEqExpr" && node.length === 2 ? nameOf(node.at(0)) : undefined;
    return new Operand(name === undefined ? node : node.at(1), name && plainName(name), undefined);
  }

  /** For an argument that had to be checked before the callee was known. */
  static checked(node: Node): Operand {
    return new Operand(node, undefined, node);
  }

  /** For one whose errors are still held by the trial that checked it. */
  static tried(source: Node, checked: Node, trial: Context): Operand {
    const operand = new Operand(source, undefined, checked);
    operand.trial = trial;
    return operand;
  }

  get checkedSoFar(): Node | undefined {
    return this.result;
  }

  check(context: Context, tentatively = false): Node {
    if (this.result !== undefined) return this.result;
    this.trial = tentatively ? inTrial(context) : undefined;
    this.result = checkExpression(this.trial ?? context, this.source, "argument");
    return this.result;
  }

  /** Its value, for `static` parameters. */
  value(context: Context): Node | undefined {
    this.constant ??= tryConstant(context, this.check(context)) ?? "none";
    return this.constant === "none" ? undefined : this.constant;
  }

  /** Reports what checking it found. */
  accept(context: Context): void {
    if (this.trial !== undefined) acceptTrial(this.trial, context);
    this.trial = undefined;
  }
}
