import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { emptyNode, identifierNode, type Node, symbolNode, tree } from "../../model/tree.ts";
import { valueType } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { evaluateConstant, inCompileTimeBlock } from "../constants/evaluate.ts";
import type { Context } from "../context.ts";
import { changed } from "../context.ts";
import { checkExpression, checkValue } from "../expressions/expression.ts";
import { boundClassNamedBy } from "../generics/bound-classes.ts";
import { withoutLiteral } from "../nodes.ts";
import { expandVariablePragmas, isMacroPragma } from "../pragmas/macro-pragmas.ts";
import { parsePragma } from "../pragmas/pragma.ts";
import { applyPragmas } from "../pragmas/symbol-pragmas.ts";
import { fail, illFormed, isFaulty, poisoned, reportError, warn } from "../reporting.ts";
import { noteLifetimeUse } from "../routines/hooks.ts";
import { checkedName, type DeclaredName, declare, defineSymbol, splitName } from "../scopes/declare.ts";
import { isNamed } from "../spelling.ts";
import { annotatedTypeTree } from "../types/annotated-trees.ts";
import { describeType } from "../types/describe.ts";
import { hasEmptyPart, isPattern } from "../types/patterns.ts";
import { checkType } from "../types/type-expressions.ts";
import { checkTypeAllowed, requiresInitialization } from "../types/validity.ts";
import { fitBinding } from "./results.ts";

type VariableKind = "var" | "let";

export function checkVariableSection(context: Context, node: Node): Node {
  const kind = node.kind === "VarSection" ? "var" : "let";
  const statements: Node[] = [];
  let definitions: Node[] = [];
  const flush = (): void => {
    if (definitions.length > 0) statements.push(node.withChildren(definitions));
    definitions = [];
  };
  for (const child of node.children) {
    if (child.kind === "CommentStmt") continue;
    if ((child.kind !== "IdentDefs" && child.kind !== "VarTuple") || child.length < 3) return illFormed(context, child);
    const expansion = expandVariablePragmas(context, node, child);
    if (expansion !== undefined) {
      flush();
      statements.push(expansion);
      continue;
    }
    for (const definition of child.kind === "VarTuple"
      ? checkUnpacking(context, child, kind)
      : checkDefinitions(context, child, kind)) {
      if (!isCompileTime(definition)) definitions.push(definition);
      else {
        flush();
        statements.push(initializeInVm(context, node.withChildren([definition])));
      }
    }
  }
  flush();
  return statements.length === 1 && statements[0] !== undefined
    ? statements[0]
    : tree("StmtList", node.span, statements);
}

function isCompileTime(definition: Node): boolean {
  return !definition.faulty && definition.at(0).kind === "Sym" && definition.at(0).symbol.has(SymbolFlag.compileTime);
}

/** A frozen module is not run again for each program, so there the VM initialises the variable on first use. */
function initializeInVm(context: Context, section: Node): Node {
  const definition = section.at(0);
  if (definition.kind === "IdentDefs" && definition.at(2).kind !== "Empty")
    definition.at(0).symbol.value = definition.at(2);
  // Inside a routine, the section must not run again with each call.
  const remains = context.frame.owner.kind === "module" ? section : emptyNode(section.span);
  if (context.root.frozen || context.unevaluated) return remains;
  const outcome = evaluateConstant(changed(context, { atCompileTime: true }), section);
  return isFaulty(outcome) ? outcome : remains;
}

/** Makes and declares the symbol of a variable, loop variable or caught exception. */
export function defineVariable(
  context: Context,
  name: DeclaredName,
  kind: VariableKind | "forVar",
  type: Type,
): NimSymbol {
  const symbol = defineSymbol(context, name, kind);
  const { owner } = context.frame;
  symbol.type = type;
  if (owner.kind === "module") symbol.flags |= SymbolFlag.global;
  symbol.definition = checkedName(symbol, applyPragmas(context, symbol, name.pragmas));
  if (
    symbol.has(SymbolFlag.compileTime) &&
    !symbol.has(SymbolFlag.hoisted) &&
    owner.routine !== undefined &&
    !context.atCompileTime
  ) {
    const message = "a .compileTime variable in a routine that runs at run time must also be .global";
    reportError(context, name.pragmas[0]?.span ?? symbol.span, "SemIllegalCompileTime", message);
  }
  if (symbol.has(SymbolFlag.hoisted) && context.atCompileTime) symbol.flags |= SymbolFlag.compileTime;
  // In a routine that only runs at compile time, the pragma leaves a local a local.
  else if (owner.routine !== undefined && context.atCompileTime) symbol.flags &= ~SymbolFlag.compileTime;
  if (symbol.name.key === "result" && owner.routine?.result !== undefined && context.scope.own("result").length === 0) {
    warn(context, symbol.span, "ResultShadowed", "Special variable 'result' is shadowed.");
  }
  declare(context, symbol);
  noteLifetimeUse(context, type, symbol.span);
  return symbol;
}

