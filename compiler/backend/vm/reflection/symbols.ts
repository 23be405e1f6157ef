import { createHash } from "node:crypto";
import { fieldOffset, layoutOf } from "../../../model/layout.ts";
import { symbolChoiceKinds } from "../../../model/node-kinds.ts";
import { type NimSymbol, SymbolFlag, type SymbolKind } from "../../../model/symbols.ts";
import { type Node, symbolNode, tree } from "../../../model/tree.ts";
import { sameType } from "../../../model/type-identity.ts";
import type { Type } from "../../../model/types.ts";
import { identifier, ignoreStyle } from "../../../source/identifier.ts";
import { required } from "../../../source/internal-error.ts";
import { renderTree } from "../../../syntax/renderer.ts";
import { typeToString } from "../../../syntax/type-text.ts";
import { type Bytes, bytesOf } from "../../managed/sequences.ts";
import type { Intrinsic, IntrinsicCall, Intrinsics } from "../intrinsic.ts";
import { Fault } from "../values.ts";
import { copyBuiltTree, type MacroContext } from "./context.ts";

/** `NimSymKind` in ordinal order. The kinds that this compiler never makes stand as `unknown`. */
// biome-ignore format: a table
const symbolKinds: readonly SymbolKind[] = [
  "unknown", "unknown", "unknown", "param", "genericParam", "unknown", "module", "type", "var", "let", "const", "result",
  "proc", "func", "method", "iterator", "converter", "macro", "template", "field", "enumField", "forVar", "label",
];

function symbolAt(call: IntrinsicCall, index: number): NimSymbol {
  const given = call.node(index);
  const node = symbolChoiceKinds.has(given.kind) ? (given.children[0] ?? given) : given;
  if (node.kind !== "Sym") throw new Fault("VmNodeNotASymbol", "node is not a symbol");
  return node.symbol;
}

function typeOf(node: Node): Type | undefined {
  return node.type ?? (node.kind === "Sym" ? node.symbol.type : undefined);
}

function typeAt(call: IntrinsicCall, index: number): Type {
  const type = typeOf(call.node(index));
  if (type === undefined) throw new Fault("VmNoType", "node has no type");
  return type;
}

function withoutTypedesc(type: Type): Type {
  return (type.kind === "typedesc" && type.base) || type;
}

/** The member of `NimTypeKind`, without its prefix. */
function typeKindName(type: Type | undefined): string {
  if (type === undefined) return "none";
  if (type.instance !== undefined) return "genericInst";
  if (type.kind === "int") return type.name;
  if (type.kind === "float") return type.bits === 32 ? "float32" : "float";
  // biome-ignore format: a table
  const names: Partial<Record<Type["kind"], string>> = {
    untyped: "expr", typed: "stmt", auto: "anything", seq: "sequence", parameter: "genericParam", generic: "genericBody",
    invocation: "genericInvocation", deferred: "fromExpr", class: "builtinTypeClass", concept: "userTypeClass",
  };
  return names[type.kind] ?? type.kind;
}

function digest(...parts: string[]): Bytes {
  return bytesOf(createHash("md5").update(parts.join("\0"), "latin1").digest("base64url"));
}

function qualifiedName(symbol: NimSymbol): string {
  return symbol.owner === undefined ? symbol.name.key : `${qualifiedName(symbol.owner)}.${symbol.name.key}`;
}

