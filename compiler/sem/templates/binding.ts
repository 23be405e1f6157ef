import { callKinds, RoutinePart, routineDefinitionKinds } from "../../model/node-kinds.ts";
import { isRoutineKind, NimSymbol, SymbolFlag, type SymbolKind } from "../../model/symbols.ts";
import { emptyNode, identifierNode, Node } from "../../model/tree.ts";
import type { Context } from "../context.ts";
import { isBuiltinPragma } from "../pragmas/symbol-pragmas.ts";
import { splitName } from "../scopes/declare.ts";
import { meaningsOf, visibleSymbols } from "../scopes/lookup.ts";
import { isNamed, isSymbolChoice, nameOf } from "../spelling.ts";
import { boundName } from "./bound-names.ts";
import { TemplateNames } from "./names.ts";

/** Gives the names in a template's body the meaning they have where it is defined, and hides the ones it declares. */
export class TemplateBinder {
  private readonly context: Context;
  private readonly template: NimSymbol;
  private readonly names: TemplateNames;

  constructor(context: Context, template: NimSymbol) {
    this.context = context;
    this.template = template;
    this.names = new TemplateNames(context, template);
  }

  bind(node: Node): Node {
    const isExample = callKinds.has(node.kind) && node.length > 0 && isNamed(node.at(0), "runnableexamples");
    if (node.checked || node.kind === "NimNodeLit" || isExample) return node;
    if (node.kind === "BindStmt" || node.kind === "MixinStmt") return this.names.noteNames(node);
    if (node.kind === "Ident" || node.kind === "Sym" || isSymbolChoice(node))
      return this.names.parameter(node) ?? this.names.name(node);
    if (node.kind === "AccQuoted") {
      const single = node.length === 1 ? this.bind(node.at(0)) : undefined;
      if (single === undefined || single.kind === "Ident") return this.names.onlyParameters(node);
      // The marks stay around a renamed variable, since a `quote` in the body looks for them.
      return single.kind === "Sym" && single.symbol.has(SymbolFlag.generated) ? node.withChildren([single]) : single;
    }
    return this.template.has(SymbolFlag.dirty) ? this.bindChildren(node) : this.bindHygienically(node);
  }

  private bindChildren(node: Node): Node {
    return node.length === 0 ? node : node.withChildren(node.children.map((child) => this.bind(child)));
  }

