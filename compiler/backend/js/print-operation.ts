import { type Expression, type IntType, type IrType, isAggregate, type Operator } from "../../cgir/cgir.ts";
import { InternalError, required } from "../../source/internal-error.ts";
import type { ByteString } from "../../source/span.ts";
import { classifyCast, holdsAllValuesOf, isPointerLike } from "../managed-types.ts";
import { printValue } from "./print-value.ts";
import type { Helper, Script } from "./script.ts";

// biome-ignore format: a table
export const signs: Partial<Record<Operator, string>> = {
  add: "+", subtract: "-", multiply: "*", divide: "/", remainder: "%", bitAnd: "&", bitOr: "|", bitXor: "^",
  shiftLeft: "<<", shiftRight: ">>", and: "&&", or: "||", less: "<", lessEqual: "<=",
};

// biome-ignore format: a table
export const wideHelpers: Partial<Record<Operator, Helper>> = {
  add: "addIntegers", subtract: "subtractIntegers", multiply: "multiplyIntegers", divide: "divideIntegers",
  remainder: "remainderOfIntegers", bitAnd: "andIntegers", bitOr: "orIntegers", bitXor: "xorIntegers",
  shiftLeft: "shiftIntegerLeft", shiftRight: "shiftIntegerRight",
};

// biome-ignore format: a table
const plainHelpers: Partial<Record<Operator, Helper>> = {
  contains: "setContains", union: "setUnion", intersection: "setIntersection", difference: "setDifference",
  including: "setIncluding", excluding: "setExcluding", cardinality: "setCardinality",
  closureRoutine: "routineOfClosure", closureEnvironment: "environmentOfClosure",
};

export function printOperation(script: Script, operation: Expression & { kind: "operation" }): ByteString {
  const { operator, type } = operation;
  const from = required(operation.operands[0], "operand").type;
  const operands = operation.operands.map((operand) => printValue(script, operand));
  const [first = "", second = "", third = ""] = operands;
  const helper = plainHelpers[operator];
  if (helper !== undefined) return script.call(helper, ...operands);
  switch (operator) {
    case "not":
      return `(!${first})`;
    case "and":
    case "or":
      return `(${first} ${signs[operator]} ${second})`;
    case "select":
      return `(${first} ? ${second} : ${third})`;
    case "equal":
      return printEquality(script, from, first, second);
    case "less":
    case "lessEqual":
      if (from.kind === "set") return script.call(operator === "less" ? "isProperSubset" : "isSubset", first, second);
      if (from.kind === "string") return `(${script.call("compareBytes", first, second)} ${signs[operator]} 0)`;
      return `(${first} ${signs[operator]} ${second})`;
    case "outside":
      return `(${first} >>> 0 >= ${second})`;
    case "isNil":
      return `(${first} == null)`;
    case "convert":
      return printConversion(script, first, from, type);
    case "reinterpret":
      return printCast(script, first, from, type);
    case "length":
      return from.kind === "cstring" ? `(${first}?.length ?? 0)` : `${first}.length`;
    case "slice": {
      const range = operands.slice(1);
      if (from.kind === "view" || (from.kind === "array" && from.length === undefined)) {
        return range.length === 0 ? first : script.call("subview", first, ...range);
      }
      return script.call(
        range.length === 0 ? "wholeView" : "viewOf",
        from.kind === "cstring" ? script.call("encodeText", first) : first,
        ...range,
      );
    }
    case "makeClosure": {
      const environment = required(operation.operands[1], "environment");
      if (environment.kind === "zero" || type.kind !== "closure") return first;
      const bind = script.shared(`${type.parameters.length}`, "bind", (name) => {
        const parameters = type.parameters.map((_, index) => `p${index}`);
        const bound = `(${parameters.join(", ")}) => routine(${[...parameters, "environment"].join(", ")})`;
        return `function ${name}(routine, environment) { return ${script.call("markClosure", bound, "routine", "environment")}; }`;
      });
      return `${bind}(${first}, ${second})`;
    }
    case "absolute":
      return `Math.abs(${first})`;
    case "negate":
      return type.kind === "float" ? `(-${first})` : printArithmetic(script, "subtract", type, "0", first);
    case "bitNot":
      return printArithmetic(script, "subtract", type, "(-1)", first);
    default:
      return printArithmetic(script, operator, type, first, second);
  }
}

