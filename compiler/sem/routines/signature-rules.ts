import { RoutinePart } from "../../model/node-kinds.ts";
import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import { findPart } from "../../model/type-parts.ts";
import { isNimNode } from "../../model/type-queries.ts";
import type { ProcType, Type } from "../../model/types.ts";
import type { Context } from "../context.ts";
import { isGenericRoutine } from "../generics/routine-instances.ts";
import { reportError, warn } from "../reporting.ts";
import { isPattern } from "../types/patterns.ts";
import { checkTypeAllowed } from "../types/validity.ts";
import { signatureOf } from "./routine.ts";

function mentionsNimNode(type: Type): boolean {
  return findPart(type, isNimNode) !== undefined;
}

const experimentalOperators: Readonly<Record<string, string>> = {
  ".": "dotOperators",
  ".()": "dotOperators",
  ".=": "dotOperators",
  "()": "callOperator",
};

export function validateSignature(context: Context, symbol: NimSymbol, node: Node): void {
  const signature = signatureOf(symbol);
  const feature = Object.hasOwn(experimentalOperators, symbol.name.key)
    ? experimentalOperators[symbol.name.key]
    : undefined;
  if (
    feature !== undefined &&
    !context.options.enables(feature.toLowerCase()) &&
    !(feature === "dotOperators" && symbol.kind === "template")
  ) {
    reportError(
      context,
      node.span,
      "SemEnableExperimentalOperator",
      `the overloaded ${symbol.name.text} operator has to be enabled with {.experimental: "${feature}".}`,
    );
  }
  if (symbol.kind === "template" || symbol.kind === "macro") {
    warnAboutUntypedOrder(context, signature, node.at(RoutinePart.parameters));
    return;
  }
  if (symbol.magic === undefined && mentionsNimNode(signature)) symbol.flags |= SymbolFlag.compileTime;
  if (symbol.magic !== undefined || context.root.frozen) return;
  const { result } = signature;
  const resultSpan = node.at(RoutinePart.parameters).children[0]?.span ?? node.span;
  if (result.kind === "typed" || result.kind === "untyped") {
    reportError(
      context,
      resultSpan,
      "SemUnexpectedTypedReturn",
      `return type '${result.kind}' is only valid for macros and templates`,
    );
    signature.result = context.builtins.error;
  } else if (result.kind === "auto" && node.at(RoutinePart.body).kind === "Empty") {
    reportError(
      context,
      resultSpan,
      "SemUnexpectedAutoInForwardDeclaration",
      "return type 'auto' cannot be used in forward declarations",
    );
  } else if (!isPattern(result) && result.kind !== "void" && !checkTypeAllowed(context, resultSpan, result, "result"))
    signature.result = context.builtins.error;
  else if (!isGenericRoutine(symbol) && (!isPattern(result) || result.kind === "static"))
    checkTypeAllowed(context, symbol.span, signature, "proc");
  if (symbol.kind === "converter" && signature.parameters.length !== 1)
    reportError(context, node.span, "SemWrongNumberOfArguments", "a converter takes exactly one argument");
  if (symbol.has(SymbolFlag.noReturn) && result.kind !== "void")
    reportError(context, node.span, "SemNoReturnHasReturn", ".noreturn with return type not allowed");
}

function warnAboutUntypedOrder(context: Context, { parameters }: ProcType, formals: Node): void {
  const typeTrees = formals.children.slice(1).flatMap((group) => group.children.slice(0, -2).map(() => group.at(-2)));
  const first = parameters.findIndex(({ type }) => type?.kind === "untyped");
  const later =
    first < 0
      ? undefined
      : parameters
          .slice(first)
          .find(({ type, value }) => type?.kind !== "untyped" && type?.kind !== "varargs" && value === undefined);
  if (later !== undefined)
    warn(
      context,
      (typeTrees[later.position] ?? later).span,
      "rsemUntypedParamsFollwedByMoreSpecificType",
      "non-untyped param must not appear after an untyped param",
    );
}
