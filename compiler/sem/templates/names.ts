import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { emptyNode, Node } from "../../model/tree.ts";
import type { Identifier } from "../../source/identifier.ts";
import type { Context } from "../context.ts";
import { routinesAmong } from "../expressions/calls.ts";
import { illFormed } from "../reporting.ts";
import { routineInfo, signatureOf } from "../routines/routine.ts";
import type { Visible } from "../scopes/lookup.ts";
import { meaningsOf, visibleSymbols } from "../scopes/lookup.ts";
import { undeclaredIdentifier } from "../scopes/usage.ts";
import { nameOf } from "../spelling.ts";
import { rewriteTree } from "../walks.ts";
import { boundName } from "./bound-names.ts";

/** What a name that the template itself declares means: a name to be made unique, or itself. */
type Local = NimSymbol | "injected";

/** What each name means at the place in a template's body that binding has reached. */
export class TemplateNames {
  private readonly context: Context;
  private readonly template: NimSymbol;
  private readonly parameters: ReadonlyMap<string, NimSymbol>;
  private readonly scopes: Map<string, Local>[] = [new Map()];
  /** The parameters of templates that this one defines. */
  private readonly innerParameters = new Set<Local>();
  private readonly mixins = new Set<string>();
  private readonly bound = new Map<string, Node>();

  constructor(context: Context, template: NimSymbol) {
    this.context = context;
    this.template = template;
    const own = [
      ...routineInfo(template).generics.map(({ declaration }) => declaration),
      ...signatureOf(template).parameters,
    ];
    this.parameters = new Map(own.map((symbol) => [symbol.name.key, symbol]));
  }

  declare(key: string, local: Local): void {
    this.scopes.at(-1)?.set(key, local);
  }

  /** A field belongs to the scope around its type's definition. */
  declareEnumField(key: string): void {
    const scope = this.scopes.at(-2);
    if (!this.parameters.has(key) && !scope?.has(key)) scope?.set(key, "injected");
  }

  /** Overloads that exist outside stay reachable from the body, so an injected routine's name is left open. */
  reopenRoutine(key: string): void {
    if (this.scopes.at(-1)?.get(key) !== "injected") return;
    this.scopes.at(-1)?.delete(key);
    this.mixins.add(key);
  }

  /** Takes what the innermost scope holds for the parameters of an inner template. */
  noteInnerParameters(): void {
    for (const local of this.scopes.at(-1)?.values() ?? []) if (local !== "injected") this.innerParameters.add(local);
  }

  scoped(bind: () => Node): Node {
    this.scopes.push(new Map());
    const node = bind();
    this.scopes.pop();
    return node;
  }

  parameter(node: Node): Node | undefined {
    const isName =
      node.kind === "Ident" || (node.kind === "Sym" && (node.symbol.kind === "param" || node.symbol.unclaimed));
    const key = nameOf(node)?.key ?? "";
    const symbol = isName && this.local(key) === undefined ? this.parameters.get(key) : undefined;
    return symbol && new Node("Sym", node.span, [], undefined, symbol);
  }

  /** For a place where no other name is looked up. The parameters of inner templates count too. */
  onlyParameters(node: Node): Node {
    const isInner = (each: Node): boolean =>
      each.kind === "Ident" && this.innerParameters.has(this.local(each.identifier.key) ?? "injected");
    return rewriteTree(node, (each) => (each.checked ? each : isInner(each) ? this.name(each) : this.parameter(each)));
  }

  /** A concept's names are looked up at each match, so only those that the template renames are touched. */
  concept(node: Node): Node {
    const instances = new Set(node.children[0]?.children.map((name) => nameOf(name.children.at(-1) ?? name)?.key));
    const rename = (each: Node): Node | undefined => {
      if (each.checked) return each;
      if (each.kind === "DotExpr")
        return each.withChildren([rewriteTree(each.at(0), rename), this.onlyParameters(each.at(1))]);
      const isRenamed =
        each.kind === "Ident" && !instances.has(each.identifier.key) && this.local(each.identifier.key) !== undefined;
      return isRenamed ? this.name(each) : this.parameter(each);
    };
    return rewriteTree(node, rename);
  }

  local(key: string): Local | undefined {
    return this.scopes.findLast((scope) => scope.has(key))?.get(key);
  }

  name(node: Node): Node {
    if (node.kind !== "Ident")
      return node.kind === "Sym"
        ? new Node("Sym", node.span, [], node.type, this.context.scope.current(node.symbol))
        : node;
    const { key } = node.identifier;
    const local = this.local(key);
    if (local !== undefined && local !== "injected") return new Node("Sym", node.span, [], undefined, local);
    const fixed = this.bound.get(key);
    if (fixed !== undefined) return fixed.withSpan(node.span);
    if (local !== undefined || this.template.has(SymbolFlag.dirty)) return node;
    const meanings = this.meaningsOutside(node.identifier);
    // As in Nim, an enclosing routine's parameter is not bound, so a later `var x = x` takes its place.
    if (meanings[0]?.symbol.kind === "param") return node;
    return this.mixins.has(key)
      ? boundName(this.context, node, routinesAmong(meanings), "forceOpen")
      : boundName(this.context, node, meanings, "open");
  }

  /** As in Nim, a template may wrap another routine of its name. The library's are bound later, and name themselves. */
  private meaningsOutside(name: Identifier): Visible[] {
    const meanings = visibleSymbols(this.context, name);
    const mayWrap = meanings.length > 1 && name.key === this.template.name.key && !this.context.root.frozen;
    return mayWrap ? meanings.filter(({ symbol }) => symbol !== this.template) : meanings;
  }

  noteNames(node: Node): Node {
    for (const child of node.children) {
      const name = nameOf(child.kind === "DotExpr" ? child.at(1) : child);
      const meanings = meaningsOf(this.context, child) ?? [];
      if (name === undefined) illFormed(this.context, child);
      else if (node.kind === "MixinStmt") this.mixins.add(name.key);
      else if (meanings.length === 0) undeclaredIdentifier(this.context, child, name);
      else this.bound.set(name.key, boundName(this.context, child, meanings, "closed"));
    }
    // A generic routine that the template defines needs its `mixin` too.
    return node.kind === "MixinStmt" ? node : emptyNode(node.span);
  }
}
