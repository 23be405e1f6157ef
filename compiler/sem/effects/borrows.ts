import { callKinds } from "../../model/node-kinds.ts";
import type { NimSymbol } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import type { Type } from "../../model/types.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { constantOf } from "../constants/constant-of.ts";
import type { Context } from "../context.ts";
import { containerOf, mutabilityOf } from "../expressions/locations.ts";
import { placeText, reportError } from "../reporting.ts";
import { embeddedTypes } from "../types/recursion.ts";
import { asWrittenByUser, isForeignCode, someNode } from "../walks.ts";

function isView(type: Type | undefined, seen = new Set<Type>()): boolean {
  if (type === undefined || seen.has(type)) return false;
  if (type.kind === "var" || type.kind === "lent" || type.kind === "openArray") return true;
  return (type.kind === "seq" ? [type.element] : embeddedTypes(type)).some((part) => isView(part, seen.add(type)));
}

/** The variable that a view leads into, also behind pointers. */
function lenderOf(node: Node): NimSymbol | undefined {
  if (node.kind === "Sym") return node.symbol;
  const isCall = callKinds.has(node.kind) && node.length > 1 && isView(node.type);
  const inner = ["HiddenAddr", "HiddenDeref", "DerefExpr", "Cast", "Conv", "HiddenStdConv"].includes(node.kind)
    ? node.at(-1)
    : isCall
      ? node.at(1)
      : containerOf(node);
  return inner && lenderOf(inner);
}

/** The expressions that a value's views are made from. */
function borrowedIn(node: Node): Node[] {
  if (!isView(node.type)) return [];
  const parts =
    node.kind === "ObjConstr"
      ? node.children.slice(1)
      : node.kind === "TupleConstr" || node.kind === "Bracket"
        ? node.children
        : undefined;
  return parts === undefined
    ? [node]
    : parts.flatMap((part) => borrowedIn(part.kind === "ExprColonExpr" ? part.at(1) : part));
}

/** A constant lives for ever, and a routine's view leads into its first argument. */
function borrowsConstant(source: Node): boolean {
  const node = asWrittenByUser(source);
  return constantOf(node) !== undefined || (callKinds.has(node.kind) && node.length > 1 && borrowsConstant(node.at(1)));
}

interface Borrow {
  readonly view: NimSymbol;
  readonly lender: NimSymbol;
  readonly source: Node;
  readonly time: number;
}

/** The moments, in the order of the source, at which variables are defined, used and changed. */
class Timeline {
  readonly borrows: Borrow[] = [];
  readonly mutations: { readonly variable: NimSymbol; readonly node: Node; readonly time: number }[] = [];
  readonly lastUse = new Map<NimSymbol, number>();
  /** How many scopes enclose each variable's definition. */
  readonly depth = new Map<NimSymbol, number>();
  readonly pathless: Node[] = [];
  private time = 0;

  record(node: Node, depth: number): void {
    if (isForeignCode(node)) return;
    const start = ++this.time;
    if (node.kind === "Sym") this.lastUse.set(node.symbol, start);
    const isScope = ["BlockStmt", "BlockExpr", "ElifBranch", "Else", "OfBranch", "WhileStmt", "ForStmt"].includes(
      node.kind,
    );
    for (const child of node.kind === "Asgn" || node.kind === "IdentDefs" ? node.children.toReversed() : node.children)
      this.record(child, depth + Number(isScope));
    if (node.kind === "IdentDefs") this.depth.set(node.at(0).symbol, depth);
    const target =
      node.kind === "Asgn" || node.kind === "IdentDefs" || (node.kind === "HiddenAddr" && node.type?.kind === "var")
        ? lenderOf(node.at(0))
        : undefined;
    const isBinding =
      node.kind !== "HiddenAddr" && target !== undefined && isView(node.at(0).type) && node.at(-1).kind !== "Empty";
    if (isBinding) this.bind(target, node.at(-1));
    else if (target !== undefined && node.kind !== "IdentDefs")
      this.mutations.push({ variable: target, node, time: ++this.time });
    // What a loop uses is used again after all that the loop does.
    if (node.kind === "WhileStmt" || node.kind === "ForStmt") {
      for (const [symbol, time] of this.lastUse)
        if (time > start && (this.depth.get(symbol) ?? 0) <= depth) this.lastUse.set(symbol, this.time + 1);
    }
  }

  private bind(view: NimSymbol, value: Node): void {
    for (const source of borrowedIn(value)) {
      const lender = lenderOf(source);
      const index = this.mutations.findIndex(({ node }) => node === source);
      if (index >= 0) this.mutations.splice(index, 1);
      if (lender !== undefined) this.borrows.push({ view, lender, source, time: this.time });
      else if (!borrowsConstant(source)) this.pathless.push(source);
    }
  }
}

/** The rules of views: a view must not outlive what it borrows, nor see it change by another way. */
export function checkBorrows(context: Context, routine: NimSymbol, body: Node): void {
  const timeline = new Timeline();
  timeline.record(body, 0);
  for (const source of timeline.pathless)
    reportError(
      context,
      source.span,
      "SemExpressionCannotBeBorrowed",
      `cannot borrow from ${renderTree(source)}, it is not a path expression`,
    );
  for (const { view, lender, source, time } of timeline.borrows) {
    const [viewName, lenderName] = [view.name.text, lender.name.text];
    const end = view.kind === "result" ? Number.POSITIVE_INFINITY : (timeline.lastUse.get(view) ?? time);
    const mutation = timeline.mutations.find((each) => each.variable === lender && each.time > time && each.time < end);
    const isWritten =
      timeline.mutations.some((each) => each.variable === view && each.time > time) ||
      (view.kind === "result" && view.type?.kind === "var");
    const isImmutable =
      mutabilityOf(source.kind.startsWith("Hidden") && source.kind !== "HiddenDeref" ? source.at(-1) : source) ===
        "immutable" && !isView(lender.type);
    // Assigning the whole variable ends the life of a value that was borrowed directly.
    const isReplaced =
      mutation?.node.kind === "Asgn" &&
      mutation.node.at(0).kind === "Sym" &&
      lender !== view &&
      !someNode(source, ({ kind }) => callKinds.has(kind));
    const isFirstParameter = lender.kind === "param" && lender.position === 0;
    if (
      view.kind === "result" &&
      lender.owner === routine &&
      !isFirstParameter &&
      lender !== view &&
      !timeline.borrows.some((other) => other.view === lender)
    ) {
      reportError(context, source.span, "SemResultMustBorrowFirst", "'result' must borrow from the first parameter");
    } else if (
      isReplaced ||
      ((timeline.depth.get(lender) ?? 0) > (timeline.depth.get(view) ?? 0) && view.kind !== "result")
    ) {
      reportError(
        context,
        view.span,
        "SemBorrowOutlivesSource",
        `'${viewName}' borrows from location '${lenderName}' which does not live long enough`,
      );
    } else if (isWritten && isImmutable) {
      reportError(
        context,
        view.span,
        "SemImmutableBorrowMutation",
        `'${viewName}' borrows from the immutable location '${lenderName}' and attempts to mutate it`,
      );
    } else if (mutation !== undefined && lender !== view) {
      reportError(
        context,
        view.span,
        "SemCannotBorrow",
        `cannot borrow ${viewName}; what it borrows from is potentially mutated\n${placeText(context, mutation.node.span)} the mutation is here`,
      );
    } else if (source.type?.kind === "var" && source.kind === "HiddenAddr" && mutabilityOf(source.at(0)) === "value") {
      reportError(context, source.span, "SemExprHasNoAddress", "expression has no address");
    }
  }
}
