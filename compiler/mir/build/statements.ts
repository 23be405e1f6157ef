import { callKinds, routineDefinitionKinds } from "../../model/node-kinds.ts";
import { SymbolFlag } from "../../model/symbols.ts";
import { type Node, tree } from "../../model/tree.ts";
import { isCompileTimeOnly, isVoid, objectBehind } from "../../model/type-queries.ts";
import { required } from "../../source/internal-error.ts";
import { type Expression, isPlace } from "../expressions.ts";
import { branchSwitch, ownerOfDiscriminator } from "../generated/type-routines.ts";
import { isCursor } from "../lifetimes.ts";
import { recast } from "../make.ts";
import type { Emit, EmitPart } from "../statements.ts";
import { asPlace } from "../walk.ts";
import type { Builder } from "./builder.ts";
import { lowerBlock, lowerCase, lowerIf, lowerJump, lowerWhile } from "./control-flow.ts";
import { lowerAs } from "./conversions.ts";
import { lowerFinally, lowerRaise, lowerTry } from "./exceptions.ts";
import { lowerExpression } from "./expressions.ts";
import { lowerFor } from "./iterators.ts";
import { pair, placeOperand, valueOperand } from "./order.ts";
import { isTemporary, store } from "./ownership.ts";
import { prepareWrite } from "./places.ts";
import { lowerDefinitions } from "./variables.ts";

/** Takes the expression that ends a branch. Undefined where the construct is a statement. */
export type ResultSink = ((branch: Node) => void) | undefined;

const controlFlowKinds = new Set([
  "IfStmt",
  "IfExpr",
  "CaseStmt",
  "TryStmt",
  "BlockStmt",
  "BlockExpr",
  "WhenStmt",
  "StmtList",
  "StmtListExpr",
  "PragmaBlock",
]);

export function isControlFlow(node: Node): boolean {
  return controlFlowKinds.has(node.kind);
}

function isList(node: Node): boolean {
  return node.kind === "StmtList" || node.kind === "StmtListExpr";
}

/** A pragma block, or a list that a template expanded to, has no scope of its own, so its `defer` covers what follows it too. */
export function containsDefer(list: Node): boolean {
  return list.children.some((child) => child.kind === "Defer" || defersOutward(child));
}

function defersOutward(node: Node): boolean {
  return (isList(node) || node.kind === "PragmaBlock") && containsDefer(node);
}

function flattened(list: Node): Node[] {
  const statements = list.kind === "PragmaBlock" ? [list.at(1)] : list.children;
  return statements.flatMap((child) => (defersOutward(child) ? flattened(child) : [child]));
}

function lowerList(builder: Builder, list: Node, sink: ResultSink): void {
  const statements = containsDefer(list) ? flattened(list) : list.children;
  for (const [index, statement] of statements.entries()) {
    if (statement.kind === "Defer") {
      const rest = tree("StmtList", list.span, statements.slice(index + 1));
      lowerFinally(builder, () => lowerList(builder, rest, sink), statement.at(0));
      return;
    }
    lowerWithResult(builder, statement, index === statements.length - 1 ? sink : undefined);
  }
}

function lowerPragmaBlock(builder: Builder, node: Node, sink: ResultSink): void {
  const before = builder.uncheckedAssign;
  const names = (part: Node): string[] =>
    part.kind === "Ident"
      ? [part.identifier.key]
      : part.kind === "Sym"
        ? [part.symbol.name.key]
        : part.children.flatMap(names);
  builder.uncheckedAssign ||= names(node.at(0)).includes("uncheckedassign");
  lowerWithResult(builder, node.at(1), sink);
  builder.uncheckedAssign = before;
}

export function lowerWithResult(builder: Builder, node: Node, sink: ResultSink): void {
  builder.locate(node);
  switch (node.kind) {
    case "StmtList":
    case "StmtListExpr":
      lowerList(builder, node, sink);
      break;
    case "IfStmt":
    case "IfExpr":
      lowerIf(builder, node.children, sink);
      break;
    case "CaseStmt":
      lowerCase(builder, node, sink);
      break;
    case "TryStmt":
      lowerTry(builder, node, sink);
      break;
    case "BlockStmt":
    case "BlockExpr":
      lowerBlock(builder, node, sink);
      break;
    case "PragmaBlock":
      lowerPragmaBlock(builder, node, sink);
      break;
    case "WhenStmt": {
      const branch = node.children[builder.context.catalog.compileTime ? 0 : 1];
      if (branch !== undefined) lowerWithResult(builder, branch.at(-1), sink);
      break;
    }
    default:
      if (sink === undefined || isVoid(node.type)) lowerSimpleStatement(builder, node);
      else sink(node);
  }
}

export function lowerStatement(builder: Builder, node: Node): void {
  lowerWithResult(builder, node, undefined);
}

function lastOf(node: Node): Node {
  return isList(node) && node.length > 0 ? lastOf(node.at(-1)) : node;
}