  private bindHygienically(node: Node): Node {
    switch (node.kind) {
      case "DotExpr":
        return this.dot(node);
      case "ExprEqExpr":
        return node.withChildren([this.names.onlyParameters(node.at(0)), this.bind(node.at(1))]);
      case "ObjConstr":
      case "TupleConstr":
      case "Par":
        return node.withChildren(
          node.children.map((child) =>
            child.kind === "ExprColonExpr"
              ? child.withChildren([this.names.onlyParameters(child.at(0)), this.bind(child.at(1))])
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
              ? this.names.scoped(() =>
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
        return this.names.concept(node);
      case "ForStmt":
        return this.names.scoped(() => {
          const source = this.bind(node.at(-2));
          return node.withChildren([
            ...node.children.slice(0, -2).map((name) => this.declare(name, "forVar")),
            source,
            this.bind(node.at(-1)),
          ]);
        });
      case "BlockStmt":
      case "BlockExpr":
        return this.names.scoped(() => node.withChildren([this.declare(node.at(0), "label"), this.bind(node.at(1))]));
      case "ExceptBranch":
        return this.names.scoped(() =>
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
        return this.names.scoped(() =>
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
        return this.names.onlyParameters(node);
      default:
        return routineDefinitionKinds.has(node.kind) || node.kind === "Lambda" || node.kind === "Do"
          ? this.routine(node)
          : this.bindChildren(node);
    }
  }

  private branch(node: Node): Node {
    if (node.kind === "ExceptBranch" || node.length === 0) return this.bind(node);
    return node.withChildren([
      ...node.children.slice(0, -1).map((child) => this.bind(child)),
      this.names.scoped(() => this.bind(node.at(-1))),
    ]);
  }

  /** The right side may be a field, so it only gets the routines that it might also mean. */
  private dot(node: Node): Node {
    const [left, right] = [node.at(0), node.at(1)];
    const isForeign =
      this.names.parameter(left) === undefined &&
      this.names.local(nameOf(left)?.key ?? "") === undefined &&
      this.names.parameter(right)?.symbol.type?.kind !== "untyped";
    const qualified = isForeign ? meaningsOf(this.context, node) : undefined;
    if (qualified !== undefined && qualified.length > 0) return boundName(this.context, node, qualified, "closed");
    const name =
      this.names.onlyParameters(right) === right && right.kind !== "Sym" && !isSymbolChoice(right)
        ? nameOf(right)
        : undefined;
    if (name === undefined) return node.withChildren([this.bind(left), this.names.onlyParameters(right)]);
    const local = this.names.local(name.key);
    const isCallable = (symbol: NimSymbol): boolean => symbol.kind === "type" || symbol.kind === "proc";
    if (local !== undefined && local !== "injected" && isCallable(local))
      return node.withChildren([this.bind(left), this.names.name(identifierNode(name, right.span))]);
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
      head.kind === "Ident" &&
      !isBuiltinPragma(head.identifier.text) &&
      this.names.local(head.identifier.key) === undefined;
    const meanings = isUserDefined
      ? visibleSymbols(this.context, head.identifier).filter(
          ({ symbol }) => symbol.kind === "macro" || symbol.kind === "template",
        )
      : [];
    const name =
      this.names.parameter(head) ??
      (head.kind === "Ident" ? boundName(this.context, head, meanings, "open") : this.names.onlyParameters(head));
    return hasValue ? node.withChildren([name, ...node.children.slice(1).map((child) => this.bind(child))]) : name;
  }

  private definitions(node: Node, bindName: (name: Node) => Node): Node {
    const tail = node.children.slice(-2).map((child) => this.bind(child));
    return node.withChildren([...node.children.slice(0, -2).map(bindName), ...tail]);
  }

  private fieldName(node: Node): Node {
    return node.kind === "PragmaExpr"
      ? node.withChildren([this.names.onlyParameters(node.at(0)), this.bind(node.at(1))])
      : this.names.onlyParameters(node);
  }

  private enumField(node: Node): Node {
    const name = nameOf(splitName(node).name);
    if (name !== undefined) this.names.declareEnumField(name.key);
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
      this.names.parameter(node)?.symbol.kind === "param" &&
      this.names.parameter(node)?.symbol.type?.kind !== "untyped";
    const substituted = hidesParameter ? node : this.names.onlyParameters(node);
    const name = nameOf(node);
    if (substituted !== node || name === undefined || node.kind === "Sym" || name.key === "_") return substituted;

    const isHidden =
      kind === "proc"
        ? pragmas.some((pragma) => isNamed(pragma, "gensym"))
        : !pragmas.some((pragma) => isNamed(pragma, "inject"));
    const local = isHidden
      ? new NimSymbol(this.context.library.nextId(), kind, name, node.span, this.template)
      : "injected";
    this.names.declare(name.key, local);
    if (local === "injected") return node;
    local.flags |= SymbolFlag.generated;
    return new Node("Sym", node.span, [], undefined, local);
  }

  private routine(node: Node): Node {
    const name = this.declare(node.at(RoutinePart.name), "proc", node.at(RoutinePart.pragmas).children);
    this.names.reopenRoutine(nameOf(splitName(name).name)?.key ?? "");
    return this.names.scoped(() => {
      if (node.kind !== "TemplateDef") this.names.declare("result", "injected");
      const formals = (child: Node): Node => {
        // The result's type may name the parameters.
        const parameters = this.bind(child.withChildren(child.children.with(0, emptyNode(child.span))));
        if (node.kind === "TemplateDef") this.names.noteInnerParameters();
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
