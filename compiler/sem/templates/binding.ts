import { callKinds, RoutinePart, routineDefinitionKinds } from "../../model/node-kinds.ts";
import { isRoutineKind, NimSymbol, SymbolFlag, type SymbolKind } from "../../model/symbols.ts";
import { emptyNode, identifierNode, Node } from "../../model/tree.ts";
import type { Identifier } from "../../source/identifier.ts";
import type { Context } from "../context.ts";
import { routinesAmong } from "../expressions/calls.ts";
import { isBuiltinPragma } from "../pragmas/symbol-pragmas.ts";
import { illFormed } from "../reporting.ts";
import { routineInfo, signatureOf } from "../routines/routine.ts";
import { splitName } from "../scopes/declare.ts";
import type { Visible } from "../scopes/lookup.ts";
import { meaningsOf, visibleSymbols } from "../scopes/lookup.ts";
import { undeclaredIdentifier } from "../scopes/usage.ts";
import { isNamed, isSymbolChoice, nameOf } from "../spelling.ts";
import { rewriteTree } from "../walks.ts";
import { boundName } from "./bound-names.ts";

/** What a name that the template itself declares means: a name to be made unique, or itself. */
type Local = NimSymbol | "injected";

/** Gives the names in a template's body the meaning they have where it is defined, and hides the ones it declares. */
export class TemplateBinder {
  private readonly context: Context;
  private readonly template: NimSymbol;
  private readonly parameters: ReadonlyMap<string, NimSymbol>;
  private readonly isDirty: boolean;
  private readonly scopes: Map<string, Local>[] = [new Map()];
  /** The parameters of templates that this one defines. */
  private readonly innerParameters = new Set<Local>();
  private readonly mixins = new Set<string>();
  private readonly bound = new Map<string, Node>();

  constructor(context: Context, template: NimSymbol) {
    this.context = context;
    this.template = template;
    this.isDirty = template.has(SymbolFlag.dirty);
    const own = [
      ...routineInfo(template).generics.map(({ declaration }) => declaration),
      ...signatureOf(template).parameters,
    ];
    this.parameters = new Map(own.map((symbol) => [symbol.name.key, symbol]));
  }

  bind(node: Node): Node {
    const isExample = callKinds.has(node.kind) && node.length > 0 && isNamed(node.at(0), "runnableexamples");
    if (node.checked || node.kind === "NimNodeLit" || isExample) return node;
    if (node.kind === "BindStmt" || node.kind === "MixinStmt") return this.noteNames(node);
    if (node.kind === "Ident" || node.kind === "Sym" || isSymbolChoice(node))
      return this.parameter(node) ?? this.name(node);
    if (node.kind === "AccQuoted") {
      const single = node.length === 1 ? this.bind(node.at(0)) : undefined;
      if (single === undefined || single.kind === "Ident") return this.onlyParameters(node);
      // The marks stay around a renamed variable, since a `quote` in the body looks for them.
      return single.kind === "Sym" && single.symbol.has(SymbolFlag.generated) ? node.withChildren([single]) : single;
    }
    return this.isDirty ? this.bindChildren(node) : this.bindHygienically(node);
  }

  private bindChildren(node: Node): Node {
    return node.length === 0 ? node : node.withChildren(node.children.map((child) => this.bind(child)));
  }

