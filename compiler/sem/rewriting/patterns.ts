import { callKinds, literalKinds } from "../../model/node-kinds.ts";
import type { NimSymbol } from "../../model/symbols.ts";
import { identifierNode, type Node, symbolNode, tree } from "../../model/tree.ts";
import type { Span } from "../../source/span.ts";
import { constantOf } from "../constants/constant-of.ts";
import type { Context } from "../context.ts";
import { symbolExpression } from "../expressions/names.ts";
import { matchDirectly } from "../overloads/arguments.ts";
import { meetsConstraint } from "../overloads/constraints.ts";
import { Relation, TypeMatch } from "../overloads/type-match.ts";
import { signatureOf } from "../routines/routine.ts";
import { meaningsOf, unhidden } from "../scopes/lookup.ts";
import { isNamed, nameOf } from "../spelling.ts";
import { substituteTemplate } from "../templates/expansion.ts";
import { asWrittenByUser, rewriteTree, sameExpression } from "../walks.ts";

/** A template or macro that the checker applies wherever its pattern occurs. */
export interface RewriteRule {
  readonly routine: NimSymbol;
  readonly pattern: Node;
}

/** Gives a pattern's names their meaning: a parameter's symbol, a constant's value, or a template's body. The rest match by name. */
export function bindPattern(context: Context, routine: NimSymbol, written: Node): Node {
  const { parameters } = signatureOf(routine);
  return rewriteTree(written, (node) => {
    if (node.kind === "Par" || node.kind === "StmtList")
      return node.length === 1 ? bindPattern(context, routine, node.at(0)) : undefined;
    const name = nameOf(node);
    if (name === undefined) return undefined;
    const parameter = parameters.find((each) => each.name.key === name.key);
    if (parameter !== undefined) return symbolNode(parameter, node.span);
    const [only, other] = unhidden(context, meaningsOf(context, node) ?? []);
    const isShorthand =
      only?.kind === "template" && other === undefined && only !== routine && signatureOf(only).parameters.length === 0;
    if (isShorthand) return bindPattern(context, routine, substituteTemplate(context, only, [], new Map()));
    const isConstant = only?.kind === "const" || only?.kind === "enumField";
    return (
      (isConstant ? constantOf(symbolExpression(context, only, node)) : undefined) ?? identifierNode(name, node.span)
    );
  });
}

function isParameter(node: Node): boolean {
  return node.kind === "Sym" && node.symbol.kind === "param";
}

/** The operands of a call, with those of a `varargs` one by one. */
function spreadArguments(nodes: readonly Node[]): Node[] {
  return nodes.flatMap((node) =>
    node.type?.kind === "varargs" && asWrittenByUser(node).kind === "Bracket" ? asWrittenByUser(node).children : [node],
  );
}

function argumentList(nodes: Node[], span: Span): Node {
  return tree("ArgList", span, nodes);
}

/** One attempt to lay a rule's pattern over a checked tree. */
export class PatternMatch extends TypeMatch {
  /** By parameter position. Several operands come as an `ArgList`. */
  readonly values: (Node | undefined)[] = [];

  matches(pattern: Node, given: Node): boolean {
    const node = asWrittenByUser(given);
    if (isParameter(pattern))
      return node.kind !== "Empty" && this.take(pattern.symbol, given.kind === "HiddenAddr" ? given.at(0) : given);
    if (pattern.kind === "Ident") return isNamed(node, pattern.identifier.key);
    if (literalKinds.has(pattern.kind))
      return (
        node.length === 0 &&
        constantOf(node)?.payload === pattern.payload &&
        (node.kind === "NilLit") === (pattern.kind === "NilLit")
      );
    if (pattern.kind === "CurlyExpr" && pattern.length === 2 && isParameter(pattern.at(1)))
      return this.matches(pattern.at(0), node) && this.take(pattern.at(1).symbol, node);
    return this.matchesOperator(pattern, node) ?? this.matchesShape(pattern, node);
  }

  /** Undefined when the pattern is none of `~a`, `a | b`, `f * x` and `f ** x`. */
  private matchesOperator(pattern: Node, node: Node): boolean | undefined {
    const operator = pattern.kind === "Infix" || pattern.kind === "Prefix" ? nameOf(pattern.at(0))?.key : undefined;
    if (pattern.kind === "Prefix") return operator === "~" ? !this.attempt(pattern.at(1), node) : undefined;
    if (operator === "|") return this.attempt(pattern.at(1), node) || this.attempt(pattern.at(2), node);
    if ((operator !== "*" && operator !== "**") || !isParameter(pattern.at(2))) return undefined;
    const isLink = (part: Node): boolean => callKinds.has(part.kind) && this.attempt(pattern.at(1), part.at(0));
    const flatten = (part: Node): Node[] =>
      !isLink(part)
        ? [part]
        : [...spreadArguments(part.children.slice(1)).flatMap(flatten), ...(operator === "**" ? [part.at(0)] : [])];
    const parameter = pattern.at(2).symbol;
    if (!isLink(node) || !this.suits(parameter, node)) return false;
    this.values[parameter.position] = argumentList(flatten(node), node.span);
    return true;
  }

  private matchesShape(pattern: Node, node: Node): boolean {
    const isCall = callKinds.has(pattern.kind) && callKinds.has(node.kind);
    if (!isCall && pattern.kind !== node.kind) return false;
    const last = pattern.children.at(-1);
    const rest =
      isCall && last !== undefined && isParameter(last) && last.symbol.type?.kind === "varargs"
        ? last.symbol
        : undefined;
    const fixed = rest === undefined ? pattern.children : pattern.children.slice(0, -1);
    const parts = rest === undefined ? node.children : spreadArguments(node.children);
    if (rest === undefined ? parts.length !== fixed.length : parts.length < fixed.length) return false;
    if (!fixed.every((part, index) => this.matches(part, parts[index] ?? node))) return false;
    return rest === undefined || this.take(rest, argumentList(parts.slice(fixed.length), node.span));
  }

  /** Like `matches`, but a failure binds nothing. */
  private attempt(pattern: Node, node: Node): boolean {
    const before = [...this.values];
    if (this.matches(pattern, node)) return true;
    this.values.splice(0, this.values.length, ...before);
    return false;
  }

  /** A parameter that occurs twice stands for the same tree both times. */
  private take(parameter: NimSymbol, node: Node): boolean {
    const earlier = this.values[parameter.position];
    if (earlier !== undefined) return sameExpression(earlier, node);
    this.values[parameter.position] = node;
    return (node.kind === "ArgList" ? node.children : [node]).every((each) => this.suits(parameter, each));
  }

  private suits({ type = this.context.builtins.untyped }: NimSymbol, node: Node): boolean {
    const formal = type.kind === "varargs" ? type.element : type;
    return (matchDirectly(this, formal, node)?.relation ?? Relation.none) >= Relation.subtype;
  }

  /** Constraints come last, since `alias` and `noalias` compare a parameter with all the others. */
  meetsConstraints(routine: NimSymbol): boolean {
    return signatureOf(routine).parameters.every(({ attributes, position }) => {
      const value = this.values[position];
      const others = this.values.flatMap((other, index) => (index === position ? [] : (other ?? [])));
      return (
        attributes?.constraint === undefined ||
        value === undefined ||
        meetsConstraint(this.context, attributes.constraint, value, others)
      );
    });
  }
}
