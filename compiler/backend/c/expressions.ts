// Every expression is printed so that it can stand wherever a name can, without more parentheses.

import type { Expression, IrType, Local, Operator } from "../../cgir/cgir.ts";
import { InternalError, required } from "../../source/internal-error.ts";
import type { Span } from "../../source/span.ts";
import { constantBits, setInitializer } from "./data.ts";
import { floatLiteral, integerLiteral, quoted } from "./spelling.ts";
import { fieldPath, isImported, isLargeSet, isStruct } from "./types.ts";
import { lineage, type Unit } from "./unit.ts";

/** What printing an expression needs from the code around it. */
export interface Surroundings {
  readonly unit: Unit;
  nameOf(local: Local): string;
  /** Notes, for stack traces, where the current statement could crash. */
  reach(span: Span): void;
  /** Builds an aggregate in a new variable, before the current statement, and gives that. */
  materialize(value: Expression): string;
}

// biome-ignore format: a table
const infix: Partial<Record<Operator, string>> = {
  add: "+", subtract: "-", multiply: "*", divide: "/", remainder: "%", shiftLeft: "<<", shiftRight: ">>",
  bitAnd: "&", bitOr: "|", bitXor: "^", and: "&&", or: "||", equal: "==", less: "<", lessEqual: "<=",
};

function isWord({ kind }: IrType): boolean {
  return (
    kind === "int" ||
    kind === "bool" ||
    kind === "pointer" ||
    kind === "ref" ||
    kind === "cstring" ||
    kind === "routine" ||
    kind === "node"
  );
}

/** The address of a container's first element. */
function firstElement(around: Surroundings, container: Expression, element: IrType): string {
  const text = print(around, container);
  const pointer = `${element.kind === "void" ? "char" : around.unit.types.of(element)}*`;
  if (container.type.kind === "array") return `((${pointer})&${text})`;
  return `((${pointer})${text}${container.type.kind === "cstring" ? "" : ".data"})`;
}

function lengthOf(around: Surroundings, container: Expression): string {
  if (container.type.kind === "array") return String(container.type.length ?? 0);
  const text = print(around, container);
  return container.type.kind === "cstring" ? `nim_cstring_length(${text})` : `${text}.len`;
}

function reinterpret(around: Surroundings, value: Expression, target: IrType): string {
  const { unit } = around;
  const [from, to, text] = [unit.types.of(value.type), unit.types.of(target), print(around, value)];
  if (from === to) return text;
  if (isWord(value.type) && isWord(target)) return `((${to})(NU)${text})`;
  const size = "sizeof result < sizeof value ? sizeof result : sizeof value";
  const helper = unit.helper(
    `cast ${from} ${to}`,
    (name) =>
      `static ${to} ${name}(${from} value) { ${to} result; NIM_ZERO(result); nim_move(&result, &value, ${size}); return result; }`,
  );
  return `${helper}(${text})`;
}

function largeSetOperation(set: string, operator: Operator, left: string, right: string): string {
  const combined = (how: string): string => `${set}_combine(${left}, ${right}, '${how}')`;
  switch (operator) {
    case "contains":
      return `NIM_HAS(${left}, ${right})`;
    case "union":
      return combined("|");
    case "intersection":
      return combined("&");
    case "difference":
      return combined("-");
    case "including":
      return `${set}_with(${left}, ${right}, ${right})`;
    case "excluding":
      return `${set}_without(${left}, ${right})`;
    case "cardinality":
      return `${set}_count(${left})`;
    case "equal":
      return `${set}_equal(${left}, ${right})`;
    case "lessEqual":
      return `${set}_equal(${left}, ${combined("&")})`;
    default:
      return `(${set}_equal(${left}, ${combined("&")}) && !${set}_equal(${left}, ${right}))`;
  }
}

