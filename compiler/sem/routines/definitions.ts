import { type NodeKind, RoutinePart } from "../../model/node-kinds.ts";
import { isRoutineKind, type NimSymbol, type RoutineKind, SymbolFlag } from "../../model/symbols.ts";
import { type Node, symbolNode, tree } from "../../model/tree.ts";
import { type Context, inFrame, inNewScope, newSymbol, snapshot } from "../context.ts";
import type { Use } from "../expressions/expression.ts";
import { checkGenericBody } from "../generics/definition-check.ts";
import { checkGenericParameters } from "../generics/parameters.ts";
import { finishWaitingInstances, isGenericRoutine } from "../generics/routine-instances.ts";
import { defineMacro } from "../macros/implementation.ts";
import { expandRoutinePragmas } from "../pragmas/macro-pragmas.ts";
import { applyRoutinePragmas } from "../pragmas/routine-pragmas.ts";
import { fail, illFormed, poisoned } from "../reporting.ts";
import { defineRewriteRule } from "../rewriting/rewrite.ts";
import { defineSymbol, splitName } from "../scopes/declare.ts";
import { defineTemplate } from "../templates/expansion.ts";
import { isPattern } from "../types/patterns.ts";
import { checkSignature, newSignature } from "../types/signatures.ts";
import { checkRoutineBody } from "./bodies.ts";
import { declareRoutine } from "./forward.ts";
import { isNested, newRoutineInfo, routineInfo, signatureOf } from "./routine.ts";
import { validateSignature } from "./signature-rules.ts";

// biome-ignore format: a table
const kindOfDefinition: Partial<Record<NodeKind, RoutineKind>> = {
  ProcDef: "proc", FuncDef: "func", MethodDef: "method", ConverterDef: "converter", IteratorDef: "iterator",
  MacroDef: "macro", TemplateDef: "template", Lambda: "proc", Do: "proc",
};

function isAnonymous(node: Node): boolean {
  const name = node.at(RoutinePart.name);
  return node.kind === "Lambda" || node.kind === "Do" || name.kind === "Empty";
}

export function checkRoutineDefinition(context: Context, node: Node, use: Use): Node {
  if (node.length <= RoutinePart.body) return illFormed(context, node);
  const expansion = expandRoutinePragmas(context, node, use);
  if (expansion !== undefined) return expansion;
  const name = node.at(RoutinePart.name);
  const anonymous = isAnonymous(node);
  const kind =
    anonymous && name.kind === "Sym" && isRoutineKind(name.symbol.kind)
      ? name.symbol.kind
      : (kindOfDefinition[node.kind] ?? "proc");
  if (anonymous && kind !== "proc" && kind !== "func" && kind !== "iterator")
    return fail(context, node, "SemIdentExpected", "identifier expected, but found:");
  const pattern = node.at(RoutinePart.pattern);
  if (pattern.kind !== "Empty" && kind !== "template" && kind !== "macro")
    return fail(context, pattern, "SemUnexpectedPattern", "patterns can only be specified on macros and templates");
  const symbol = anonymous
    ? newSymbol(context, kind, ":anonymous", node.span)
    : defineSymbol(context, splitName(name), kind);
  if (anonymous) symbol.flags |= SymbolFlag.anonymous | SymbolFlag.used;
  const errorsBefore = context.sink.errorCount;
  const inner = inFrame(inNewScope(context), symbol);
  const header = checkHeader(inner, symbol, node);
  const routine = anonymous ? symbol : declareRoutine(context, symbol, node);
  const checked = checkImplementation(
    context,
    routine === symbol ? inner : inFrame(inner, routine),
    routine,
    node,
    header.withChildren(header.children.with(RoutinePart.name, symbolNode(routine, name.span))),
  );
  if (pattern.kind !== "Empty") defineRewriteRule(context, routine, pattern);
  const definition = anonymous ? tree("Lambda", node.span, checked.children, routine.type) : checked;
  return context.sink.errorCount > errorsBefore ? poisoned(context, definition) : definition;
}

