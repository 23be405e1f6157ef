import { RoutinePart } from "../../model/node-kinds.ts";
import type { NimSymbol } from "../../model/symbols.ts";
import { emptyNode, identifierNode, type Node, tree } from "../../model/tree.ts";
import type { Type } from "../../model/types.ts";
import { renderTree } from "../../syntax/renderer.ts";
import type { Context } from "../context.ts";
import { effectMismatch } from "../effects/routine-effects.ts";
import { fail, isFaulty } from "../reporting.ts";
import { splitName } from "../scopes/declare.ts";
import {
  describeDeclaration,
  describeRoutine,
  describeType,
  describeTypeInFull,
  describeTypeOf,
} from "../types/describe.ts";
import type { CallSite, Candidate, Mismatch } from "./candidate.ts";
import { explainCallMismatch, helpForConversion } from "./mismatch-advice.ts";
import type { Operand } from "./operands.ts";
import { conventionsAgree, relateShapes } from "./relation-signatures.ts";
import { Relation, TypeMatch } from "./type-match.ts";

/** Lines that say why a routine does not suit a procedural type, where the two texts alone would not show it. */
export function signatureDetails(context: Context, formal: Type | undefined, node: Node): string[] {
  const actual = node.type;
  if (formal?.kind !== "proc" || actual?.kind !== "proc") return [];
  const details: string[] = [];
  if (!conventionsAgree(formal, actual))
    details.push(
      `  Calling convention mismatch: got '{.${actual.convention}.}', but expected '{.${formal.convention}.}'.`,
    );
  const hasSameShape = relateShapes(new TypeMatch(context, node), formal, actual) !== Relation.none;
  const effects = hasSameShape ? effectMismatch(context, formal, actual) : undefined;
  return effects === undefined ? details : [...details, effects];
}

export function reportTypeMismatch(context: Context, type: Type, node: Node): Node {
  const given = describeTypeOf(context, node);
  const headline = `type mismatch: got <${given}> but expected '${describeTypeInFull(context, type)}'`;
  return fail(context, node, "SemTypeMismatch", [headline, ...signatureDetails(context, type, node)].join("\n"), {
    headline: "mismatched types",
    labels: [{ span: node.span, text: `expected '${describeType(context, type)}', found '${given}'` }],
    help: helpForConversion(type, node),
  });
}

/** A routine's header as it was written, without its pragmas. */
export function renderHeader(context: Context, routine: NimSymbol): string {
  const definition = context.library.headers.get(routine) ?? routine.definition;
  if (definition === undefined || definition.length <= RoutinePart.body) return describeRoutine(context, routine);
  const empty = emptyNode(definition.span);
  const { name } = splitName(definition.at(RoutinePart.name));
  const spelled =
    name.kind === "Sym" && !/^[\w\x80-\xff]+$/.test(routine.name.text)
      ? tree("AccQuoted", name.span, [identifierNode(routine.name, name.span)])
      : name;
  const parts = [
    spelled,
    empty,
    definition.at(RoutinePart.generics),
    definition.at(RoutinePart.parameters),
    empty,
    empty,
    empty,
  ];
  return renderTree(tree(definition.kind, definition.span, parts)).trim();
}

function shownOperand(context: Context, operand: Operand): Node {
  const checked = operand.check(context);
  return isFaulty(checked) ? operand.source : checked;
}

/** An operand's type, with its module where a parameter's type has the same name. */
function describeOperandType(context: Context, operand: Operand, rejected: readonly Candidate[]): string {
  const node = operand.check(context);
  const text = describeTypeOf(context, node);
  const hasNamesake = rejected.some(
    ({ mismatch }) =>
      mismatch?.kind === "type" && mismatch.operand === operand && mismatch.parameter?.type?.symbol?.name.text === text,
  );
  return hasNamesake && node.type?.symbol !== undefined ? `${node.type.symbol.module.name.text}.${text}` : text;
}

function describeOperands({ context, operands }: CallSite, rejected: readonly Candidate[]): string {
  if (operands.some((operand) => isFaulty(operand.check(context)))) return "";
  return operands
    .map(
      (operand) =>
        `${operand.name === undefined ? "" : `${operand.name.text}: `}${describeOperandType(context, operand, rejected)}`,
    )
    .join(", ");
}