function smallSetOperation(unit: Unit, set: string, operator: Operator, left: string, right: string): string {
  switch (operator) {
    case "contains":
      return `((NU64)${left} >> ${right} & 1)`;
    case "union":
      return `(${left} | ${right})`;
    case "intersection":
      return `(${left} & ${right})`;
    case "difference":
      return `(${left} & ~${right})`;
    case "including":
      return `(${left} | 1ULL << ${right})`;
    case "excluding":
      return `(${left} & ~(1ULL << ${right}))`;
    case "cardinality":
      return `${unit.helper("count", (name) => `static NI ${name}(NU64 set) { return nim_count_bits(&set, 8); }`)}((${set})${left})`;
    case "equal":
      return `(${left} == ${right})`;
    case "lessEqual":
      return `(!(${left} & ~${right}))`;
    default:
      return `(!(${left} & ~${right}) && ${left} != ${right})`;
  }
}

function comparison(operator: "equal" | "less" | "lessEqual", { kind }: IrType, left: string, right: string): string {
  if (kind === "string") {
    return operator === "equal"
      ? `nim_equal_strings(${left}, ${right})`
      : `(nim_compare_strings(${left}, ${right}) ${infix[operator]} 0)`;
  }
  if (kind === "cstring") return `nim_equal_cstrings(${left}, ${right})`;
  if (kind === "closure") return `(${left}.routine == ${right}.routine && ${left}.environment == ${right}.environment)`;
  const cast = kind === "pointer" || kind === "ref" || kind === "routine" ? "(void*)" : "";
  return `(${cast}${left} ${infix[operator]} ${cast}${right})`;
}