  private bindHygienically(node: Node): Node {
    switch (node.kind) {
      case "DotExpr":
        return this.dot(node);
      case "ExprEqExpr":
        return node.withChildren([this.onlyParameters(node.at(0)), this.bind(node.at(1))]);
      case "ObjConstr":
      case "TupleConstr":
      case "Par":
        return node.withChildren(
          node.children.map((child) =>
            child.kind === "ExprColonExpr"
              ? child.withChildren([this.onlyParameters(child.at(0)), this.bind(child.at(1))])
              : this.bind(child),
          ),
        );
      case "Pragma":
        return node.withChildren(node.children.map((pragma) => this.pragma(pragma)));
      case "VarSection":
      case "LetSection":
      case "ConstSection":
      case "GenericParams":
      case "FormalParams":
        return node.withChildren(
          node.children.map((child) =>
            ["IdentDefs", "VarTuple", "ConstDef"].includes(child.kind)
              ? this.definitions(child, (name) => this.declare(name, "let"))
              : this.bind(child),
          ),
        );
      case "IdentDefs":
        return this.definitions(node, (name) => this.fieldName(name));
      case "TypeSection": {
        const names = node.children.map((child) =>
          child.kind === "TypeDef" ? this.declare(child.at(0), "type") : child,
        );
        return node.withChildren(
          node.children.map((child, index) =>
            child.kind === "TypeDef"
              ? this.scoped(() =>
                  child.withChildren([names[index] ?? child, this.bind(child.at(1)), this.bind(child.at(2))]),
                )
              : child,
          ),
        );
      }
      case "EnumTy":
        return node.withChildren(
          node.children.map((field) =>
            field.kind === "EnumFieldDef"
              ? field.withChildren([this.enumField(field.at(0)), this.bind(field.at(1))])
              : this.enumField(field),
          ),
        );
      case "TypeClassTy":
        return this.concept(node);
      case "ForStmt":
        return this.scoped(() => {
          const source = this.bind(node.at(-2));
          return node.withChildren([
            ...node.children.slice(0, -2).map((name) => this.declare(name, "forVar")),
            source,
            this.bind(node.at(-1)),
          ]);
        });
      case "BlockStmt":
      case "BlockExpr":
        return this.scoped(() => node.withChildren([this.declare(node.at(0), "label"), this.bind(node.at(1))]));
      case "ExceptBranch":
        return this.scoped(() =>
          node.withChildren(
            node.children.map((child, index) =>
              index < node.length - 1 && child.kind === "Infix"
                ? child.withChildren([child.at(0), this.bind(child.at(1)), this.declare(child.at(2), "let")])
                : this.bind(child),
            ),
          ),
        );
      case "IfStmt":
      case "IfExpr":
      case "CaseStmt":
      case "WhileStmt":
      case "TryStmt":
      case "ProcTy":
      case "IteratorTy":
        return this.scoped(() =>
          node.withChildren(
            node.children.map((child) =>
              child.kind.endsWith("Branch") || child.kind.startsWith("El") ? this.branch(child) : this.bind(child),
            ),
          ),
        );
      case "ImportStmt":
      case "ImportExceptStmt":
      case "FromStmt":
      case "IncludeStmt":
        return this.onlyParameters(node);
      default:
        return routineDefinitionKinds.has(node.kind) || node.kind === "Lambda" || node.kind === "Do"
          ? this.routine(node)
          : this.bindChildren(node);
    }
  }

  private scoped(bind: () => Node): Node {
    this.scopes.push(new Map());
    const node = bind();
    this.scopes.pop();
    return node;
  }

  private branch(node: Node): Node {
    if (node.kind === "ExceptBranch" || node.length === 0) return this.bind(node);
    return node.withChildren([
      ...node.children.slice(0, -1).map((child) => this.bind(child)),
      this.scoped(() => this.bind(node.at(-1))),
    ]);
  }

  private parameter(node: Node): Node | undefined {
    const isName =
      node.kind === "Ident" || (node.kind === "Sym" && (node.symbol.kind === "param" || node.symbol.unclaimed));
    const key = nameOf(node)?.key ?? "";
    const symbol = isName && this.local(key) === undefined ? this.parameters.get(key) : undefined;
    return symbol && new Node("Sym", node.span, [], undefined, symbol);
  }

  /** For a place where no other name is looked up. The parameters of inner templates count too. */
  private onlyParameters(node: Node): Node {
    const isInner = (each: Node): boolean =>
      each.kind === "Ident" && this.innerParameters.has(this.local(each.identifier.key) ?? "injected");
    return rewriteTree(node, (each) => (each.checked ? each : isInner(each) ? this.name(each) : this.parameter(each)));
  }

