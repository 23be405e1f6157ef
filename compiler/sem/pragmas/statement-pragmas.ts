import { dirname, resolve as resolvePath } from "node:path";
import type { BuildDirective } from "../../model/program.ts";
import { SymbolFlag } from "../../model/symbols.ts";
import { emptyNode, Node, tree } from "../../model/tree.ts";
import { ignoreStyle } from "../../source/identifier.ts";
import { decodeUtf8, encodeUtf8 } from "../../source/span.ts";
import { renderTree } from "../../syntax/renderer.ts";
import type { Context } from "../context.ts";
import { changed } from "../context.ts";
import { routinesAmong } from "../expressions/calls.ts";
import { checkExpression, type Use } from "../expressions/expression.ts";
import { librarySymbols } from "../library-symbols.ts";
import { typeNode } from "../nodes.ts";
import { fail, failWith, report, warn } from "../reporting.ts";
import { meaningsOf } from "../scopes/lookup.ts";
import { isNamed, nameOf } from "../spelling.ts";
import { checkBody } from "../statements/lists.ts";
import { checkType } from "../types/type-expressions.ts";
import { checkEmit } from "./emit.ts";
import { applyLinePragma } from "./line.ts";
import { checkLockList } from "./locks.ts";
import { applyOption, isOptionPragma } from "./options.ts";
import {
  invalidPragma,
  listedValues,
  optionalText,
  type Pragma,
  parsePragma,
  parsePragmas,
  requiredText,
} from "./pragma.ts";
import { checkCustomPragma, isBuiltinPragma } from "./symbol-pragmas.ts";

type Handler = (context: Context, pragma: Pragma) => Node | undefined;

function message(severity: "error" | "fatal" | "warning" | "hint"): Handler {
  return (context, pragma) => {
    const diagnostic = {
      kind: `SemUser${severity.charAt(0).toUpperCase()}${severity.slice(1)}`,
      severity,
      span: pragma.node.span,
      message: requiredText(context, pragma),
    };
    if (severity === "error" || severity === "fatal") return failWith(context, pragma.node, diagnostic);
    report(context, { ...diagnostic, category: "User" });
    return undefined;
  };
}

function directive(kind: BuildDirective["kind"]): Handler {
  return (context, pragma) => {
    const { span } = pragma.node;
    // `compile: (pattern, objectName)` names the object files too, which the build chooses for itself.
    const [first] = pragma.values;
    const source = first?.kind === "TupleConstr" ? { ...pragma, values: first.children.slice(0, 1) } : pragma;
    const text = requiredText(context, source);
    const value =
      kind === "compile" || kind === "link" ? encodeUtf8(resolvePath(dirname(span.file.path), decodeUtf8(text))) : text;
    if (!context.unevaluated)
      context.root.directives.push({ kind, value, options: optionalText(context, source, 1), span });
    return undefined;
  };
}

function define(isDefined: boolean): Handler {
  return (context, pragma) => {
    const name = pragma.values[0] && nameOf(pragma.values[0]);
    if (name === undefined) return invalidPragma(context, pragma);
    const key = ignoreStyle(name.text);
    if (librarySymbols.has(key) && context.library.defines.has(key) !== isDefined) {
      const option = `--${isDefined ? "define" : "undef"}:${name.text}`;
      warn(context, pragma.node.span, "User", `the standard library does not see this pragma; pass ${option} instead`);
    }
    if (isDefined) context.compilation.defines.set(key, "true");
    else context.compilation.defines.delete(key);
    return undefined;
  };
}

/** Advice to an optimiser, or a request that a later analysis answers. */
const kept: Handler = () => undefined;

// biome-ignore format: a table
const handlers: ReadonlyMap<string, Handler> = new Map(Object.entries({
  error: message("error"), fatal: message("fatal"), warning: message("warning"), hint: message("hint"),
  passc: directive("passC"), passl: directive("passL"), localpassc: directive("localPassC"), compile: directive("compile"), link: directive("link"),
  define: define(true), undef: define(false),
  emit: (context, pragma) => checkEmit(context, pragma),
  pop: (context, { node }) => (context.options.pop() ? undefined : fail(context, node, "SemMismatchedPopPush", "{.pop.} without a corresponding {.push.}")),
  used: (context) => {
    context.module.symbol.flags |= SymbolFlag.used;
    return undefined;
  },
  deprecated: (context, pragma) => {
    if (pragma.values[0]?.kind === "Bracket") return fail(context, pragma.node, "SemBadDeprecatedArg", "annotation to deprecated not supported here");
    context.module.symbol.attributes = { deprecated: optionalText(context, pragma) ?? "" };
    return undefined;
  },
  linearscanend: kept, computedgoto: kept, unroll: kept, effects: kept,
} satisfies Record<string, Handler>));