/** What macros can learn about symbols and types. */
export function symbolIntrinsics(context: MacroContext): Intrinsics {
  const { reflection, services } = context;
  const { intBits } = services.settings;
  const typeTree =
    (style: "structure" | "instance" | "implementation"): Intrinsic =>
    (call) => {
      // Given a type's name, it describes that type. As in Nim, any other type expression gives `typeDesc[…]`.
      const operand = call.statement?.source.at(1);
      const isType = operand?.type?.kind === "typedesc" && operand.kind === "Sym";
      const type = isType ? withoutTypedesc(typeAt(call, 0)) : typeAt(call, 0);
      return copyBuiltTree(reflection.typeToTree(type, style, call.node(0).span));
    };
  const implementation: Intrinsic = (call) => {
    const definition = reflection.implementationOf(symbolAt(call, 0));
    return definition === undefined ? tree("NilLit", call.node(0).span) : copyBuiltTree(definition);
  };
  const signature = (symbol: NimSymbol): string =>
    `${qualifiedName(symbol)}: ${symbol.type && typeToString(symbol.type)}`;
  return {
    symKind: (call) => symbolKinds.indexOf(symbolAt(call, 0).kind),
    typeKind: (call) => {
      const kinds = required(call.statement, "call").source.checkedType;
      const name = ignoreStyle(`nty${typeKindName(typeOf(call.node(0)))}`);
      return kinds.kind === "enum"
        ? (kinds.fields.find((field) => ignoreStyle(field.name.text) === name)?.position ?? 0)
        : 0;
    },
    genSym: (call) => {
      const span = context.userSpan();
      const kind = symbolKinds[call.number(0)] ?? "unknown";
      return symbolNode(reflection.generateSymbol(kind, identifier(call.text(1) || ":tmp"), span), span);
    },
    dynamicBindSym: (call) => {
      const rule = (["closed", "open", "forceOpen"] as const)[call.number(1)] ?? "closed";
      const bound = reflection.bindSymbol(identifier(call.text(0)), rule, context.userSpan());
      if (bound === undefined) throw new Fault("SemUndeclaredIdentifier", `undeclared identifier: '${call.text(0)}'`);
      return copyBuiltTree(bound);
    },
    getType: typeTree("structure"),
    getTypeInst: typeTree("instance"),
    getTypeImpl: typeTree("implementation"),
    getImpl: implementation,
    getImplTransformed: implementation,
    owner: (call) => {
      const { owner } = symbolAt(call, 0);
      return owner === undefined ? tree("NilLit", call.node(0).span) : symbolNode(owner, call.node(0).span);
    },
    isExported: (call) => symbolAt(call, 0).has(SymbolFlag.exported),
    hasClosureImpl: (call) => {
      const { type } = symbolAt(call, 0);
      return type?.kind === "proc" && type.convention === "closure";
    },
    isInstantiationOf: (call) => symbolAt(call, 0).routine?.instanceOf?.generic === symbolAt(call, 1),
    sameType: (call) => {
      const [left, right] = [typeOf(call.node(0)), typeOf(call.node(1))];
      return left === undefined || right === undefined
        ? left === right
        : sameType(withoutTypedesc(left), withoutTypedesc(right));
    },
    signatureHash: (call) => {
      const symbol = symbolAt(call, 0);
      // Locals of one name and type differ only in their places.
      return digest(
        signature(symbol),
        symbol.owner?.owner === undefined ? "" : `${symbol.span.line}:${symbol.span.column}`,
      );
    },
    symBodyHash: (call) => {
      const seen = new Set([symbolAt(call, 0)]);
      const collect = (node: Node): void => {
        if (node.kind === "Sym" && (node.symbol.routine !== undefined || node.symbol.kind === "const"))
          seen.add(node.symbol);
        node.children.forEach(collect);
      };
      return digest(
        ...Array.from(seen, (symbol) => {
          const body = symbol.routine === undefined ? symbol.value : services.bodyOf(symbol);
          if (body !== undefined) collect(body);
          return signature(symbol) + (body === undefined ? "" : renderTree(body));
        }),
      );
    },
    getSize: (call) => layoutOf(withoutTypedesc(typeAt(call, 0)), intBits)?.size ?? -1,
    getAlign: (call) => layoutOf(withoutTypedesc(typeAt(call, 0)), intBits)?.alignment ?? -1,
    getOffset: (call) => {
      const { owner, position } = symbolAt(call, 0);
      const holder = owner?.type?.kind === "ref" || owner?.type?.kind === "ptr" ? owner.type.base : owner?.type;
      return (holder && fieldOffset(holder, position, intBits)) ?? -1;
    },
  };
}
