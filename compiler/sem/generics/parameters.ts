import type { NimSymbol } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import { typeKey } from "../../model/type-identity.ts";
import type { GenericParameterType, Type } from "../../model/types.ts";
import { type Context, newSymbol } from "../context.ts";
import { typeNode } from "../nodes.ts";
import { illFormed, reportError } from "../reporting.ts";
import { declare, defineSymbol, splitName } from "../scopes/declare.ts";
import { isPattern, isTypeClass, mapParts } from "../types/patterns.ts";
import { checkType } from "../types/type-expressions.ts";
import { declareBoundClass } from "./bound-classes.ts";
import { bodyTreeOf, expandAlias } from "./type-instances.ts";

function parameterType(declaration: NimSymbol, constraint: Type | undefined): GenericParameterType {
  const isStatic = constraint?.kind === "static";
  const bound = constraint?.kind === "static" ? constraint.base : constraint;
  const type: GenericParameterType = {
    kind: "parameter",
    declaration,
    constraint: bound?.kind === "auto" ? undefined : bound,
    isStatic,
  };
  declaration.type = type;
  return type;
}

/** Checks `[T; U: Constraint = Default]`, and declares the names in the context's scope. Defaults stay unchecked. */
export function checkGenericParameters(context: Context, node: Node, owner: NimSymbol): GenericParameterType[] {
  const parameters: GenericParameterType[] = [];
  for (const group of node.children) {
    const isBare = group.kind === "Sym" || group.kind === "Ident";
    if (!isBare && (group.kind !== "IdentDefs" || group.length < 3)) {
      illFormed(context, group);
      continue;
    }
    const constraint = isBare || group.at(-2).kind === "Empty" ? undefined : checkType(context, group.at(-2));
    for (const name of isBare ? [group] : group.children.slice(0, -2)) {
      // `in T` and `out T` only matter to imported types.
      const declaration = defineSymbol(context, splitName(name.kind === "Prefix" ? name.at(1) : name), "genericParam");
      declaration.owner = owner;
      declaration.position = parameters.length;
      declaration.value = isBare || group.at(-1).kind === "Empty" ? undefined : group.at(-1);
      parameters.push(parameterType(declaration, constraint));
      declare(context, declaration);
    }
  }
  // Empty brackets make a routine generic all the same.
  if (node.kind === "GenericParams" && parameters.length === 0 && owner.routine !== undefined) {
    const declaration = newSymbol(context, "genericParam", ":type", node.span);
    declaration.value = typeNode(context.builtins.void, node.span);
    parameters.push(parameterType(declaration, undefined));
  }
  return parameters;
}

export function isImplicit({ declaration }: GenericParameterType): boolean {
  return declaration.name.text.endsWith(":type");
}

/** Two names for one class bind apart. */
function classKey(type: Type): string {
  return `${typeKey(type)} ${type.symbol?.magic === undefined ? type.symbol?.id : undefined}`;
}

/** Turns the type classes in a routine's signature into generic parameters that have no name. */
export class ImplicitGenerics {
  private readonly context: Context;
  private readonly generics: GenericParameterType[];
  /** A named class binds once for the whole signature. An unnamed one binds apart, even in `a, b: int | float`. */
  private readonly named = new Map<string, GenericParameterType>();

  constructor(context: Context, generics: GenericParameterType[]) {
    this.context = context;
    this.generics = generics;
  }

  lift(type: Type, parameter: NimSymbol): Type {
    if (type.kind === "typedesc" && type.base?.kind !== "parameter") {
      const isAlias = type.symbol !== undefined && type.symbol.magic === undefined;
      const fresh = (): GenericParameterType => this.add(parameter, type.base);
      return { kind: "typedesc", base: isAlias ? this.once(typeKey(type) + type.symbol?.id, fresh) : fresh() };
    }
    if (type.kind === "static" && type.value === undefined) return this.add(parameter, type);
    if (type.kind === "class" && (type.name === "sink" || type.name === "lent")) {
      reportError(this.context, parameter.span, "SemTypeExpected", `'${type.name}' cannot be used as a type class`);
      return this.context.builtins.error;
    }
    return this.liftParts(type, parameter);
  }

  /** A class that a parameter has bound means the same in the result. Any other is inferred from the body. */
  resultType(type: Type): Type {
    if (!isPattern(type)) return type;
    if (this.isClass(type)) return this.named.get(classKey(type)) ?? type;
    return mapParts(this.context, type, (part) => this.resultType(part));
  }

  private liftParts(type: Type, parameter: NimSymbol): Type {
    if (!isPattern(type)) return type;
    if (
      type.kind === "class" &&
      type.name === "distinct" &&
      type.argument !== undefined &&
      type.argument.kind !== "parameter"
    ) {
      return this.add(parameter, type.argument);
    }
    if (type.kind === "auto") return this.add(parameter, undefined);
    if (type.kind === "typedesc" && type.base === undefined) return type;
    if (type.kind === "class" && type.name === "var") return { kind: "var", base: this.add(parameter, undefined) };
    if (!this.isClass(type)) return mapParts(this.context, type, (part) => this.liftParts(part, parameter));
    if (type.symbol !== undefined || type.kind === "generic" || type.kind === "class" || type.kind === "invocation")
      return this.once(classKey(type), () => this.add(parameter, type));
    return this.add(parameter, type);
  }

  private isClass(type: Type): boolean {
    if (type.kind !== "invocation") return isTypeClass(type);
    const expansion = expandAlias(this.context, type);
    return expansion === undefined
      ? bodyTreeOf(this.context, type.generic).kind === "TypeClassTy"
      : this.isClass(expansion);
  }

  private once(key: string, create: () => GenericParameterType): GenericParameterType {
    const lifted = this.named.get(key) ?? create();
    this.named.set(key, lifted);
    declareBoundClass(this.context, lifted, lifted);
    return lifted;
  }

  private add(parameter: NimSymbol, constraint: Type | undefined): GenericParameterType {
    const declaration = newSymbol(this.context, "genericParam", `${parameter.name.text}:type`, parameter.span);
    declaration.position = this.generics.length;
    const type = parameterType(declaration, constraint);
    this.generics.push(type);
    return type;
  }
}