function printArithmetic(
  script: Script,
  operator: Operator,
  type: IrType,
  left: ByteString,
  right: ByteString,
): ByteString {
  const plain = `(${left} ${signs[operator]} ${right})`;
  if (type.kind === "float") return type.bits === 32 ? `Math.fround${plain}` : plain;
  if (type.kind !== "int") throw new InternalError(`${operator} of ${type.kind}`);
  if (type.bits === 64)
    return wrapped(script, script.call(required(wideHelpers[operator], operator), left, right), type);
  if (operator === "shiftRight" && !type.signed) return `(${left} >>> ${right})`;
  return wrapped(script, operator === "multiply" ? `Math.imul(${left}, ${right})` : plain, type);
}

/** `value` must be a number when the type has at most 32 bits. */
function wrapped(script: Script, value: ByteString, { bits, signed }: IntType): ByteString {
  if (bits === 64) return script.call("wrapInteger", value, 64, signed);
  if (bits === 32) return signed ? `(${value} | 0)` : `(${value} >>> 0)`;
  return signed ? `(${value} << ${32 - bits} >> ${32 - bits})` : `(${value} & ${2 ** bits - 1})`;
}

function printEquality(script: Script, type: IrType, left: ByteString, right: ByteString): ByteString {
  if (type.kind === "string" || type.kind === "set") return script.call("sameElements", left, right);
  if (type.kind === "closure") return script.call("sameClosure", left, right);
  if (type.kind === "pointer" && !isAggregate(type.target)) return script.call("samePointer", left, right);
  // Foreign code gives `undefined` for nil.
  return isPointerLike(type) ? `((${left} ?? null) === (${right} ?? null))` : `(${left} === ${right})`;
}

function printConversion(script: Script, value: ByteString, from: IrType, to: IrType): ByteString {
  if (to.kind === "cstring" && from.kind === "string") return script.call("decodeBytes", value);
  if (to.kind === "pointer") return printCast(script, value, from, to);
  if (to.kind === "bool" && from.kind !== "bool") return `(${value} !== 0)`;
  const mayBeBig = from.kind === "int" && from.bits === 64;
  if (to.kind === "float") {
    if (mayBeBig && to.bits === 32) return script.call("toFloat32", value);
    const number = mayBeBig || from.kind === "bool" ? `Number(${value})` : value;
    return to.bits === 32 ? `Math.fround(${number})` : number;
  }
  if (to.kind !== "int" || (from.kind === "int" && holdsAllValuesOf(to, from))) return value;
  if (from.kind === "bool") return `(${value} ? 1 : 0)`;
  if (mayBeBig) return script.call("wrapInteger", value, to.bits, to.signed);
  return wrapped(script, from.kind === "float" && to.bits === 64 ? script.call("truncateFloat", value) : value, to);
}

function printCast(script: Script, value: ByteString, from: IrType, to: IrType): ByteString {
  const cast = classifyCast(from, to);
  if (cast === "same") return value;
  if (cast === "unchecked") return script.call("viewFromPointer", value);
  if (cast === "impossible")
    return script.call("failAtRunTime", `"JavaScript cannot cast from ${from.kind} to ${to.kind}"`);
  // Pointers have no bits. They pass through integers as they are, which foreign handles rely on.
  if (isPointerLike(from)) return `(${value} ?? 0)`;
  if (isPointerLike(to)) return `(${value} || null)`;
  let bits = from.kind === "bool" ? `(${value} ? 1 : 0)` : value;
  if (from.kind === "float") bits = script.call("bitsOfFloat", value, from.bits);
  if (from.kind === "set") bits = script.call("bitsOfSet", value);
  if (to.kind === "int") return script.call("wrapInteger", bits, to.bits, to.signed);
  if (to.kind === "float") return script.call("floatOfBits", bits, to.bits);
  return to.kind === "set" ? script.call("setOfBits", bits, to.capacity) : `(${bits} !== 0)`;
}