function printOperation(
  around: Surroundings,
  { operator, operands, type }: Expression & { kind: "operation" },
): string {
  const { unit } = around;
  const first = required(operands[0], "operand");
  if (operator === "reinterpret") return reinterpret(around, first, type);
  if (operator === "length") return lengthOf(around, first);
  if (operator === "slice" && type.kind === "view") {
    const [, start, count] = operands;
    const elements = firstElement(around, first, type.element);
    if (start !== undefined && count !== undefined)
      return `NIM_SLICE(${elements} + ${print(around, start)}, ${print(around, count)})`;
    return unit.types.of(first.type) === "NimSeq"
      ? print(around, first)
      : `NIM_SLICE(${elements}, ${lengthOf(around, first)})`;
  }
  const [left = "", right = "", third = ""] = operands.map((operand) => print(around, operand));
  if (first.type.kind === "set") {
    const set = unit.types.of(first.type);
    return isLargeSet(first.type)
      ? largeSetOperation(set, operator, left, right)
      : smallSetOperation(unit, set, operator, left, right);
  }
  // C computes with at least an `int`.
  const narrowed = (text: string): string =>
    type.kind === "int" && type.bits < 32 ? `((${unit.types.of(type)})${text})` : text;
  switch (operator) {
    case "equal":
    case "less":
    case "lessEqual":
      return comparison(operator, first.type, left, right);
    case "negate":
      return narrowed(`(-${left})`);
    case "bitNot":
      return narrowed(`(~${left})`);
    case "not":
      return `(!${left})`;
    case "absolute":
      return `((${unit.types.of(type)})NIM_ABSOLUTE(${left}))`;
    case "select":
      return `(${left} ? ${right} : ${third})`;
    case "outside":
      return `((NU)${left} >= (NU)${right})`;
    case "isNil":
      return first.type.kind === "closure" ? `(!${left}.routine)` : `(!${left})`;
    case "convert":
      if (first.type.kind === "string") return `NIM_CSTRING(${left})`;
      // A negative float has no defined value as an unsigned number.
      if (first.type.kind === "float" && type.kind === "int" && !type.signed)
        return `((${unit.types.of(type)})(${left} < 0 ? (NU64)(NI64)${left} : (NU64)${left}))`;
      // tcc leaves the sign's bits in a `signed char` that it makes an `unsigned short`.
      if (first.type.kind === "int" && first.type.bits === 8 && type.kind === "int" && type.bits === 16)
        return `((${unit.types.of(type)})(NI32)${left})`;
      return `((${unit.types.of(type)})${left})`;
    case "makeClosure":
      return `NIM_CLOSURE(${left}, ${right})`;
    case "closureRoutine":
      return `${left}.routine`;
    case "closureEnvironment":
      return `${left}.environment`;
    default:
      return narrowed(`(${left} ${required(infix[operator], `C's spelling of ${operator}`)} ${right})`);
  }
}

function printSet(around: Surroundings, type: IrType, ranges: readonly (readonly [Expression, Expression])[]): string {
  const { unit } = around;
  const set = unit.types.of(type);
  const bits = setInitializer(type, constantBits(ranges));
  let text = isLargeSet(type)
    ? unit.helper(`${set} ${bits}`, (name) => `static const ${set} ${name} = ${bits};`)
    : bits;
  for (const [first, last] of ranges) {
    if (first.kind === "integer" && last.kind === "integer") continue;
    const ends = `${print(around, first)}, ${print(around, last)}`;
    text = isLargeSet(type) ? `${set}_with(${text}, ${ends})` : `(${text} | nim_bit_range(${ends}))`;
  }
  return text;
}

/** C declares an imported array as a plain one, where ours are wrapped in a struct. */
function asOurs(around: Surroundings, place: string, type: IrType): string {
  return type.kind === "array" ? `(*(${around.unit.types.of(type)}*)&${place})` : place;
}

export function print(around: Surroundings, expression: Expression): string {
  const { unit } = around;
  const { type } = expression;
  switch (expression.kind) {
    case "local":
      return around.nameOf(expression);
    case "take":
      return around.nameOf(expression.local);
    case "global":
      return isImported(expression) ? asOurs(around, unit.global(expression), type) : unit.global(expression);
    case "constant":
      return unit.constant(expression);
    case "routine":
      return unit.routine(expression);
    case "field": {
      const { record, field } = expression;
      if (record.type.kind !== "record") throw new InternalError("a field of something that is no record");
      const text = `${print(around, record)}.${fieldPath(record.type, field)}`;
      return isImported(record.type) ? asOurs(around, text, type) : text;
    }
    case "element":
      return `${firstElement(around, expression.container, type)}[${print(around, expression.index)}]`;
    case "dereference": {
      // Only a variable's declared type is certain to be what C has for it.
      const { pointer, span } = expression;
      if (span !== undefined) around.reach(span);
      const isExact = pointer.kind === "local" && "target" in pointer.type && pointer.type.target === type;
      const isUnchecked = type.kind === "array" && type.length === undefined;
      return isExact || isUnchecked
        ? `(*${print(around, pointer)})`
        : `(*(${unit.types.of(type)}*)${print(around, pointer)})`;
    }
    case "recast":
      return `(*(${unit.types.of(type)}*)&${print(around, expression.record)})`;
    case "address":
      return `(&${print(around, expression.place)})`;
    case "integer":
      return integerLiteral(type, expression.value);
    case "float":
      return floatLiteral(type, expression.value);
    case "text":
      return type.kind === "cstring" ? quoted(expression.value) : `NIM_TEXT(${quoted(expression.value)})`;
    case "zero":
      if (type.kind === "record" || type.kind === "array") return around.materialize(expression);
      if (isLargeSet(type)) return printSet(around, type, []);
      return isStruct(type)
        ? `((${unit.types.of(type)}){0, 0})`
        : `((${type.kind === "void" ? "int" : unit.types.of(type)})0)`;
    case "construct":
    case "elements":
      return around.materialize(expression);
    case "set":
      return printSet(around, type, expression.ranges);
    case "isInstance":
      return `NIM_IS(${print(around, expression.record)}, ${unit.tag(expression.target)}, ${lineage(expression.target).length - 1})`;
    case "measure": {
      const { subject, what } = expression;
      const name = unit.types.of(subject);
      if (typeof what === "string") return `((NI)${what === "size" ? "sizeof" : "__alignof__"}(${name}))`;
      return `((NI)&((${name}*)0)->${subject.kind === "record" ? fieldPath(subject, what) : what.name})`;
    }
    case "operation":
      return printOperation(around, expression);
    case "tree":
      // A node can be part of a constant that is used at run time, but nothing there can look into it.
      return "NIM_NIL";
  }
}
