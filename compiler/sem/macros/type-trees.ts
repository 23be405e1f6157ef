import type { NodeKind } from "../../model/node-kinds.ts";
import { NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { emptyNode, identifierNode, type Node, symbolNode, tree } from "../../model/tree.ts";
import { sameType } from "../../model/type-identity.ts";
import { partsOf } from "../../model/type-parts.ts";
import { withoutAlias } from "../../model/type-queries.ts";
import type { ObjectType, ProcType, RangeType, RecordItem, TupleType, Type } from "../../model/types.ts";
import type { Identifier } from "../../source/identifier.ts";
import type { Span } from "../../source/span.ts";
import { floatConstant, ordinalConstant } from "../constants/conversions.ts";
import { type Context, inTrial, newSymbol, systemSymbol } from "../context.ts";
import { openBodyOf } from "../generics/type-instances.ts";
import { withoutLiteral } from "../nodes.ts";
import { labelFor } from "../statements/case-labels.ts";
import { completeObject, declaredParent } from "../types/objects.ts";

type Style = "structure" | "instance" | "implementation";

/** Spells types as `getType`, `getTypeInst` and `getTypeImpl` do. Each node carries the type that it stands for. */
class TypeSpeller {
  private readonly context: Context;
  private readonly span: Span;
  private readonly isStructural: boolean;

  constructor(context: Context, span: Span, isStructural: boolean) {
    this.context = context;
    this.span = span;
    this.isStructural = isStructural;
  }

  /** By its name where it has one. */
  named(given: Type): Node {
    const type = given.alias === undefined || this.isStructural ? given : { ...given, ...given.alias };
    const application = type.kind === "invocation" ? type : type.instance;
    if (
      application !== undefined &&
      !(this.isStructural && type.kind !== "invocation") &&
      !type.symbol?.has(SymbolFlag.anonymous)
    ) {
      return this.node("BracketExpr", type, [
        symbolNode(application.generic.declaration, this.span),
        ...application.arguments.map((argument) => this.named(argument)),
      ]);
    }
    if (type.kind === "parameter" || (type.kind === "generic" && !this.isStructural))
      return symbolNode(type.declaration, this.span, type);
    const isNominal =
      type.kind === "object" || type.kind === "distinct" || (type.kind !== "enum" && partsOf(type).length === 0);
    return type.symbol !== undefined && (isNominal || !this.isStructural)
      ? this.symbolFor(type, type.symbol)
      : this.spelled(type);
  }

  /** One level of its structure. */
  spelled(type: Type): Node {
    const apply = (name: string, parts: readonly Node[]): Node =>
      this.node("BracketExpr", type, [this.constructorName(name, this.isStructural ? type : undefined), ...parts]);
    const wrap = (kind: NodeKind, name: string, base: Type): Node =>
      this.isStructural ? apply(name, [this.named(base)]) : this.node(kind, type, [this.named(base)]);
    switch (type.kind) {
      case "seq":
      case "set":
      case "openArray":
      case "varargs":
        return apply(type.kind, [this.named(type.element)]);
      case "uncheckedArray":
        return apply("UncheckedArray", [this.named(type.element)]);
      case "array": {
        const { index } = type;
        return apply("array", [
          index.kind === "range" && index.symbol === undefined && !this.isStructural
            ? this.bounds(index)
            : this.named(index),
          this.named(type.element),
        ]);
      }
      case "range":
        return apply("range", this.isStructural ? this.bounds(type).children.slice(1) : [this.bounds(type)]);
      case "ref":
      case "ptr":
      case "var":
      case "distinct":
        return wrap(
          ({ ref: "RefTy", ptr: "PtrTy", var: "VarTy", distinct: "DistinctTy" } as const)[type.kind],
          type.kind,
          type.base,
        );
      case "lent":
      case "sink":
        return apply(type.kind, [this.named(type.base)]);
      case "typedesc":
        return type.base === undefined ? this.constructorName("typeDesc") : apply("typeDesc", [this.named(type.base)]);
      case "static":
        return type.value ?? apply("static", [this.named(type.base)]);
      case "tuple":
        return this.tuple(type);
      case "proc":
        return this.isStructural
          ? apply(
              "proc",
              [type.result, ...partsOf(type).slice(0, -1)].map((part) => this.named(part)),
            )
          : this.signature(type);
      case "enum":
        return tree(
          "EnumTy",
          type.symbol?.span ?? this.span,
          [emptyNode(this.span), ...type.fields.map((field) => symbolNode(field, this.span))],
          type,
        );
      case "object":
        return this.object(completeObject(this.context, type));
      case "or":
      case "and":
      case "not":
        return apply(
          type.kind,
          type.operands.map((operand) => this.named(operand)),
        );
      case "generic":
        return this.spelled(openBodyOf(inTrial(this.context), type));
      case "deferred":
        return type.expression;
      case "concept":
        return type.definition;
      case "nil":
        return this.node("NilLit", type, []);
      case "invocation":
      case "parameter":
        return this.named(type);
      default: {
        const builtin = type.kind === "int" ? this.context.builtins[type.name] : withoutAlias(type);
        return this.symbolFor(
          builtin,
          builtin.symbol ?? newSymbol(this.context, "type", type.kind === "class" ? type.name : type.kind, this.span),
        );
      }
    }
  }

  private node(kind: NodeKind, type: Type, children: Node[]): Node {
    return tree(kind, this.span, children, type);
  }

  /** Checking the symbol again must give the same type, so an instance or an unnamed type gets one of its own. */
  private symbolFor(type: Type, symbol: NimSymbol): Node {
    if (symbol.type !== undefined && sameType(symbol.type, type)) return symbolNode(symbol, this.span, type);
    const carrier = new NimSymbol(this.context.library.nextId(), "type", symbol.name, symbol.span, symbol.owner);
    Object.assign(carrier, { type, definition: symbol.definition, flags: symbol.flags });
    return symbolNode(carrier, this.span);
  }

  /** Taken out of its brackets, it stands for the `whole` type. */
  private constructorName(name: string, whole?: Type): Node {
    const symbol = systemSymbol(this.context, name);
    return symbolNode(
      whole === undefined && symbol?.kind === "type" && symbol.name.text === name
        ? symbol
        : Object.assign(newSymbol(this.context, "type", name, this.span), {
            magic: symbol?.magic,
            type: whole ?? symbol?.type,
          }),
      this.span,
    );
  }

  private bounds(type: RangeType): Node {
    const bound = (value: bigint | number): Node =>
      typeof value === "bigint"
        ? ordinalConstant(value, type.base, this.span)
        : floatConstant(value, type.base, this.span);
    return this.node("Infix", type, [identifierNode("..", this.span), bound(type.low), bound(type.high)]);
  }

  private definitions(name: Node, type: Type | undefined): Node {
    return tree("IdentDefs", this.span, [name, this.named(type ?? this.context.builtins.void), emptyNode(this.span)]);
  }

  private tuple(type: TupleType): Node {
    const { names, elements } = type;
    if (this.isStructural)
      return this.node("BracketExpr", type, [
        this.constructorName("tuple"),
        ...elements.map((element) => this.named(element)),
      ]);
    if (names === undefined)
      return this.node(
        "TupleConstr",
        type,
        elements.map((element) => this.named(element)),
      );
    const field = (name: Identifier, position: number): Node =>
      symbolNode(
        Object.assign(newSymbol(this.context, "field", name, this.span), { type: elements[position], position }),
        this.span,
      );
    return this.node(
      "TupleTy",
      type,
      names.map((name, position) => this.definitions(field(name, position), elements[position])),
    );
  }

  private signature(type: ProcType): Node {
    const result = type.result.kind === "void" ? emptyNode(this.span) : this.named(type.result);
    const formals = tree("FormalParams", this.span, [
      result,
      ...type.parameters.map((parameter) => this.definitions(symbolNode(parameter, this.span), parameter.type)),
    ]);
    const names = [
      ...(type.convention === "closure" || (type.routine !== undefined && !type.explicitConvention)
        ? []
        : [type.convention]),
      ...(type.effects.noSideEffect ? ["noSideEffect"] : []),
    ];
    const pragmas =
      names.length === 0
        ? emptyNode(this.span)
        : tree(
            "Pragma",
            this.span,
            names.map((name) => identifierNode(name, this.span)),
          );
    return this.node(type.isIterator ? "IteratorTy" : "ProcTy", type, [formals, pragmas]);
  }

  private object(type: ObjectType): Node {
    const { parent } = type;
    const base =
      parent === undefined
        ? emptyNode(this.span)
        : this.isStructural
          ? this.named(parent)
          : tree("OfInherit", this.span, [this.named(declaredParent(parent))]);
    const name = this.isStructural ? undefined : type.symbol?.definition?.children[0];
    return this.node("ObjectTy", type, [
      name?.kind === "PragmaExpr" ? name.at(1) : emptyNode(this.span),
      base,
      type.items.length === 0 && !this.isStructural ? emptyNode(this.span) : this.record(type.items),
    ]);
  }

  private record(items: readonly RecordItem[]): Node {
    const spell = (item: RecordItem): Node => {
      const name = symbolNode(item.field, this.span);
      const field = this.isStructural ? name : this.definitions(name, item.field.type);
      if (item.kind === "field") return field;
      const branches = item.branches.map(({ labels, isElse, items: inner }) => {
        const written = isElse ? [] : labels.map((label) => labelFor(label, name.checkedType, this.span));
        return tree(isElse ? "Else" : "OfBranch", this.span, [...written, this.record(inner)]);
      });
      return tree("RecCase", this.span, [field, ...branches]);
    };
    return tree("RecList", this.span, items.map(spell));
  }
}

export function typeToTree(context: Context, type: Type, style: Style, span: Span): Node {
  const speller = new TypeSpeller(context, span, style === "structure");
  const plain = withoutLiteral(context, type);
  if (style === "structure" && plain.kind === "distinct" && plain.instance !== undefined)
    return new TypeSpeller(context, span, false).named(plain);
  return style === "instance" ? speller.named(plain) : speller.spelled(plain);
}
