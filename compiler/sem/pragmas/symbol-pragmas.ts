import { magicsByName } from "../../model/magics.ts";
import { callKinds } from "../../model/node-kinds.ts";
import { type Attributes, isRoutineKind, type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { type Node, symbolNode, tree } from "../../model/tree.ts";
import { ignoreStyle } from "../../source/identifier.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { constantOf } from "../constants/constant-of.ts";
import { type Context, inNewScope, isTopLevel } from "../context.ts";
import { argumentsOf } from "../expressions/call-completion.ts";
import { conclude, pendingCall, resolve, routinesAmong } from "../expressions/calls.ts";
import { checkValue } from "../expressions/expression.ts";
import { convert } from "../overloads/implicit-conversion.ts";
import { Operand } from "../overloads/operands.ts";
import { fail, reportError, warn } from "../reporting.ts";
import { meaningsOf } from "../scopes/lookup.ts";
import { markUsed } from "../scopes/usage.ts";
import { nameOf, plainName } from "../spelling.ts";
import { isPattern } from "../types/patterns.ts";
import { checkGuard } from "./locks.ts";
import {
  invalidPragma,
  listedValues,
  optionalText,
  type Pragma,
  parsePragmas,
  requiredInteger,
  requiredText,
} from "./pragma.ts";
import { isSignaturePragma } from "./routine-pragmas.ts";
import { isStatementPragma } from "./statement-pragmas.ts";

type Subject = "routine" | "expander" | "variable" | "const" | "type" | "field" | "param" | "enumField";

interface Rule {
  readonly on: readonly Subject[];
  apply(context: Context, symbol: NimSymbol, pragma: Pragma): void;
}

function subjectOf({ kind }: NimSymbol): Subject {
  if (kind === "template" || kind === "macro") return "expander";
  if (isRoutineKind(kind)) return "routine";
  return kind === "const" || kind === "type" || kind === "field" || kind === "param" || kind === "enumField"
    ? kind
    : "variable";
}

function flag(bits: number, ...on: Subject[]): Rule {
  return {
    on,
    apply(_, symbol): void {
      symbol.flags |= bits;
    },
  };
}

function attribute(read: (context: Context, pragma: Pragma, symbol: NimSymbol) => Attributes, ...on: Subject[]): Rule {
  return {
    on,
    apply(context, symbol, pragma): void {
      symbol.attributes = { ...symbol.attributes, ...read(context, pragma, symbol) };
    },
  };
}

function libraryOf(context: Context, pragma: Pragma, symbol: NimSymbol): Attributes {
  const [value] = pragma.values;
  const checked =
    value !== undefined && isRoutineKind(symbol.kind) ? checkValue(inNewScope(context), value) : undefined;
  const isAddress =
    checked !== undefined && checked.type?.kind === "pointer" && callKinds.has(checked.kind) && checked.length > 1;
  if (isAddress || (checked?.type?.kind === "string" && constantOf(checked) === undefined))
    return { computedDynlib: checked };
  return checked?.faulty ? {} : { dynlib: optionalText(context, pragma) ?? "" };
}

/** For pragmas that only advise an optimiser, or that another part of the checker reads. */
function accepted(...on: Subject[]): Rule {
  return { on, apply: () => undefined };
}

function externalName(context: Context, pragma: Pragma, symbol: NimSymbol): string {
  const own = plainName(symbol.name).text;
  const pattern = optionalText(context, pragma);
  if (pattern === undefined) return symbol.attributes?.externalName ?? own;
  return pattern.replace(/\$(1|#|\$)/g, (_, what) => (what === "$" ? "$" : own));
}

function powerOfTwo(context: Context, pragma: Pragma): number | undefined {
  const value = requiredInteger(context, pragma);
  if (value === undefined || (value > 0 && (value & (value - 1)) === 0)) return value;
  reportError(context, pragma.node.span, "SemAlignRequiresPowerOfTwo", "power of two expected");
  return undefined;
}

const linked: Subject[] = ["routine", "variable", "const", "type", "field"];
const everything: Subject[] = [...linked, "expander", "param", "enumField"];

// biome-ignore format: a table
const rules: ReadonlyMap<string, Rule> = new Map(Object.entries({
  importc: attribute((context, pragma, symbol) => ({ imported: "importc", externalName: externalName(context, pragma, symbol) }), ...linked),
  importjs: attribute((context, pragma, symbol) => {
    if (context.compilation.request.settings.target !== "js") reportError(context, pragma.node.span, "SemImportjsRequiresJs", "`importjs` pragma requires the JavaScript target");
    return { imported: "importjs", externalName: externalName(context, pragma, symbol) };
  }, ...linked),
  exportc: attribute((context, pragma, symbol) => {
    if (symbol.kind === "var" || symbol.kind === "let" || symbol.kind === "const") context.root.exportedToTarget.push(symbol);
    return { exportedToTarget: true, externalName: externalName(context, pragma, symbol) };
  }, ...linked),
  extern: attribute((context, pragma, symbol) => ({ externalName: externalName(context, pragma, symbol) }), ...linked),
  header: attribute((context, pragma, symbol) => ({
    header: requiredText(context, pragma), noDeclaration: true,
    imported: symbol.attributes?.imported ?? "importc", externalName: symbol.attributes?.externalName ?? plainName(symbol.name).text,
  }), ...linked),
  nodecl: attribute(() => ({ noDeclaration: true }), ...linked),
  dynlib: attribute(libraryOf, "routine", "variable"),
  codegendecl: attribute((context, pragma) => ({ codegenDecl: requiredText(context, pragma) }), "routine", "variable"),
  size: attribute((context, pragma) => ({ size: powerOfTwo(context, pragma) }), "type"),
  align: attribute((context, pragma) => ({ alignment: powerOfTwo(context, pragma) }), "variable", "field", "type"),
  bitsize: attribute((context, pragma) => ({ bitSize: requiredInteger(context, pragma) }), "field"),
  deprecated: attribute((context, pragma) => ({ deprecated: optionalText(context, pragma) ?? "" }), ...everything),
  error: attribute((context, pragma) => ({ forbidden: optionalText(context, pragma) ?? "" }), "routine", "expander", "type"),
  borrow: attribute(() => ({ borrows: true }), "routine", "type"),
  explain: accepted("routine", "expander", "type"),
  pragma: attribute(() => ({ isPragma: true }), "expander"),
  guard: attribute((context, pragma, symbol) => ({ guard: checkGuard(context, pragma, symbol) }), "variable", "field"),
  effectsof: attribute((_, pragma, symbol) => ({ effectsOf: [...(symbol.attributes?.effectsOf ?? []), ...listedValues(pragma).map((name) => nameOf(name)?.key ?? "")] }), "routine"),
  magic: { on: ["routine", "expander", "type", "const"], apply(context, symbol, pragma): void {
    symbol.magic = magicsByName.get(nameOf(pragma.values[0] ?? pragma.node)?.text ?? requiredText(context, pragma));
    if (symbol.magic === undefined) reportError(context, pragma.node.span, "SemUnknownMagic", `unknown magic: ${renderTree(pragma.node)}`);
  } },
  global: { on: ["variable"], apply(context, symbol): void {
    symbol.flags |= SymbolFlag.global | (context.frame.owner.kind === "module" && isTopLevel(context) ? 0 : SymbolFlag.hoisted);
  } },
  threadvar: { on: ["variable"], apply(context, symbol): void {
    symbol.flags |= SymbolFlag.global | SymbolFlag.threadLocal | (context.frame.owner.kind === "module" ? 0 : SymbolFlag.hoisted);
  } },
  compiletime: { on: ["routine", "expander", "variable", "const"], apply(_, symbol): void {
    const isVariable = symbol.kind === "var" || symbol.kind === "let";
    if (symbol.kind !== "template" && symbol.kind !== "macro") symbol.flags |= SymbolFlag.compileTime | (isVariable ? SymbolFlag.global : 0);
  } },
  used: flag(SymbolFlag.used, ...everything),
  discardable: flag(SymbolFlag.discardable, "routine", "expander"),
  noreturn: flag(SymbolFlag.noReturn, "routine"),
  noinit: flag(SymbolFlag.noInit, "routine", "variable", "field"),
  cursor: flag(SymbolFlag.cursor, "variable", "field"),
  volatile: flag(SymbolFlag.volatile, "variable"),
  compilerproc: flag(SymbolFlag.compilerProc | SymbolFlag.used, "routine", "variable", "type"),
  nodestroy: flag(SymbolFlag.noDestroy, "routine"),
  asmnostackframe: flag(SymbolFlag.noStackFrame, "routine"),
  base: flag(SymbolFlag.baseMethod, "routine"),
  pure: flag(SymbolFlag.pure, "type"),
  packed: flag(SymbolFlag.packed, "type"),
  union: flag(SymbolFlag.union, "type"),
  bycopy: flag(SymbolFlag.byCopy, "type"),
  byref: flag(SymbolFlag.byRef, "type"),
  acyclic: flag(SymbolFlag.acyclic, "type"),
  incompletestruct: flag(SymbolFlag.incompleteStruct, "type"),
  requiresinit: flag(SymbolFlag.requiresInit, "type", "field", "variable"),
  dirty: flag(SymbolFlag.dirty, "expander"),
  sideeffect: flag(SymbolFlag.sideEffect, "routine", "expander"),
  final: flag(SymbolFlag.final, "type"),
  inheritable: flag(SymbolFlag.inheritable, "type"),
  inject: accepted(...everything), gensym: accepted(...everything),
  intdefine: accepted("const"), strdefine: accepted("const"), booldefine: accepted("const"),
  register: accepted("variable"), noalias: accepted("variable", "param", "field"), shallow: accepted("type"), gcsafe: accepted("type"),
  completestruct: accepted("type"), procvar: accepted("routine"), nosinks: attribute(() => ({ keepsParameters: true }), "routine"), locks: accepted("expander"),
  redefine: accepted("expander"), callsite: attribute(() => ({ reportsAtCallSite: true }), "expander"), enforcenoraises: accepted("routine"),
} satisfies Record<string, Rule>));

/** False when the pragma is none that such a symbol can have. */
export function applySymbolPragma(context: Context, symbol: NimSymbol, pragma: Pragma): boolean {
  const rule = rules.get(pragma.key);
  const isAnonymousLink = symbol.has(SymbolFlag.anonymous) && (pragma.key === "exportc" || pragma.key === "importc");
  if (rule === undefined || !rule.on.includes(subjectOf(symbol)) || isAnonymousLink) return false;
  rule.apply(context, symbol, pragma);
  const { target } = context.compilation.request.settings;
  if (target !== "c" && (pragma.key === "union" || pragma.key === "bitsize")) {
    warn(
      context,
      pragma.node.span,
      "FieldXNotSupported",
      `'${pragma.key}' has no effect on the ${target} target, where fields share no memory`,
    );
  }
  return true;
}

export function isBuiltinPragma(name: string): boolean {
  const key = ignoreStyle(name);
  return rules.has(key) || isSignaturePragma(key) || isStatementPragma(key);
}

/** A pragma that the user defined as a template. It stays in the definition, where macros find it. */
export function checkCustomPragma(context: Context, pragma: Pragma): Node | undefined {
  const templates = (
    meaningsOf(context, pragma.head.kind === "BracketExpr" ? pragma.head.at(0) : pragma.head) ?? []
  ).filter(({ symbol }) => symbol.attributes?.isPragma);
  if (templates.length === 0) return undefined;
  const operands = pragma.values.map(Operand.written);
  const call = { ...pendingCall(context, tree("Call", pragma.node.span, [pragma.head, ...pragma.values])), operands };
  const resolution = resolve(call, templates);
  if (resolution.kind !== "chosen" || resolution.best.symbol === undefined) return conclude(call, resolution);
  const { symbol, signature, passed } = resolution.best;
  markUsed(context, symbol, pragma.node.span);
  for (const operand of operands) operand.accept(context);
  const values = signature.parameters.flatMap((parameter, index) => {
    const { type } = parameter;
    // A view is no value that a constant could hold, so such an argument keeps its own type.
    const converts = type !== undefined && !isPattern(type) && type.kind !== "varargs" && type.kind !== "openArray";
    const given = argumentsOf(passed[index]).map(({ node, isChecked }) =>
      isChecked && converts ? convert(context, type, node) : node,
    );
    return passed[index] === undefined ? (parameter.value ?? []) : given;
  });
  const name = symbolNode(symbol, pragma.head.span);
  return values.length === 0 && pragma.node.kind !== "Call"
    ? name
    : tree(pragma.node.kind === "ExprColonExpr" && values.length === 1 ? "ExprColonExpr" : "Call", pragma.node.span, [
        name,
        ...values,
      ]);
}

/** Pushed pragmas go to the definitions that they suit, and pass over the rest. */
export function pushedPragmas(context: Context, symbol: NimSymbol): Pragma[] {
  const { pragmas } = context.options.current;
  const isLocal = symbol.owner?.kind !== "module" || symbol.has(SymbolFlag.anonymous);
  return pragmas.length === 0 || (isLocal && !isRoutineKind(symbol.kind)) ? [] : parsePragmas(context, pragmas);
}

/** Applies the pragmas of anything but a routine, and gives them as the checked definition keeps them. */
export function applyPragmas(context: Context, symbol: NimSymbol, nodes: readonly Node[]): Node[] {
  const checked = parsePragmas(context, nodes).map((pragma) => {
    if (applySymbolPragma(context, symbol, pragma)) return pragma.node;
    const isCallable = routinesAmong(meaningsOf(context, pragma.head) ?? []).length > 0;
    return (
      checkCustomPragma(context, pragma) ??
      (isCallable && symbol.kind !== "type"
        ? fail(context, pragma.node, "SemCannotAttachPragma", `cannot attach a custom pragma to '${symbol.name.text}'`)
        : invalidPragma(context, pragma))
    );
  });
  for (const pragma of pushedPragmas(context, symbol))
    if (pragma.key !== "dynlib" || symbol.attributes?.imported) applySymbolPragma(context, symbol, pragma);
  return checked;
}