/** Entering another branch destroys the fields of the old one. */
function assignDiscriminator(builder: Builder, assignment: Node): void {
  const [access, source] = [assignment.at(0), assignment.at(1)];
  const { context, types } = builder;
  const field = access.at(1).symbol;
  const type = required(objectBehind(access.at(0).checkedType), "object type", access.span);
  const owner = required(ownerOfDiscriminator(type, field), "variant", access.span);
  if (builder.lifetimeOf(owner)?.hooks.destroy !== undefined) {
    const message =
      "Assignment to discriminant for objects with user defined destructor is not supported, object must have default destructor.\nIt is best to factor out piece of object that needs custom destructor into separate object or not use discriminator assignment";
    builder.error(assignment.span, "SemCannotAssignToDiscriminantWithCustomDestructor", message);
  }
  const [place, value] = pair(builder, placeOperand(builder, access), valueOperand(builder, source));
  const object = place.kind === "field" ? place.record : place;
  builder.call(
    branchSwitch(context, owner, field),
    [builder.address(recast(object, types.record(owner))), value],
    "never",
  );
  builder.writes.write(object);
}

function lowerAssignment(builder: Builder, assignment: Node): void {
  const [destination, source] = [assignment.at(0), assignment.at(1)];
  const named = lastOf(destination);
  const symbol = named.kind === "Sym" ? named.symbol : named.kind === "DotExpr" ? named.at(1).symbol : undefined;
  if (symbol?.has(SymbolFlag.discriminator) && named === destination && !builder.uncheckedAssign) {
    assignDiscriminator(builder, assignment);
    return;
  }
  const type = destination.checkedType;
  if (isCompileTimeOnly(type) && type.kind !== "static") return;
  const isShallow = (symbol !== undefined && isCursor(symbol)) || !builder.injectsHooks;
  const lifetime = isShallow ? undefined : builder.lifetimeOf(type);
  const lower = (): Expression => lowerAs(builder, source, type, lifetime !== undefined || !builder.injectsHooks);
  const [target, value] = pair(builder, placeOperand(builder, destination), { lower, use: "value" });
  prepareWrite(builder, target);
  store(builder, asPlace(target), value, lifetime, "assign", source);
}

function lowerEmit(builder: Builder, list: Node, isAssembler: boolean): void {
  const parts = (list.kind === "ArgList" || list.kind === "Bracket" ? list.children : [list]).map((part): EmitPart => {
    if (typeof part.payload === "string") return part.payload;
    const { type } = part;
    if (type?.kind === "typedesc") return { type: builder.types.declared(required(type.base, "type", part.span)) };
    const value = lowerExpression(builder, part);
    builder.writes.write(value);
    if (value.kind === "local") value.exposed = true;
    return { value };
  });
  const statement: Emit = { kind: "emit", isAssembler, parts, span: list.span };
  const hasSection = typeof parts[0] === "string" && /^\s*\/\*[A-Z]+SECTION\*\//.test(parts[0]);
  builder.writes.writeAnything();
  if (
    builder.counted &&
    !isAssembler &&
    (hasSection || builder.frame.routine === undefined) &&
    (hasSection || builder.atModuleScope)
  ) {
    builder.contributions.topLevelEmits.push(statement);
  } else {
    builder.emit(statement);
  }
}

function lowerSimpleStatement(builder: Builder, node: Node): void {
  const operand = node.children[0]?.kind === "Empty" ? undefined : node.children[0];
  switch (node.kind) {
    case "VarSection":
    case "LetSection":
      lowerDefinitions(builder, node);
      break;
    case "Asgn":
    case "FastAsgn":
      lowerAssignment(builder, node);
      break;
    case "WhileStmt":
      lowerWhile(builder, node);
      break;
    case "ForStmt":
      lowerFor(builder, node);
      break;
    case "BreakStmt":
    case "ContinueStmt":
      lowerJump(builder, node);
      break;
    case "ReturnStmt":
      if (operand !== undefined) lowerStatement(builder, operand);
      builder.jump(required(builder.frame.returnLabel, "routine to return from", node.span));
      break;
    case "YieldStmt":
      required(builder.frame.onYield, "iterator to yield from", node.span)(operand);
      break;
    case "RaiseStmt":
      lowerRaise(builder, operand);
      break;
    case "Defer":
      builder.scope(() => lowerStatement(builder, node.at(0)));
      break;
    case "AsmStmt":
      lowerEmit(builder, node.at(1), true);
      break;
    case "Pragma":
      builder.frame.checks = node.checks ?? builder.frame.checks;
      for (const pragma of node.children) {
        const name = pragma.kind === "ExprColonExpr" ? pragma.at(0) : undefined;
        if (name?.kind === "Ident" && name.identifier.key === "emit") lowerEmit(builder, pragma.at(1), false);
      }
      break;
    case "DiscardStmt":
      if (operand !== undefined) discard(builder, operand);
      break;
    default:
      if (callKinds.has(node.kind) || (!isVoid(node.type) && !routineDefinitionKinds.has(node.kind)))
        discard(builder, node);
  }
}

function discard(builder: Builder, node: Node): void {
  if (isVoid(node.type) && !callKinds.has(node.kind)) {
    lowerStatement(builder, node);
    return;
  }
  const value = lowerExpression(builder, node);
  // The read counts: it keeps an earlier use from being the last.
  if (isPlace(value) && value.type.kind !== "void" && !isTemporary(value)) builder.emit({ kind: "use", place: value });
}
