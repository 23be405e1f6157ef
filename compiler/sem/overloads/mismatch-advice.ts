import type { DiagnosticDetails, Label } from "../../diagnostics/diagnostic.ts";
import type { Node } from "../../model/tree.ts";
import { partsOf } from "../../model/type-parts.ts";
import { valueType, withoutRange } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { typeToString } from "../../syntax/type-text.ts";
import { type Context, inTrial } from "../context.ts";
import { rootOf } from "../expressions/locations.ts";
import { withoutLiteral } from "../nodes.ts";
import { isFaulty, placeText } from "../reporting.ts";
import { nameOf } from "../spelling.ts";
import { describeType } from "../types/describe.ts";
import { matchDirectly } from "./arguments.ts";
import type { CallSite, Candidate } from "./candidate.ts";
import { renderHeader, signatureDetails } from "./mismatch.ts";
import { relate } from "./relation.ts";
import { Relation, TypeMatch } from "./type-match.ts";

/** How to get from an expression to the type that was wanted, where there is one usual way. */
export function helpForConversion(formal: Type, node: Node): string[] {
  if (node.type === undefined) return [];
  const [wanted, given] = [withoutRange(formal), withoutRange(node.type)];
  const text = renderTree(node);
  const isNumber = ({ kind }: Type): boolean => kind === "int" || kind === "float";
  if (given.kind === "string" && isNumber(wanted)) {
    return [`parse the string: ${wanted.kind === "int" ? "parseInt" : "parseFloat"}(${text}), from std/strutils`];
  }
  if (wanted.kind === "string" && (isNumber(given) || ["char", "bool", "enum", "cstring"].includes(given.kind)))
    return [`turn it into a string: $${text}`];
  const isExplicit =
    (isNumber(wanted) && isNumber(given)) ||
    (given.kind === "distinct" && given.base.kind === wanted.kind) ||
    (wanted.kind === "distinct" && wanted.base.kind === given.kind);
  if (isExplicit) return [`convert it: ${typeToString(wanted)}(${text})`];
  return wanted.kind === "seq" && given.kind === "array" ? [`make a seq of the array: @${text}`] : [];
}

/** Two types of one shape, with only the parts that differ spelled out: `proc (…, [int != string]): …`. */
function typeDifference(context: Context, site: Node, formal: Type, actual: Type): string {
  const partsOfApplication = (type: Type): readonly Type[] => type.instance?.arguments ?? partsOf(type);
  const headOf = (type: Type): string =>
    (type.kind === "invocation" ? type.generic : type.instance?.generic)?.declaration.name.text ?? type.kind;
  const [wanted, given] = [partsOfApplication(formal), partsOfApplication(actual)];
  if (headOf(formal) !== headOf(actual) || wanted.length !== given.length || wanted.length === 0) {
    return `[${describeType(context, formal)} != ${describeType(context, withoutLiteral(context, actual))}]`;
  }
  const parts = wanted.map((part, index) => {
    const other = given[index] ?? part;
    return relate(new TypeMatch(context, site), part, other) >= Relation.generic
      ? "_"
      : typeDifference(context, site, part, other);
  });
  if (parts.every((part) => part === "_"))
    return `[${describeType(context, formal)} != ${describeType(context, actual)}]`;
  return formal.kind === "proc"
    ? `proc (${parts.slice(0, -1).join(", ")}): ${parts.at(-1)}`
    : `${headOf(formal)}[${parts.join(", ")}]`;
}

interface Fault {
  readonly label: Label | undefined;
  readonly text: string;
  readonly cost: number;
  readonly help: readonly string[];
}

/** What each kind of fault adds to a candidate's distance from the call. */
const costs = { immutable: 1, convertible: 2, sameShape: 3, arity: 4, unrelated: 6 } as const;

