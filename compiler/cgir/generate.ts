// MIR to CGIR, for one body: numbers the locals, lists what is used, and turns cleanups into `try` where exceptions
// are native. It also tidies up what would cost a back end time: jumps to the next statement, and needless zeros.

import type { Context } from "../mir/catalog.ts";
import { exceptionType } from "../mir/declarations.ts";
import type { Constant, Global, Local, Routine } from "../mir/entities.ts";
import type { Expression } from "../mir/expressions.ts";
import { newLocal, take, zero } from "../mir/make.ts";
import type { MirBody, MirCleanup, MirStatement } from "../mir/mir.ts";
import type { Label } from "../mir/statements.ts";
import {
  bodiesOf,
  cleanupOf,
  definedBy,
  expressionsOf,
  forEachPart,
  forEachStatement,
  isNesting,
  mapBodies,
} from "../mir/walk.ts";
import type { Body, Statement } from "./cgir.ts";

function chainOf(cleanup: MirCleanup | undefined): MirStatement[] {
  return cleanup === undefined ? [] : [...cleanup.statements, ...chainOf(cleanup.next)];
}

/** `ending` has the labels that control reaches anyway when it runs off the end of the statements. */
function tidy(context: Context, statements: readonly MirStatement[], ending: readonly Label[]): MirStatement[] {
  const last = statements.length - 1;
  const tidied = statements.map((statement, index) => tidyStatement(context, statement, index === last ? ending : []));
  const final = tidied[last];
  if (final?.kind === "break" && ending.includes(final.label)) tidied.pop();
  return tidied;
}

function tidyStatement(context: Context, statement: MirStatement, after: readonly Label[]): MirStatement {
  switch (statement.kind) {
    case "assign": {
      // Nothing points into the local, so a back end need not copy into its old value.
      const { target, value } = statement;
      return target.kind === "local" && !target.exposed ? { kind: "define", local: target, value } : statement;
    }
    case "call":
    case "vmCall":
    case "raise": {
      const { cleanup, span } = statement;
      const { capabilities, types } = context.catalog;
      if (cleanup === undefined || capabilities.exceptions === "flag") return statement;
      const exception = newLocal(types.of(exceptionType(context)));
      const handler: MirStatement[] = [...chainOf(cleanup), { kind: "raise", value: take(exception), span }];
      return { kind: "try", body: [{ ...statement, cleanup: undefined }], exception, handler };
    }
    case "block":
      return { ...statement, body: tidy(context, statement.body, [...after, statement.label]) };
    case "loop":
    case "checked":
      return mapBodies(statement, (body) => tidy(context, body, []));
    default:
      return isNesting(statement) ? mapBodies(statement, (body) => tidy(context, body, after)) : statement;
  }
}

function mentions(statement: MirStatement, local: Local): boolean {
  let found = false;
  for (const expression of expressionsOf(statement)) {
    forEachPart(expression, (part) => {
      found ||= part === local;
    });
  }
  return found;
}

/** Whether the statements define the local before they can read it or end. */
function definesFirst(statements: readonly MirStatement[], local: Local): boolean {
  for (const statement of statements) {
    if (statement.kind === "define" && statement.local === local) return !mentions(statement, local);
    let interferes = false;
    forEachStatement([statement], (inner) => {
      interferes ||= inner.kind === "break" || inner.kind === "emit" || mentions(inner, local);
    });
    if (interferes) return false;
  }
  return false;
}

export function generateBody(context: Context, mir: MirBody): Body {
  const { routine, parameters, result, traced, isHook, errors } = mir;
  const statements = tidy(context, mir.statements, []);
  if (result !== undefined && !definesFirst(statements, result))
    statements.unshift({ kind: "define", local: result, value: zero(result.type) });

  const locals = new Set<Local>(parameters);
  const uses = new Set<Routine | Global | Constant>();
  const cleanups = new Set<MirCleanup>();
  const note = (part: Expression): void => {
    if (part.kind === "local") locals.add(part);
    else if (part.kind === "routine" || part.kind === "global" || part.kind === "constant") uses.add(part);
    else if (part.kind === "address" && part.place.kind === "local") part.place.addressed = true;
  };
  const noteParts = (expression: Expression): void => forEachPart(expression, note);
  const visit = (statement: MirStatement): void => {
    expressionsOf(statement).forEach(noteParts);
    const defined = definedBy(statement);
    if (defined !== undefined) locals.add(defined);
    if (statement.kind === "primitive" && statement.cell !== undefined) {
      for (const hook of [statement.cell.destroy, statement.cell.trace]) if (hook !== undefined) uses.add(hook);
    }
    for (let chain = cleanupOf(statement); chain !== undefined && !cleanups.has(chain); chain = chain.next) {
      cleanups.add(chain);
      chain.statements.forEach(visit);
    }
    if (isNesting(statement)) for (const body of bodiesOf(statement)) body.forEach(visit);
  };
  statements.forEach(visit);
  const numbered = [...locals];
  numbered.forEach((local, index) => {
    local.index = index;
  });
  // The passes guarantee that only CGIR's statements are left, and the validator checks it.
  return {
    routine,
    parameters,
    locals: numbered,
    result,
    statements: statements as Statement[],
    traced,
    isHook,
    uses: [...uses],
    errors,
  };
}