function isUntyped({ type }: NimSymbol): boolean {
  return type !== undefined && (type.kind === "varargs" ? type.element : type).kind === "untyped";
}

/** Gives the symbol its signature and pragmas, and the definition its checked parameters. */
function checkHeader(context: Context, symbol: NimSymbol, node: Node): Node {
  const signature = newSignature(context, symbol.kind === "iterator");
  signature.routine = symbol;
  symbol.type = signature;
  symbol.routine = newRoutineInfo(context);
  symbol.definition = node;
  context.library.headers.set(symbol, node);
  const { generics } = symbol.routine;
  generics.push(...checkGenericParameters(context, node.at(RoutinePart.generics), symbol));
  const formals = checkSignature(context, node.at(RoutinePart.parameters), signature, { routine: symbol, generics });
  if (symbol.kind === "iterator") signature.convention = symbol.has(SymbolFlag.anonymous) ? "closure" : "inline";
  if (symbol.kind === "func") signature.effects = { noSideEffect: true };
  const pragmas = applyRoutinePragmas(context, symbol, node.at(RoutinePart.pragmas));
  validateSignature(context, symbol, node);
  const mayTakeTrees = symbol.magic !== undefined || symbol.kind === "template" || symbol.kind === "macro";
  symbol.routine.takesUntyped = mayTakeTrees && signature.parameters.some(isUntyped);
  const isGeneric = generics.length > 0 || symbol.kind === "template";
  return node.withChildren(
    node.children
      .with(RoutinePart.parameters, isGeneric ? node.at(RoutinePart.parameters) : formals)
      .with(RoutinePart.pragmas, pragmas),
  );
}

/** Checks the body now, or keeps it for later. */
function checkImplementation(outer: Context, context: Context, routine: NimSymbol, source: Node, header: Node): Node {
  const { library } = context;
  const body = source.at(RoutinePart.body);
  const hasBody = body.kind !== "Empty" || routine.attributes?.borrows === true;
  const isProvided =
    routine.magic !== undefined ||
    routine.attributes?.imported !== undefined ||
    routine.attributes?.forbidden !== undefined;
  routine.definition = header;
  if (routine.kind === "template" || routine.kind === "macro" || isGenericRoutine(routine))
    library.definitions.set(routine, { context: snapshot(outer), node: source });
  if (routine.attributes?.exportedToTarget && !isGenericRoutine(routine) && hasBody && !outer.atCompileTime)
    outer.root.exportedToTarget.push(routine);
  if (!hasBody && !isProvided && !routine.attributes?.isPragma) {
    routine.flags |= SymbolFlag.forward;
    // Its body may turn out to need an environment, and by then its type is in use.
    if (isNested(routine) && !signatureOf(routine).explicitConvention && routine.kind !== "iterator")
      signatureOf(routine).convention = "closure";
    return header;
  }
  routine.flags &= ~SymbolFlag.forward;
  if (routine.kind === "template") defineTemplate(outer, routine);
  else if (routine.kind === "macro") defineMacro(outer, routine);
  else if (isGenericRoutine(routine)) {
    if (!context.root.frozen) checkGenericBody(context, routine, body);
    finishWaitingInstances(outer, routine, signatureOf(routine).parameters);
  } else if (hasBody && !isProvided) {
    if (!mayWait(outer, routine)) return checkRoutineBody(context, routine, header);
    routineInfo(routine).bodyPending = true;
    library.definitions.set(routine, { context: snapshot(context), node: header });
  }
  return header;
}

/** Most of the library is never called, so its bodies are checked on first use. */
function mayWait(context: Context, routine: NimSymbol): boolean {
  return (
    context.root.frozen &&
    context.scope === context.module.scope &&
    !routine.has(SymbolFlag.anonymous) &&
    !isPattern(signatureOf(routine).result)
  );
}
