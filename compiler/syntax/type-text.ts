import type { NimSymbol } from "../model/symbols.ts";
import type { Node } from "../model/tree.ts";
import type { DeclaredEffects, ProcType, RangeType, Type } from "../model/types.ts";

export interface TypeTextOptions {
  /** Shows the constant or expression inside a type. */
  readonly renderValue?: (node: Node) => string;
  /** The effects that were inferred for a routine's own type. */
  readonly inferredEffects?: (routine: NimSymbol) => DeclaredEffects | undefined;
}

interface Style extends TypeTextOptions {
  /** Inside the brackets of a generic instance, names come with their module. */
  readonly qualified: boolean;
}

/** A type as messages and `$` spell it: by its name if it has one. */
export function typeToString(type: Type, options: TypeTextOptions = {}): string {
  return named(type, { qualified: false, ...options });
}

/** Like `typeToString`, but looks through the outermost name. */
export function typeStructureToString(type: Type, options: TypeTextOptions = {}): string {
  return structure(type, { qualified: false, ...options });
}

function named(type: Type, style: Style): string {
  if (type.kind === "int" && type.literal !== undefined) return `int literal(${type.literal})`;
  const { symbol, instance } = type.alias ?? type;
  const application = type.kind === "invocation" ? type : instance;
  if (application !== undefined) {
    const inner = { ...style, qualified: true };
    const name = (symbol ?? application.generic.declaration).name.text;
    return `${name}[${application.arguments.map((argument) => genericArgument(argument, inner)).join(", ")}]`;
  }
  if (symbol === undefined) return structure(type, style);
  return style.qualified ? `${symbol.module.name.text}.${symbol.name.text}` : symbol.name.text;
}

function genericArgument(type: Type, style: Style): string {
  if (type.kind === "static" && type.value !== undefined) return value(type.value, style);
  if (type.kind === "parameter") {
    const { owner, name } = type.declaration;
    return owner === undefined ? name.text : `${owner.name.text}.${name.text}`;
  }
  return named(type, style);
}

function value(node: Node, style: Style): string {
  if (style.renderValue !== undefined) return style.renderValue(node);
  return typeof node.payload === "object" ? "..." : String(node.payload);
}

function structure(type: Type, style: Style): string {
  const text = (part: Type): string => named(part, style);
  switch (type.kind) {
    case "int":
      return type.name;
    case "float":
      return type.bits === 32 ? "float32" : "float";
    case "nil":
      return "typeof(nil)";
    case "error":
      return "error type";
    case "enum":
    case "object":
    case "concept":
      return type.symbol?.name.text ?? type.kind;
    case "range":
      return `range ${bounds(type)}(${named(type.base, { ...style, qualified: false })})`;
    case "array": {
      const { index } = type;
      return `array[${index.kind === "range" && index.symbol === undefined ? bounds(index) : text(index)}, ${text(type.element)}]`;
    }
    case "seq":
      return `seq[${named(type.element, { ...style, qualified: false })}]`;
    case "set":
    case "openArray":
    case "varargs":
      return `${type.kind}[${text(type.element)}]`;
    case "uncheckedArray":
      return `UncheckedArray[${text(type.element)}]`;
    case "ref":
    case "ptr":
      return `${type.kind} ${text(type.base)}${type.notNil ? " not nil" : ""}`;
    case "var":
    case "lent":
    case "sink":
    case "distinct":
      return `${type.kind} ${text(type.base)}`;
    case "tuple": {
      const { names, elements } = type;
      if (names !== undefined || elements.length === 0) {
        return `tuple[${elements.map((element, index) => `${names?.[index]?.text}: ${text(element)}`).join(", ")}]`;
      }
      return `(${elements.map(text).join(", ")}${elements.length === 1 ? "," : ""})`;
    }
    case "proc":
      return signature(type, { ...style, qualified: false });
    case "typedesc":
      return type.base === undefined ? "typedesc" : `typedesc[${text(type.base)}]`;
    case "static":
      return `static[${text(type.base)}]${type.value === undefined ? "" : `(${value(type.value, style)})`}`;
    case "parameter": {
      const name = type.declaration.name.text;
      if (type.constraint === undefined) return name;
      const constraint = type.isStatic ? `static[${text(type.constraint)}]` : text(type.constraint);
      // The parameters that a type class stands for have no name that a user could write.
      return name.endsWith(":type") ? constraint : `${name}: ${constraint}`;
    }
    case "generic":
      return type.declaration.name.text;
    case "invocation":
      return named(type, style);
    case "deferred":
      return value(type.expression, style);
    case "class":
      if (type.name === "ordinal") return type.argument === undefined ? "Ordinal" : `Ordinal[${text(type.argument)}]`;
      return type.argument === undefined ? type.name : `${type.name} ${text(type.argument)}`;
    case "or":
    case "and":
      return type.operands.map(text).join(` ${type.kind} `);
    case "not":
      return `not ${type.operands.map(text).join("")}`;
    default:
      return type.kind;
  }
}

function bounds(type: RangeType): string {
  const bound = (limit: bigint | number): string => {
    if (type.base.kind === "char") return `'${String.fromCharCode(Number(limit))}'`;
    return typeof limit === "number" && Number.isInteger(limit) ? limit.toFixed(1) : String(limit);
  };
  return `${bound(type.low)}..${bound(type.high)}`;
}

function signature(type: ProcType, style: Style): string {
  const { routine } = type;
  const isExpanded = routine?.kind === "macro" || routine?.kind === "template";
  const keyword = isExpanded ? routine.kind : type.isIterator ? "iterator" : "proc";
  const explicit =
    routine?.routine?.generics.filter(({ declaration }) => !declaration.name.text.endsWith(":type")) ?? [];

  const parameters = type.parameters.map(
    ({ name, type }) => `${name.text}: ${type === undefined ? "?" : named(type, style)}`,
  );
  // The generic parameters are listed only where the ordinary ones do not show them.
  const words = new Set(parameters.join(" ").split(/\W+/));
  const unseen = explicit.map(({ declaration }) => declaration.name.text).filter((name) => !words.has(name));
  const generics = unseen.length === 0 ? "" : `[${unseen.join(", ")}]`;
  const result = type.result.kind === "void" ? "" : `: ${named(type.result, style)}`;

  const inferred =
    routine === undefined || routine.kind === "template" || explicit.length > 0
      ? undefined
      : style.inferredEffects?.(routine);
  const effects = { ...type.effects, ...inferred };
  const pragmas: string[] = type.convention === "nimcall" && !type.explicitConvention ? [] : [type.convention];
  if (effects.noSideEffect) pragmas.push("noSideEffect");
  if (effects.gcSafe) pragmas.push("gcsafe");
  if (inferred !== undefined || effects.lockLevel !== undefined) pragmas.push(`locks: ${effects.lockLevel ?? 0}`);
  return `${keyword} ${generics}(${parameters.join(", ")})${result}${pragmas.length === 0 ? "" : `{.${pragmas.join(", ")}.}`}`;
}