function checkDefinitions(context: Context, node: Node, kind: VariableKind): Node[] {
  const [typeTree, valueTree] = [node.at(-2), node.at(-1)];
  const named = typeTree.kind === "Empty" ? undefined : checkType(context, typeTree);
  const declared =
    named !== undefined && isPattern(named) ? (boundClassNamedBy(context, typeTree)?.type ?? named) : named;
  const names = node.children.slice(0, -2).map(splitName);
  // Each name has its own evaluation of the value, and none of them sees the others.
  const values = names.map(({ pragmas }) => {
    if (valueTree.kind === "Empty") return undefined;
    const inner = pragmas.some((pragma) => isNamed(pragma, "compiletime"))
      ? inCompileTimeBlock(context, node)
      : context;
    return declared === undefined
      ? checkValue(inner, valueTree)
      : fitBinding(inner, declared, checkExpression(inner, valueTree));
  });
  return names.map((name, index) => {
    const value = values[index];
    const isInferred =
      declared === undefined || (isPattern(declared) && value?.type !== undefined && !hasEmptyPart(value.type));
    const written = isInferred ? value?.type : declared;
    if (written === undefined) return illFormed(context, node);
    const isAllowed = checkTypeAllowed(context, value?.span ?? name.name.span, written, kind);
    const symbol = defineVariable(
      context,
      name,
      kind,
      isAllowed ? withoutLiteral(context, written) : context.builtins.error,
    );
    if (value === undefined && isAllowed) checkMayStartEmpty(context, symbol, written);
    const parts = [
      symbolNode(symbol, symbol.span),
      annotatedTypeTree(context, typeTree, written),
      value?.withType(symbol.type) ?? emptyNode(node.span),
    ];
    const definition = node.withChildren(parts);
    symbol.definition =
      name.pragmas.length === 0 ? definition : node.withChildren(parts.with(0, symbol.definition ?? node));
    return isAllowed && written.kind !== "error" ? definition : poisoned(context, definition);
  });
}

function checkMayStartEmpty(context: Context, symbol: NimSymbol, type: Type): void {
  if (symbol.attributes?.imported !== undefined || symbol.has(SymbolFlag.noInit)) return;
  if (symbol.kind === "let")
    reportError(context, symbol.span, "SemLetNeedsInit", "'let' symbol requires an initialization");
  else if (!type.notNil && requiresInitialization(type)) {
    reportError(
      context,
      symbol.span,
      "SemObjectRequiresFieldInitNoDefault",
      `The type '${describeType(context, type)}' requires an initial value`,
    );
  }
}

/** The types of the parts that `count` names take from a value. Undefined after an error. */
export function unpackedTypes(context: Context, node: Node, value: Node, count: number): readonly Type[] | undefined {
  if (isFaulty(value)) return undefined;
  const annotated = node.children.find((name) =>
    splitName(name).pragmas.some((pragma) => isMacroPragma(context, parsePragma(pragma))),
  );
  if (annotated !== undefined) {
    const message =
      "pragmas are disallowed during tuple unpacking assignment, this is a know design issue; as a work around split pragmas and unpacking into two steps.";
    fail(context, annotated, "SemPragmaDisallowedForTupleUnpacking", message);
    return undefined;
  }
  const type = valueType(value.checkedType);
  if (type.kind !== "tuple")
    fail(
      context,
      value,
      "SemTypeKindMismatch",
      `'tuple' expected, but got '${renderTree(value)}' of type '${describeType(context, type)}'`,
    );
  else if (type.elements.length !== count)
    fail(context, node, "SemWrongNumberOfVariables", "wrong number of variables");
  else return type.elements;
  return undefined;
}

/** `let (a, (b, c)) = x`. An inner tuple goes by way of a variable of its own. */
function checkUnpacking(context: Context, node: Node, kind: VariableKind, checkedValue?: Node): Node[] {
  const names = node.children.slice(0, -2);
  const source = node.at(-1);
  const value =
    checkedValue ??
    (node.at(-2).kind === "Empty"
      ? checkValue(context, source)
      : fitBinding(context, checkType(context, node.at(-2)), checkExpression(context, source)));
  const types = unpackedTypes(context, node, value, names.length);
  const inner: (() => Node[])[] = [];
  const symbols = names.map((name, index) => {
    const type = types?.[index] ?? context.builtins.error;
    const isNested = name.kind === "VarTuple";
    checkTypeAllowed(context, name.span, type, kind);
    const symbol = defineVariable(context, splitName(isNested ? identifierNode("_", name.span) : name), kind, type);
    if (isNested) inner.push(() => checkUnpacking(context, name, kind, symbolNode(symbol, name.span)));
    return symbolNode(symbol, name.span);
  });
  const definition = node.withChildren([...symbols, emptyNode(node.span), value]);
  for (const { symbol } of symbols) symbol.definition = definition;
  return [types === undefined ? poisoned(context, definition) : definition, ...inner.flatMap((unpack) => unpack())];
}