/** Every fault of a candidate, where overload resolution stopped at the first. */
function faultsOf(site: CallSite, { signature, mismatch }: Candidate): Fault[] {
  const { context, operands } = site;
  const match = new TypeMatch(context, site.node);
  const faults: Fault[] = [];
  const unused = new Set(signature.parameters);
  for (const [index, operand] of operands.entries()) {
    const node = operand.check(context);
    const parameter =
      operand.name === undefined
        ? signature.parameters[index]
        : signature.parameters.find(({ name }) => name.key === operand.name?.key);
    const formal = parameter?.type;
    const add = (text: string, cost: number, help: readonly string[] = []): number =>
      faults.push({ label: { span: node.span, text }, text, cost, help });
    if (parameter === undefined || formal === undefined) {
      if (signature.parameters.at(-1)?.type?.kind !== "varargs")
        add(
          operand.name === undefined ? "one argument too many" : `no parameter is named '${operand.name.text}'`,
          costs.arity,
        );
      continue;
    }
    unused.delete(parameter);
    if (isFaulty(node) || node.type === undefined) continue;
    if (matchDirectly(match, formal.kind === "varargs" ? formal.element : formal, node) === undefined) {
      const help = helpForConversion(formal, node);
      const difference = typeDifference(context, node, valueType(formal), node.type);
      const isSameShape = !difference.startsWith("[");
      const detail = signatureDetails(context, formal, node)[0]?.trim();
      const text =
        detail !== undefined
          ? detail
          : isSameShape
            ? `differs in ${difference}`
            : `expected '${describeType(context, formal)}', found '${describeType(context, withoutLiteral(context, node.type))}'`;
      add(
        text,
        help.length > 0 ? costs.convertible : isSameShape || detail !== undefined ? costs.sameShape : costs.unrelated,
        help,
      );
    } else if (mismatch?.kind === "immutable" && mismatch.operand === operand) {
      const root = rootOf(node);
      const help =
        root?.kind === "let"
          ? [`declare '${root.name.text}' with 'var' instead of 'let', at ${placeText(context, root.span)}`]
          : root?.kind === "param"
            ? [`make '${root.name.text}' a 'var' parameter`]
            : [];
      add("must be mutable", costs.immutable, help);
    }
  }
  for (const { name, value, type } of unused) {
    if (value === undefined && type?.kind !== "varargs")
      faults.push({ label: undefined, text: `'${name.text}' is missing`, cost: costs.arity, help: [] });
  }
  if (mismatch?.kind === "missing" && mismatch.parameter?.kind === "genericParam") {
    const text = `no argument tells what '${mismatch.parameter.name.text}' is`;
    faults.push({ label: undefined, text, cost: costs.convertible, help: ["give the generic arguments in brackets"] });
  }
  return faults;
}

const mostCandidatesShown = 3;

/** The short account of a failed call: the likeliest candidates first, and how to mend the call for the best one. */
export function explainCallMismatch(site: CallSite, rejected: readonly Candidate[]): DiagnosticDetails {
  const { context, node } = site;
  if (context.sink.held !== undefined && context.unevaluated) return {};
  const quiet = { ...site, context: inTrial(context) };
  const scored = rejected.map((candidate) => {
    const faults = faultsOf(quiet, candidate);
    return { candidate, faults, cost: faults.reduce((total, { cost }) => total + cost, 0) };
  });
  scored.sort((left, right) => left.cost - right.cost);
  const [best] = scored;
  const likely = context.compilation.request.showAllMismatches
    ? scored
    : scored.filter(({ cost }) => cost <= (best?.cost ?? 0) + 1).slice(0, mostCandidatesShown);
  const notes = likely.flatMap(({ candidate: { symbol }, faults }) =>
    symbol === undefined
      ? []
      : [
          `candidate ${renderHeader(context, symbol).replace(/\s+/g, " ")}: ${faults.map(({ text }) => text).join("; ")}`,
        ],
  );
  const hidden = scored.length - likely.length;
  return {
    headline: `no '${nameOf(node.at(0))?.text ?? renderTree(node.at(0))}' takes these arguments`,
    labels: best?.faults.flatMap(({ label }) => label ?? []),
    notes:
      hidden === 0
        ? notes
        : [
            ...notes,
            `${hidden} less likely ${hidden === 1 ? "candidate is" : "candidates are"} hidden; --showAllMismatches shows all`,
          ],
    help: best?.faults.flatMap(({ help }) => help),
  };
}
