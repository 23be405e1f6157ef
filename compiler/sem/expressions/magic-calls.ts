import { basename } from "node:path";
import { layoutOf } from "../../model/layout.ts";
import type { NimSymbol } from "../../model/symbols.ts";
import { integerNode, type Node, tree } from "../../model/tree.ts";
import { objectBehind, ordinalBounds, representationOf, withoutDistinct } from "../../model/type-queries.ts";
import { ignoreStyle } from "../../source/identifier.ts";
import { encodeUtf8 } from "../../source/span.ts";
import { floatConstant, ordinalConstant } from "../constants/conversions.ts";
import { evaluateConstant } from "../constants/evaluate.ts";
import { foldCall } from "../constants/fold.ts";
import type { Context } from "../context.ts";
import { booleanNode, integerLiteral, subjectType, textNode } from "../nodes.ts";
import { checksSwitchedBy } from "../pragmas/options.ts";
import { fail, isFaulty, traceOf } from "../reporting.ts";
import { describeType } from "../types/describe.ts";
import { commonAncestor, completeDeeply, inheritsFrom } from "../types/objects.ts";
import { isPattern } from "../types/patterns.ts";
import { requiresInitialization } from "../types/validity.ts";
import { mutabilityOf } from "./locations.ts";
import { checkLocals } from "./type-queries.ts";
import { checkTypeTrait } from "./type-traits.ts";

/** Replaces the resolved call of a magic by its value, where the checker knows that. */
export function completeMagicCall(context: Context, routine: NimSymbol, call: Node): Node {
  const { magic } = routine;
  switch (magic) {
    case "Low":
    case "High":
    case "Len":
      return boundOfType(context, magic, call) ?? foldCall(context, magic, call) ?? call;
    case "SizeOf":
    case "AlignOf":
      return sizeOfType(context, magic, call);
    case "TypeTrait":
      return checkTypeTrait(context, routine, call);
    case "Locals":
      return checkLocals(context, call);
    case "InstantiationInfo":
      return instantiationInfo(context, call);
    case "CompileOption":
      return compileOption(context, call);
    case "Of":
      return checkOf(context, call);
    case "Default":
      if (!requiresInitialization(call.checkedType) || context.module.frozen) return call;
      return fail(
        context,
        call,
        "SemObjectRequiresFieldInit",
        `The '${describeType(context, call.type)}' type doesn't have a valid default value`,
      );
    case "PrivateAccess": {
      let type = subjectType(call.at(1));
      while (type.kind === "ptr" || type.kind === "ref") type = type.base;
      const opened =
        type.kind === "generic"
          ? (context.library.pointees.get(type.declaration) ?? type.declaration)
          : objectBehind(type);
      if (opened !== undefined) context.scope.openedTypes = [...(context.scope.openedTypes ?? []), opened];
      return tree("Empty", call.span);
    }
    default:
      return (magic && foldCall(context, magic, call)) ?? call;
  }
}

function boundOfType(context: Context, magic: "Low" | "High" | "Len", call: Node): Node | undefined {
  const subject = subjectType(call.at(1));
  const type = subject.kind === "array" ? subject.index : subject;
  const range = withoutDistinct(type);
  if (range.kind === "range" && typeof range.low === "number")
    return floatConstant(Number(magic === "Low" ? range.low : range.high), type, call.span);
  const bounds = ordinalBounds(type);
  if (bounds === undefined)
    return magic === "Low" && mutabilityOf(call.at(1)) !== "value" ? integerLiteral(context, 0n, call.span) : undefined;
  if (magic === "Len") return integerLiteral(context, bounds.high - bounds.low + 1n, call.span);
  const value = magic === "Low" ? bounds.low : bounds.high;
  const result = subject.kind === "array" && type.kind === "range" && type.symbol === undefined ? type.base : type;
  return result.kind === "int" && result.name === "int"
    ? integerLiteral(context, value, call.span)
    : ordinalConstant(value, result, call.span);
}

/** The size of an imported type is left to the C compiler. */
function sizeOfType(context: Context, magic: "SizeOf" | "AlignOf", call: Node): Node {
  const type = subjectType(call.at(1));
  if (isPattern(type))
    return fail(context, call, "SemTIsNotAConcreteType", `'${describeType(context, type)}' is not a concrete type`);
  if (!completeDeeply(context, type))
    return fail(context, call, "SemIllegalRecursion", `illegal recursion in type '${describeType(context, type)}'`);
  const layout = layoutOf(type, context.builtins.int.bits);
  return layout === undefined
    ? call
    : integerNode(BigInt(magic === "SizeOf" ? layout.size : layout.alignment), call.span, context.builtins.int);
}

function instantiationInfo(context: Context, call: Node): Node {
  const [index, fullPaths] = [evaluateConstant(context, call.at(1)), evaluateConstant(context, call.at(2))];
  if (isFaulty(index) || isFaulty(fullPaths)) return isFaulty(index) ? index : fullPaths;
  const span = traceOf(context).at(Number(index.integer))?.span ?? call.span;
  const path = encodeUtf8(fullPaths.integer === 0n ? basename(span.file.path) : span.file.path);
  const number = (value: number): Node => integerNode(BigInt(value), call.span, context.builtins.int);
  return tree(
    "TupleConstr",
    call.span,
    [textNode(context, path, call.span), number(span.line), number(span.column)],
    call.type,
  );
}

function compileOption(context: Context, call: Node): Node {
  const values = call.children.slice(1).map((operand) => evaluateConstant(context, operand));
  const faulty = values.find(isFaulty);
  if (faulty !== undefined) return faulty;
  const [name = "", argument] = values.map(({ text }) => ignoreStyle(text));
  const { checks, notes } = context.options.current;
  const switched = checksSwitchedBy(name);
  if (switched !== undefined)
    return booleanNode(
      context,
      switched.every((check) => checks[check]),
      call.span,
    );
  if (name === "hints" || name === "warnings") return booleanNode(context, notes[name], call.span);
  const setting = context.compilation.request.settings.options.get(name);
  if (setting !== undefined) return booleanNode(context, ignoreStyle(setting) === (argument ?? "on"), call.span);
  return fail(context, call, "SemCompilerOptionInvalid", `Invalid command line option - ${values[0]?.text}`);
}

function checkOf(context: Context, call: Node): Node {
  const [given, tested] = [call.at(1).checkedType, subjectType(call.at(2))];
  const [actual, wanted] = [objectBehind(representationOf(given)), objectBehind(tested)];
  if (actual === undefined || wanted === undefined)
    return fail(context, call, "SemExpectedObjectForOf", "'of' takes object types");
  if (inheritsFrom(actual, wanted) || inheritsFrom(wanted, actual)) return call;
  if (commonAncestor(actual, wanted) !== undefined) return booleanNode(context, false, call.span);
  return fail(context, call, "SemCannotBeOfSubtype", `'${describeType(context, given)}' cannot be of this subtype`);
}
