// `try`, `except`, `finally` and `defer`, spelled out with a `try` that catches everything.
import type { Node } from "../../model/tree.ts";
import { objectBehind } from "../../model/type-queries.ts";
import { required } from "../../source/internal-error.ts";
import { encodeUtf8 } from "../../source/span.ts";
import { exceptionType } from "../declarations.ts";
import type { Local } from "../entities.ts";
import type { Expression } from "../expressions.ts";
import { either, integer, newLocal, not, take, text } from "../make.ts";
import type { Label } from "../statements.ts";
import type { Builder } from "./builder.ts";
import { isInstance } from "./checks.ts";
import { lowerExpression } from "./expressions.ts";
import { keep, keepCopy, own, store } from "./ownership.ts";
import { lowerStatement, lowerWithResult, type ResultSink } from "./statements.ts";
import { defineVariable, variableIn } from "./variables.ts";

function newException(builder: Builder, name = ""): Local {
  const type = exceptionType(builder.context);
  return newLocal(builder.types.of(type), builder.lifetimeOf(type), undefined, name);
}

function raise(builder: Builder, exception: Local): void {
  builder.emit({ kind: "raise", value: take(exception), span: builder.span });
}

function catchAll(builder: Builder, body: () => void, handler: (exception: Local) => void): void {
  const exception = newException(builder, "caught");
  builder.emit({
    kind: "try",
    body: builder.collect(body),
    exception,
    handler: builder.collect(() => handler(exception)),
  });
}

/** An exception that leaves `body` is reported, and ends the program. */
export function panicOnEscape(builder: Builder, body: () => void): void {
  catchAll(builder, body, (exception) => builder.call(builder.systemRoutine("panic"), [exception], "never"));
}

/** Makes `exception` the current one while `body` runs, however that ends. */
function whileHandling(builder: Builder, exception: Local, isCaught: boolean, body: () => void): void {
  const outer = builder.call(builder.systemRoutine("enterHandler"), [exception], "never", exception.lifetime);
  const exit = { kind: "handler", outer, caught: isCaught ? exception : undefined, frame: builder.frame } as const;
  catchAll(
    builder,
    () => builder.within(exit, body),
    (escaping) => {
      builder.swapCurrentException(outer);
      raise(builder, escaping);
    },
  );
  builder.swapCurrentException(outer);
}

function lowerHandlers(
  builder: Builder,
  branches: readonly Node[],
  exception: Local,
  done: Label,
  sink: ResultSink,
): void {
  const { bool } = builder.types;
  for (const branch of branches) {
    const patterns = branch.children.slice(0, -1);
    const tests = patterns.map((pattern): Expression => {
      const type = (pattern.kind === "Infix" ? pattern.at(1) : pattern).checkedType;
      const named = (type.kind === "typedesc" && type.base) || type;
      return isInstance(
        builder,
        exception,
        builder.types.record(required(objectBehind(named), "exception type", pattern.span)),
      );
    });
    builder.branch(tests.reduce(either, integer(bool, tests.length === 0 ? 1 : 0)), () => {
      whileHandling(builder, exception, true, () => {
        const [pattern] = patterns;
        if (pattern?.kind === "Infix") {
          defineVariable(builder, variableIn(pattern.at(2)), keepCopy(builder, exception, exception.lifetime));
        }
        lowerWithResult(builder, branch.at(-1), sink);
      });
      builder.emit({ kind: "break", label: done });
    });
  }
  raise(builder, exception);
}

/** Every way out of `body` notes where it was going, runs `section`, and goes on. */
export function lowerFinally(builder: Builder, body: () => void, section: Node): void {
  builder.scope(() => {
    const selector = builder.temporary(builder.int(0));
    const pending = builder.define(newException(builder, "pending"));
    const resumed: Label[] = [];
    builder.labelled("block", (label) => {
      catchAll(
        builder,
        () => builder.within({ kind: "finally", label, selector, resumed }, body),
        (exception) => {
          store(builder, pending, take(exception), pending.lifetime, "initialize");
        },
      );
    });
    whileHandling(builder, pending, false, () => lowerStatement(builder, section));
    builder.branch(not(builder.test("isNil", pending)), () => raise(builder, pending));
    for (const [index, label] of resumed.entries()) {
      builder.branch(builder.test("equal", selector, builder.int(index + 1)), () => builder.jump(label));
    }
  });
}

export function lowerTry(builder: Builder, node: Node, sink: ResultSink): void {
  const branches = node.children.filter((child) => child.kind === "ExceptBranch");
  const body = (): void => lowerWithResult(builder, node.at(0), sink);
  const guarded = (): void => {
    if (branches.length === 0) builder.scope(body);
    else
      builder.labelled("block", (done) =>
        catchAll(builder, body, (exception) => lowerHandlers(builder, branches, exception, done, sink)),
      );
  };
  if (node.at(-1).kind === "Finally") lowerFinally(builder, guarded, node.at(-1).at(0));
  else guarded();
}

export function lowerRaise(builder: Builder, operand: Node | undefined): void {
  const { cstring } = builder.types;
  const { span } = builder;
  if (operand === undefined) {
    const handler = builder.exits.findLast((exit) => exit.kind === "handler" && exit.frame === builder.frame);
    if (handler?.kind === "handler" && handler.caught) {
      raise(builder, keepCopy(builder, handler.caught, handler.caught.lifetime));
    } else {
      const message = "an exception can only be re-raised within the scope of an except, with no finally in-between";
      builder.error(span, "SemCannotReraise", message);
    }
    return;
  }
  const lifetime = builder.lifetimeOf(operand.type);
  const exception = keep(builder, own(builder, lowerExpression(builder, operand, true), lifetime, operand), lifetime);
  builder.span = span;
  const name = objectBehind(operand.checkedType)?.symbol?.name.text.replace(/:ObjectType$/, "") ?? "";
  const file = encodeUtf8(span.file.path.slice(span.file.path.lastIndexOf("/") + 1));
  const place = [name, builder.routineName, file].map((part) => text(cstring, part));
  builder.call(builder.systemRoutine("prepareRaise"), [exception, ...place, builder.int(span.line)], "never");
  raise(builder, exception);
}
