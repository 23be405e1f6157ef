import { callKinds, type NodeKind, RoutinePart } from "../../model/node-kinds.ts";
import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { emptyNode, identifierNode, type Node, tree } from "../../model/tree.ts";
import { required } from "../../source/internal-error.ts";
import { type Context, changed, resume } from "../context.ts";
import { signatureOf } from "../routines/routine.ts";
import { generatedName } from "../spelling.ts";
import { TemplateBinder } from "./binding.ts";

function boundTemplate(
  current: Context,
  template: NimSymbol,
): { readonly body: Node; readonly defaults: (Node | undefined)[] } {
  const known = current.library.boundTemplates.get(template);
  if (known !== undefined) return known;
  const { context: kept, node } = required(current.library.definitions.get(template), "definition of a template");
  // A library template means the same in every compilation, so nothing of the current one may be bound.
  const context = kept.root.frozen
    ? changed(resume(kept, current), { root: kept.root, openNames: undefined })
    : changed(kept, { sink: current.sink, scope: kept.scope.parent ?? kept.scope });
  const binder = new TemplateBinder(context, template);
  const defaults = signatureOf(template).parameters.map((parameter) => {
    const isUnchecked = parameter.type?.kind === "untyped" || context.library.dependencies.has(parameter);
    return parameter.value !== undefined && isUnchecked ? binder.bind(parameter.value) : parameter.value;
  });
  const bound = { body: binder.bind(node.at(RoutinePart.body)), defaults };
  current.library.boundTemplates.set(template, bound);
  return bound;
}

/** A library template's names are bound when it is first expanded. */
export function defineTemplate(context: Context, template: NimSymbol): void {
  if (!context.root.frozen || context.scope !== context.module.scope) boundTemplate(context, template);
}

/**
 * A template's body with the arguments in place of its parameters. `values` holds them by position, with gaps where
 * the default applies; `types` holds what its generic parameters stand for.
 */
export function substituteTemplate(
  context: Context,
  template: NimSymbol,
  values: readonly (Node | undefined)[],
  types: ReadonlyMap<NimSymbol, Node>,
): Node {
  const callSpan = template.attributes?.reportsAtCallSite ? context.trace?.span : undefined;
  const placed = (node: Node): Node => (callSpan === undefined ? node : node.withSpan(callSpan));
  const { body, defaults } = boundTemplate(context, template);
  const expansion = context.unit.expansionCount++;
  const replace = (node: Node): Node => {
    if (node.kind === "Sym") {
      const { symbol } = node;
      if (symbol.owner !== template) return placed(node);
      if (symbol.kind === "param")
        return values[symbol.position] ?? replace(defaults[symbol.position] ?? emptyNode(node.span));
      if (symbol.kind === "genericParam") return types.get(symbol) ?? node;
      return symbol.has(SymbolFlag.generated) && symbol.type === undefined
        ? identifierNode(generatedName(symbol.name, expansion), node.span)
        : node;
    }
    if (node.length === 0 || node.checked || node.kind === "NimNodeLit") return placed(node);
    const children: Node[] = [];
    node.children.forEach((child) => {
      const replaced = replace(child);
      // The elements of an untyped `varargs` become operands one by one.
      const isSpread =
        replaced.kind === "ArgList" &&
        child.kind === "Sym" &&
        (callKinds.has(node.kind) || spreadingKinds.has(node.kind));
      if (isSpread) children.push(...replaced.children);
      else children.push(replaced);
    });
    const isOperator = node.kind === "Prefix" || node.kind === "Infix";
    return placed(
      isOperator && children.length !== node.length ? tree("Call", node.span, children) : node.withChildren(children),
    );
  };
  return replace(body);
}

const spreadingKinds: ReadonlySet<NodeKind> = new Set([
  "Bracket",
  "BracketExpr",
  "Curly",
  "TupleConstr",
  "StmtList",
  "Par",
  "ObjConstr",
]);