  /** A concept's names are looked up at each match, so only those that the template renames are touched. */
  private concept(node: Node): Node {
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

  private local(key: string): Local | undefined {
    return this.scopes.findLast((scope) => scope.has(key))?.get(key);
  }

  private name(node: Node): Node {
    if (node.kind !== "Ident")
      return node.kind === "Sym"
        ? new Node("Sym", node.span, [], node.type, this.context.scope.current(node.symbol))
        : node;
    const { key } = node.identifier;
    const local = this.local(key);
    if (local !== undefined && local !== "injected") return new Node("Sym", node.span, [], undefined, local);
    const fixed = this.bound.get(key);
    if (fixed !== undefined) return fixed.withSpan(node.span);
    if (local !== undefined || this.isDirty) return node;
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

  /** The right side may be a field, so it only gets the routines that it might also mean. */
  private dot(node: Node): Node {
    const [left, right] = [node.at(0), node.at(1)];
    const isForeign =
      this.parameter(left) === undefined &&
      this.local(nameOf(left)?.key ?? "") === undefined &&
      this.parameter(right)?.symbol.type?.kind !== "untyped";
    const qualified = isForeign ? meaningsOf(this.context, node) : undefined;
    if (qualified !== undefined && qualified.length > 0) return boundName(this.context, node, qualified, "closed");
    const name =
      this.onlyParameters(right) === right && right.kind !== "Sym" && !isSymbolChoice(right)
        ? nameOf(right)
        : undefined;
    if (name === undefined) return node.withChildren([this.bind(left), this.onlyParameters(right)]);
    const local = this.local(name.key);
    const isCallable = (symbol: NimSymbol): boolean => symbol.kind === "type" || symbol.kind === "proc";
    if (local !== undefined && local !== "injected" && isCallable(local))
      return node.withChildren([this.bind(left), this.name(identifierNode(name, right.span))]);
    const callable = visibleSymbols(this.context, name).filter(
      ({ symbol }) => isRoutineKind(symbol.kind) || symbol.kind === "type",
    );
    const member = local === "injected" ? right : boundName(this.context, right, callable, "forceOpen");
    return node.withChildren([this.bind(left), member]);
  }

  /** A pragma's name is only bound where it names a template or macro. */
  private pragma(node: Node): Node {
    const hasValue = node.kind === "ExprColonExpr" || node.kind === "Call";
    const head = hasValue ? node.at(0) : node;
    const isUserDefined =
      head.kind === "Ident" && !isBuiltinPragma(head.identifier.text) && this.local(head.identifier.key) === undefined;
    const meanings = isUserDefined
      ? visibleSymbols(this.context, head.identifier).filter(
          ({ symbol }) => symbol.kind === "macro" || symbol.kind === "template",
        )
      : [];
    const name =
      this.parameter(head) ??
      (head.kind === "Ident" ? boundName(this.context, head, meanings, "open") : this.onlyParameters(head));
    return hasValue ? node.withChildren([name, ...node.children.slice(1).map((child) => this.bind(child))]) : name;
  }

  private noteNames(node: Node): Node {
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

  private definitions(node: Node, bindName: (name: Node) => Node): Node {
    const tail = node.children.slice(-2).map((child) => this.bind(child));
    return node.withChildren([...node.children.slice(0, -2).map(bindName), ...tail]);
  }

  private fieldName(node: Node): Node {
    return node.kind === "PragmaExpr"
      ? node.withChildren([this.onlyParameters(node.at(0)), this.bind(node.at(1))])
      : this.onlyParameters(node);
  }

  private enumField(node: Node): Node {
    const name = nameOf(splitName(node).name);
    const scope = this.scopes.at(-2);
    if (name !== undefined && !this.parameters.has(name.key) && !scope?.has(name.key)) scope?.set(name.key, "injected");
    return this.fieldName(node);
  }

  /** Routines keep their names unless marked `gensym`; all else loses it unless marked `inject`. */
  private declare(node: Node, kind: SymbolKind, pragmas: readonly Node[] = []): Node {
    if (node.kind === "VarTuple") return node.withChildren(node.children.map((child) => this.declare(child, kind)));
    if (node.kind === "PragmaExpr")
      return node.withChildren([this.declare(node.at(0), kind, node.at(1).children), this.bind(node.at(1))]);
    if (node.kind === "Postfix")
      return node.withChildren([node.at(0), this.declare(node.at(1), kind, [identifierNode("inject", node.span)])]);
    // A checked argument is no name, so a variable may hide its parameter.
    const hidesParameter =
      kind === "let" &&
      this.parameter(node)?.symbol.kind === "param" &&
      this.parameter(node)?.symbol.type?.kind !== "untyped";
    const substituted = hidesParameter ? node : this.onlyParameters(node);
    const name = nameOf(node);
    if (substituted !== node || name === undefined || node.kind === "Sym" || name.key === "_") return substituted;

    const isHidden =
      kind === "proc"
        ? pragmas.some((pragma) => isNamed(pragma, "gensym"))
        : !pragmas.some((pragma) => isNamed(pragma, "inject"));
    const local = isHidden
      ? new NimSymbol(this.context.library.nextId(), kind, name, node.span, this.template)
      : "injected";
    this.scopes.at(-1)?.set(name.key, local);
    if (local === "injected") return node;
    local.flags |= SymbolFlag.generated;
    return new Node("Sym", node.span, [], undefined, local);
  }

  private routine(node: Node): Node {
    const name = this.declare(node.at(RoutinePart.name), "proc", node.at(RoutinePart.pragmas).children);
    // Overloads that exist outside stay reachable from the body, so an injected routine's name is left open.
    const key = nameOf(splitName(name).name)?.key ?? "";
    if (this.scopes.at(-1)?.get(key) === "injected") {
      this.scopes.at(-1)?.delete(key);
      this.mixins.add(key);
    }
    return this.scoped(() => {
      if (node.kind !== "TemplateDef") this.scopes.at(-1)?.set("result", "injected");
      const formals = (child: Node): Node => {
        // The result's type may name the parameters.
        const parameters = this.bind(child.withChildren(child.children.with(0, emptyNode(child.span))));
        if (node.kind === "TemplateDef")
          for (const local of this.scopes.at(-1)?.values() ?? [])
            if (local !== "injected") this.innerParameters.add(local);
        return parameters.withChildren(parameters.children.with(0, this.bind(child.at(0))));
      };
      return node.withChildren(
        node.children.map((child, index) =>
          index === RoutinePart.name
            ? name
            : child.kind === "FormalParams" && child.length > 0
              ? formals(child)
              : this.bind(child),
        ),
      );
    });
  }
}
