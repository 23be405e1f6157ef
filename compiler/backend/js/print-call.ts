import { type Call, type Expression, isAggregate, type PrimitiveCall } from "../../cgir/cgir.ts";
import { InternalError, required } from "../../source/internal-error.ts";
import type { ByteString } from "../../source/span.ts";
import { isMutableObject } from "../managed-types.ts";
import { assignment, copiedValue, zeroValue } from "./print-types.ts";
import { containerAndKey, printStored, printValue } from "./print-value.ts";
import type { Script } from "./script.ts";

/** Set before `process.exit`, so that no handler runs where that is carried out by throwing. */
export function exitingFlag(script: Script): string {
  return script.shared("exiting", "exiting", (name) => `let ${name} = false;`);
}

export function printCall(script: Script, { callee, arguments: operands }: Call): ByteString {
  const external = callee.kind === "routine" ? callee.external : undefined;
  if (external?.imported === undefined) {
    return `${printValue(script, callee)}(${operands.map((operand) => printValue(script, operand)).join(", ")})`;
  }
  const name = script.foreign(external.name);
  const rest = operands.map((operand) => printForeignOperand(script, operand));
  if (external.imported === "importjs" && /[#@(]/.test(name)) {
    const marks = /#|(,\s*)?@/g;
    const filled = name.replace(marks, (mark, comma = "") => {
      if (mark === "#") return rest.shift()?.replace(/^\d.*/, "($&)") ?? "undefined";
      return rest.length === 0 ? "" : comma + rest.splice(0).join(", ");
    });
    return `(${filled})`;
  }
  // An `importjs` name without a pattern is a method of the first operand.
  const receiver = external.imported === "importjs" && rest.length > 0 ? `(${rest.shift()}).` : "";
  return `${receiver}${name}(${rest.join(", ")})`;
}

/** Where the second place is can depend on what the first holds, so it is found before either is written. */
function printSwap(script: Script, first: ByteString, second: Expression): ByteString {
  const exchange = (other: ByteString): ByteString => `[${first}, ${other}] = [${other}, ${first}]`;
  if (second.kind !== "field" && second.kind !== "element" && second.kind !== "dereference")
    return exchange(printValue(script, second));
  const [container, key] = containerAndKey(script, second);
  return `{ const $holder = ${container}, $key = ${key}; ${exchange("$holder[$key]")}; }`;
}

/** Foreign code knows neither views nor addresses. */
function printForeignOperand(script: Script, operand: Expression): ByteString {
  const { type } = operand;
  if (type.kind === "view") return script.call("elementsOfView", printValue(script, operand));
  if (type.kind !== "pointer" || type.target.kind === "void" || isAggregate(type.target))
    return printValue(script, operand);
  return printValue(
    script,
    operand.kind === "address" ? operand.place : { kind: "dereference", type: type.target, pointer: operand },
  );
}

/** An expression when the primitive has a result, and else statements without the last semicolon. */
export function printPrimitive(script: Script, call: PrimitiveCall): ByteString {
  const { primitive } = call;
  const operand = (index: number): Expression => required(call.arguments[index], `operand of ${primitive}`);
  const values = call.arguments.map((argument) => printValue(script, argument));
  const [first = "", second = ""] = values;
  const type = call.arguments[0]?.type ?? { kind: "void" };
  const element = type.kind === "seq" ? type.element : undefined;
  switch (primitive) {
    case "allocate":
      return isAggregate(type) ? printStored(script, operand(0)) : script.call("addressOf", `[${first}]`, 0);
    case "duplicate":
      return copiedValue(script, first, type, true);
    case "swap": {
      if (!isAggregate(type)) return printSwap(script, first, operand(1));
      const saved = `const $left = ${first}, $right = ${second}, $saved = ${copiedValue(script, "$left", type, false)};`;
      const [left, right] =
        copiedValue(script, "$left", type, false) === "$left" ? [first, second] : ["$left", "$right"];
      return `{ ${saved} ${assignment(script, left, "$right", type)} ${assignment(script, right, "$saved", type)} }`;
    }
    case "concatenate":
      return script.call("concatenateBytes", ...values);
    case "append":
      return `${first}.push(${printStored(script, operand(1))})`;
    case "appendAll": {
      const source = operand(1).type.kind === "view" ? script.call("elementsOfView", second) : second;
      const stored = element === undefined ? "part" : copiedValue(script, "part", element, false);
      return script.call("appendElements", first, stored === "part" ? source : `${source}.map((part) => ${stored})`);
    }
    case "resize": {
      const zero = element === undefined ? "0" : zeroValue(script, element);
      if (element === undefined || !isMutableObject(element)) return script.call("resizeFlat", first, second, zero);
      return script.call("resizeSequence", first, second, `() => ${zero}`);
    }
    case "reserve":
      return "";
    case "cstringToString":
      return script.call("encodeText", first);
    case "integerToString":
      return script.call("bytesOf", `String(${first})`);
    case "floatToScientific":
      return script.call("bytesOf", script.call(primitive, first, second, type.kind === "float" ? type.bits : 64));
    case "floatToFixed":
      return script.call("bytesOf", script.call(primitive, first, second));
    case "stringToFloat":
      return `Number(${script.call("textOf", first)})`;
    case "writeStream":
      return script.call("writeBytes", first, second);
    case "exitProgram":
      return `${exitingFlag(script)} = true; ${script.call("exitProgram", first)}`;
    case "beginDeepCopy":
      return "new Map()";
    case "knownCopy":
      return `(${second}.get(${first}) ?? null)`;
    case "noteCopy":
      return `${values[2]}.set(${first}, ${second})`;
    // No stack of frames is kept.
    case "frameCount":
    case "frameLine":
      return "0";
    case "frameRoutine":
    case "frameFile":
      return "null";
    default:
      throw new InternalError(`JavaScript has no primitive ${primitive}`);
  }
}