const blockPragmas = ["cast", "gcsafe", "nosideeffect", "locks", "line", "norewrite", "explain"];

export function isStatementPragma(key: string): boolean {
  return handlers.has(key) || isOptionPragma(key) || blockPragmas.includes(key) || key === "push";
}

function push(context: Context, pragmas: readonly Pragma[]): Node[] {
  context.options.push();
  return pragmas.flatMap((pragma) => {
    if (pragma.key === "cast")
      return [fail(context, pragma.node, "SemCannotPushCast", "a 'cast' pragma cannot be pushed")];
    if (applyOption(context, pragma)) return [];
    if (!isBuiltinPragma(pragma.key) && routinesAmong(meaningsOf(context, pragma.head) ?? []).length === 0)
      return [invalidPragma(context, pragma)];
    context.options.change({ pragmas: [pragma.node, ...context.options.current.pragmas] });
    return [];
  });
}

export function checkPragmaStatement(context: Context, node: Node): Node {
  const before = context.options.current.checks;
  const checked = applyStatementPragmas(context, node);
  const { checks } = context.options.current;
  return checks === before ? checked : new Node("Pragma", node.span, checked.children, undefined, checks);
}

function applyStatementPragmas(context: Context, node: Node): Node {
  const [first, ...rest] = node.children.map(parsePragma);
  const alias = first?.key === "pragma" && first.values[0] !== undefined ? nameOf(first.values[0]) : undefined;
  if (alias !== undefined) {
    context.module.userPragmas.set(
      ignoreStyle(alias.text),
      rest.map((pragma) => pragma.node),
    );
    return emptyNode(node.span);
  }
  const pragmas = parsePragmas(context, node.children);
  const checked: Node[] = [];
  for (const [index, pragma] of pragmas.entries()) {
    if (pragma.key === "push")
      return node.withChildren([
        ...checked,
        pragma.node,
        ...pragmas.slice(index + 1).map((each) => each.node),
        ...push(context, pragmas.slice(index + 1)),
      ]);
    const handler = handlers.get(pragma.key);
    if (applyOption(context, pragma)) checked.push(pragma.node);
    else
      checked.push(
        handler === undefined
          ? (checkCustomPragma(context, pragma) ?? invalidPragma(context, pragma))
          : (handler(context, pragma) ?? pragma.node),
      );
  }
  return node.withChildren(checked);
}

const castableEffects = ["gcsafe", "nosideeffect", "raises", "tags", "uncheckedassign"];

export function checkPragmaBlock(context: Context, node: Node, use: Use): Node {
  if (node.kind === "PragmaExpr") {
    const isExplained = node.at(1).children.every((pragma) => isNamed(pragma, "explain"));
    return isExplained
      ? checkExpression(context, node.at(0), use)
      : fail(context, node, "SemInvalidPragma", `invalid pragma: ${renderTree(node)}`);
  }
  const pragmas = parsePragmas(context, node.at(0).children).map((pragma) => {
    const cast = pragma.key === "cast" && pragma.values[0] !== undefined ? parsePragma(pragma.values[0]) : undefined;
    if (!blockPragmas.includes(pragma.key) || (cast !== undefined && !castableEffects.includes(cast.key)))
      return checkCustomPragma(context, pragma) ?? invalidPragma(context, pragma);
    if (pragma.key === "locks") return checkLockList(context, pragma);
    if (cast?.key !== "raises" && cast?.key !== "tags") return pragma.node;
    const types = listedValues(cast).map((listed) => typeNode(checkType(context, listed), listed.span));
    return tree("Cast", pragma.node.span, [
      emptyNode(node.span),
      tree("ExprColonExpr", cast.node.span, [cast.head, tree("Bracket", cast.node.span, types)]),
    ]);
  });
  const line = pragmas.map(parsePragma).find(({ key }) => key === "line");
  const isUnchecked = pragmas.some((pragma) => pragma.kind === "Cast" && isNamed(pragma.at(1), "uncheckedassign"));
  const body = checkBody(
    isUnchecked ? changed(context, { trustsDiscriminators: true }) : context,
    line === undefined ? node.at(1) : applyLinePragma(context, line, node.at(1)),
    use,
  );
  if (line !== undefined && pragmas.length === 1) return body;
  return tree("PragmaBlock", node.span, [node.at(0).withChildren(pragmas), body], body.type);
}