function describeMismatch(context: Context, { kind, parameter, operand }: Mismatch): string[] {
  const required = `  required type for ${parameter?.name.text}: ${describeType(context, parameter?.type)}`;
  const node = operand && shownOperand(context, operand);
  switch (kind) {
    case "missing":
      return [`  missing parameter: ${parameter?.name.text}`];
    case "extra":
      return ["  extra argument given"];
    case "unknownName":
      return [`  unknown named parameter: ${operand?.name?.text}`];
    case "givenTwice":
      return [
        operand?.name === undefined
          ? "  positional param was already given as named param"
          : `  named param already provided: ${operand.name.text}`,
      ];
    case "genericArgument":
      return [required];
    case "immutable":
      return [required, `  but expression '${node && renderTree(node)}' is immutable, not 'var'`];
    case "type":
      if (node === undefined) return [required];
      return [
        required,
        `  but expression '${renderTree(node)}' is of type: ${describeTypeOf(context, node)}`,
        ...signatureDetails(context, parameter?.type, node),
      ];
  }
}

function renderCall({ context, node, operands }: CallSite): string {
  const shown = operands.map((operand) => {
    const value = shownOperand(context, operand);
    return operand.name === undefined
      ? value
      : tree("ExprEqExpr", value.span, [identifierNode(operand.name, value.span), value]);
  });
  return renderTree(node.withChildren([node.at(0), ...shown]));
}

export function reportNoMatch(context: Context, site: CallSite, rejected: readonly Candidate[]): Node {
  for (const operand of site.operands) {
    operand.check(site.context);
    operand.accept(context);
  }
  // A trial drops the text, and trials that fail are the common case in generic code.
  if (context.unevaluated && context.sink.held !== undefined)
    return fail(context, site.node, "SemCallTypeMismatch", "type mismatch");
  const given = describeOperands(site, rejected);
  const [only] = rejected;
  if (only !== undefined && only.symbol === undefined) {
    return fail(
      context,
      site.node,
      "SemCallIndirectTypeMismatch",
      `type mismatch: got <${given}>\nbut expected one of:\n${describeTypeInFull(context, only.signature)}`,
    );
  }
  const gotFar = (candidate: Candidate): boolean =>
    (candidate.mismatch?.position ?? 0) > 1 || candidate.mismatch?.kind === "immutable";
  const isPruned = !context.compilation.request.showAllMismatches && rejected.length > 5 && rejected.some(gotFar);
  const shown = isPruned ? rejected.filter(gotFar) : rejected;
  const entries = shown.map(({ symbol, mismatch }) => {
    const header = symbol === undefined ? "" : renderHeader(context, symbol);
    const isObvious = site.operands.length === 0 && mismatch?.parameter?.kind !== "genericParam";
    if (mismatch === undefined || isObvious) return header;
    return [
      header,
      `  first type mismatch at position: ${mismatch.position}`,
      ...describeMismatch(site.context, mismatch),
    ].join("\n");
  });
  const hidden = rejected.length - shown.length;
  const suppressed =
    hidden === 0
      ? []
      : [`${hidden} other mismatching symbols have been suppressed; compile with --showAllMismatches:on to see them`];
  const lines = [
    `type mismatch: got <${given}>`,
    "but expected one of:",
    ...entries.sort(),
    ...suppressed,
    "",
    `expression: ${renderCall(site)}`,
  ];
  return fail(context, site.node, "SemCallTypeMismatch", lines.join("\n"), explainCallMismatch(site, rejected));
}

export function reportAmbiguousCall(context: Context, site: CallSite, tied: readonly Candidate[]): Node {
  // The library's come first, in the order of the imports, as their ids depend on what was compiled before.
  const shared = context.compilation.finished.filter(({ frozen }) => frozen).map(({ symbol }) => symbol);
  const rank = ({ module }: NimSymbol): number => (shared.includes(module) ? shared.indexOf(module) : shared.length);
  const routines = tied
    .flatMap(({ symbol }) => symbol ?? [])
    .sort((left, right) => rank(left) - rank(right) || left.id - right.id);
  const both = routines
    .map((routine) => `${describeRoutine(context, routine)} ${describeDeclaration(context, routine)}`)
    .join(" and ");
  const given = site.operands
    .map((operand) => describeType(context, operand.checkedSoFar?.type ?? context.builtins.untyped))
    .join(", ");
  return fail(context, site.node, "SemAmbiguousCall", `ambiguous call; both ${both} match for: (${given})`, {
    headline: "ambiguous call",
    labels: routines.map(({ span }) => ({ span, text: "this one matches" })),
  });
}
