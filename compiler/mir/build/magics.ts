import type { Magic } from "../../model/magics.ts";
import type { NimSymbol } from "../../model/symbols.ts";
import { type Node, symbolNode, tree } from "../../model/tree.ts";
import { isCompileTimeOnly, objectBehind, valueType } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import { InternalError, required } from "../../source/internal-error.ts";
import { typeToString } from "../../syntax/type-text.ts";
import { globalOf, signatureOf, systemSymbol } from "../declarations.ts";
import type { Expression } from "../expressions.ts";
import { both, convert, integer, not, operation, text, zero } from "../make.ts";
import { type PortablePrimitive, portablePrimitives } from "../primitives.ts";
import { arithmeticMagics } from "./arithmetic-magics.ts";
import type { Builder } from "./builder.ts";
import { hasFinished, lowerVmCall } from "./calls.ts";
import { isInstance } from "./checks.ts";
import { lowerConstructor } from "./constructors.ts";
import { containerMagics } from "./container-magics.ts";
import { lowerAs } from "./conversions.ts";
import { lowerExpression } from "./expressions.ts";
import { lifetimeMagics } from "./lifetime-magics.ts";
import { inOrder, targetOperand, valueOperand } from "./order.ts";
import { setMagics } from "./set-magics.ts";

/** Gives the call's value, or nothing for a statement. Operand `n` is child `n` of the call. */
export type MagicLowering = (builder: Builder, call: Node, wantsFresh: boolean) => Expression | undefined;
export type MagicTable = Partial<Record<Magic, MagicLowering>>;

function lowerPrimitive(builder: Builder, call: Node): Expression | undefined {
  const symbol = call.at(0).symbol;
  const primitive = symbol.name.text as PortablePrimitive;
  if (!portablePrimitives.includes(primitive)) {
    builder.error(call.span, "SemUnknownMagic", `there is no primitive called '${symbol.name.text}'`);
    return zero(builder.types.of(call.type));
  }
  const isChanged = (index: number): boolean => signatureOf(symbol).parameters[index]?.type?.kind === "var";
  const operands = call.children
    .slice(1)
    .map((node, index) => (isChanged(index) ? targetOperand : valueOperand)(builder, node));
  const values = inOrder(builder, operands);
  for (const [index, value] of values.entries()) if (isChanged(index)) builder.writes.write(value);
  const type = builder.types.of(call.type);
  if (type.kind !== "void") return builder.compute(primitive, type, values, builder.lifetimeOf(call.type));
  builder.perform(primitive, ...values);
  return undefined;
}

function lowerOf(builder: Builder, call: Node): Expression {
  const operand = lowerExpression(builder, call.at(1));
  const isObject = operand.type.kind === "record";
  const value = isObject ? builder.place(operand) : builder.simple(operand);
  const target = builder.types.record(required(objectBehind(namedType(call.at(2))), "object type", call.span));
  if (call.at(1).checkedType.kind === "nil") return integer(builder.types.bool, 0);
  const test = target.polymorphic ? isInstance(builder, value, target) : integer(builder.types.bool, 1);
  return isObject ? test : both(not(builder.test("isNil", value)), test);
}

function namedType(node: Node): Type {
  const type = node.checkedType;
  return type.kind === "typedesc" ? required(type.base, "type", node.span) : valueType(type);
}

function measure(what: "size" | "alignment"): MagicLowering {
  return (builder, call) =>
    measured(builder, call, {
      kind: "measure",
      type: builder.types.int,
      subject: builder.types.declared(namedType(call.at(1))),
      what,
    });
}

function measured(builder: Builder, call: Node, value: Expression): Expression {
  if (builder.counted) return value;
  const name = call.at(0).symbol.name.text;
  builder.error(
    call.span,
    "SemMissingImportcCompleteStruct",
    `'${name}' requires '.importc' types to be '.completeStruct'`,
  );
  return builder.int(0);
}

function closurePart(operator: "closureRoutine" | "closureEnvironment"): MagicLowering {
  return (builder, call) => {
    const { pointer, environment } = builder.types;
    const value = lowerExpression(builder, call.at(1));
    if (value.type.kind !== "closure")
      return operator === "closureRoutine" ? operation(pointer, "reinterpret", value) : zero(pointer);
    return operator === "closureRoutine"
      ? operation(pointer, operator, value)
      : convert(pointer, operation(environment, operator, value));
  };
}

const generalMagics: MagicTable = {
  Identity: (builder, call, wantsFresh) => lowerAs(builder, call.at(1), call.checkedType, wantsFresh),
  Primitive: lowerPrimitive,
  VmIntrinsic: (builder, call) => lowerVmCall(builder, "intrinsic", call),
  ExpandToAst: (builder, call) => lowerVmCall(builder, "expand", call.at(1)),
  Of: lowerOf,
  IsNil: (builder, call) => builder.test("isNil", lowerExpression(builder, call.at(1))),
  Finished: (builder, call) => hasFinished(builder, lowerExpression(builder, call.at(1))),
  RawProc: closurePart("closureRoutine"),
  RawEnv: closurePart("closureEnvironment"),
  TypeName: (builder, call) => text(builder.types.cstring, typeToString(namedType(call.at(1)))),
  CurrentException: (builder) =>
    builder.address(globalOf(builder.context, systemSymbol(builder.context, "currentException"))),
  SizeOf: measure("size"),
  AlignOf: measure("alignment"),
  OffsetOf: (builder, call) => {
    const subject = builder.types.record(namedType(call.at(1)));
    const member = call.at(2);
    const what = required(
      subject.fields[member.kind === "Sym" ? member.symbol.position : Number(member.integer)],
      "field",
      call.span,
    );
    return measured(builder, call, { kind: "measure", type: builder.types.int, subject, what });
  },
  MakeSlice: (builder, call, wantsFresh) => {
    const object = required(objectBehind(call.checkedType), "slice type");
    const { span } = call;
    const bounds = object.fields.map((field, index) =>
      tree("ExprColonExpr", span, [symbolNode(field, span), call.at(index + 1)]),
    );
    return lowerConstructor(builder, tree("ObjConstr", span, [call.at(0), ...bounds]), object, wantsFresh);
  },
};

export function lowerMagic(builder: Builder, symbol: NimSymbol, call: Node, wantsFresh: boolean): Expression {
  const magic = required(symbol.magic, "magic");
  const lower =
    arithmeticMagics[magic] ??
    containerMagics[magic] ??
    lifetimeMagics[magic] ??
    setMagics[magic] ??
    generalMagics[magic];
  if (lower !== undefined) return lower(builder, call, wantsFresh) ?? zero(builder.types.void);
  if (call.type === undefined || isCompileTimeOnly(call.type)) return zero(builder.types.void);
  throw new InternalError(`the magic ${magic} of '${symbol.name.text}' has no meaning at run time`, call.span);
}
