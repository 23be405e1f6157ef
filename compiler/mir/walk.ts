import { InternalError } from "../source/internal-error.ts";
import type { Local } from "./entities.ts";
import { type Expression, isPlace, type Place } from "./expressions.ts";
import type { MirCleanup, MirStatement } from "./mir.ts";

/** Calls `visit` for the direct operands. A `take` has its local as one. */
export function forEachOperand(expression: Expression, visit: (operand: Expression) => void): void {
  switch (expression.kind) {
    case "field":
    case "recast":
    case "isInstance":
      visit(expression.record);
      break;
    case "element":
      visit(expression.container);
      visit(expression.index);
      break;
    case "dereference":
      visit(expression.pointer);
      break;
    case "take":
      visit(expression.local);
      break;
    case "address":
      visit(expression.place);
      break;
    case "construct":
      for (const { value } of expression.fields) visit(value);
      break;
    case "elements":
      for (const value of expression.values) visit(value);
      break;
    case "set":
      for (const [first, last] of expression.ranges) {
        visit(first);
        visit(last);
      }
      break;
    case "operation":
      for (const operand of expression.operands) visit(operand);
      break;
    default:
  }
}

/** The commonest of the expressions without operands. */
const leafKinds: ReadonlySet<Expression["kind"]> = new Set(["local", "integer", "routine", "global", "text", "zero"]);

/** Visits an expression and everything in it, outermost first. */
export function forEachPart(expression: Expression, visit: (part: Expression) => void): void {
  visit(expression);
  if (!leafKinds.has(expression.kind)) forEachOperand(expression, (operand) => forEachPart(operand, visit));
}

export function asPlace(expression: Expression): Place {
  if (!isPlace(expression)) throw new InternalError(`a ${expression.kind} is not a place`);
  return expression;
}

/** A copy with other direct operands. A `take` has none here. */
export function mapOperands(expression: Expression, map: (operand: Expression) => Expression): Expression {
  switch (expression.kind) {
    case "field":
    case "recast":
    case "isInstance":
      return { ...expression, record: map(expression.record) };
    case "element":
      return { ...expression, container: map(expression.container), index: map(expression.index) };
    case "dereference":
      return { ...expression, pointer: map(expression.pointer) };
    case "address":
      return { ...expression, place: asPlace(map(expression.place)) };
    case "construct":
      return { ...expression, fields: expression.fields.map(({ field, value }) => ({ field, value: map(value) })) };
    case "elements":
      return { ...expression, values: expression.values.map(map) };
    case "set":
      return { ...expression, ranges: expression.ranges.map(([first, last]) => [map(first), map(last)]) };
    case "operation":
      return { ...expression, operands: expression.operands.map(map) };
    default:
      return expression;
  }
}

/** The expressions of the statement itself, targets included, but not the local that it defines. */
export function expressionsOf(statement: MirStatement): readonly Expression[] {
  switch (statement.kind) {
    case "define":
    case "raise":
      return [statement.value];
    case "assign":
      return [statement.target, statement.value];
    case "store":
      return statement.mode === "define" ? [statement.value] : [statement.target, statement.value];
    case "clear":
      return [statement.target];
    case "use":
      return [statement.place];
    case "call":
      return [statement.callee].concat(statement.arguments);
    case "primitive":
    case "vmCall":
      return statement.arguments;
    case "checked":
      return [statement.left, statement.right];
    case "if":
      return [statement.condition];
    case "switch":
      return [statement.selector];
    case "emit":
      return statement.parts.flatMap((part) => (typeof part === "object" && "value" in part ? [part.value] : []));
    default:
      return [];
  }
}

export function definedBy(statement: MirStatement): Local | undefined {
  switch (statement.kind) {
    case "define":
      return statement.local;
    case "store":
      return statement.mode === "define" && statement.target.kind === "local" ? statement.target : undefined;
    case "call":
    case "primitive":
    case "vmCall":
    case "checked":
      return statement.result;
    case "try":
      return statement.exception;
    default:
      return undefined;
  }
}

type WithBodies<Statement> = Statement extends unknown
  ? { [Key in keyof Statement]-?: Statement[Key] extends MirStatement[] ? Statement : never }[keyof Statement]
  : never;
type Nesting = WithBodies<MirStatement>;
type Flat = Exclude<MirStatement, Nesting>;

// biome-ignore format: a word list
const nestingKinds: ReadonlySet<string> = new Set(Object.keys({
  checked: true, if: true, switch: true, block: true, loop: true, scope: true, try: true,
} satisfies Record<Nesting["kind"], true>));

/** Whether it can have bodies. Few do, and asking this first spares the others a longer way. */
export function isNesting({ kind }: MirStatement): boolean {
  return nestingKinds.has(kind);
}

export function bodiesOf(statement: MirStatement): readonly MirStatement[][] {
  switch (statement.kind) {
    case "checked":
      return [statement.overflow];
    case "if":
      return [statement.consequent, statement.alternative];
    case "switch":
      return [...statement.cases.map(({ body }) => body), statement.otherwise];
    case "block":
    case "loop":
    case "scope":
      return [statement.body];
    case "try":
      return [statement.body, statement.handler];
    default:
      statement satisfies Flat;
      return [];
  }
}

/** A copy with other nested lists. */
export function mapBodies(statement: MirStatement, map: (body: MirStatement[]) => MirStatement[]): MirStatement {
  switch (statement.kind) {
    case "checked":
      return { ...statement, overflow: map(statement.overflow) };
    case "if":
      return { ...statement, consequent: map(statement.consequent), alternative: map(statement.alternative) };
    case "switch": {
      const cases = statement.cases.map(({ labels, body }) => ({ labels, body: map(body) }));
      return { ...statement, cases, otherwise: map(statement.otherwise) };
    }
    case "block":
    case "loop":
    case "scope":
      return { ...statement, body: map(statement.body) };
    case "try":
      return { ...statement, body: map(statement.body), handler: map(statement.handler) };
    default:
      return statement satisfies Flat;
  }
}

/** In the order of the text, without cleanups. */
export function forEachStatement(statements: readonly MirStatement[], visit: (statement: MirStatement) => void): void {
  const walkAll = (body: readonly MirStatement[]): void => body.forEach(walk);
  const walk = (statement: MirStatement): void => {
    visit(statement);
    if (isNesting(statement)) bodiesOf(statement).forEach(walkAll);
  };
  walkAll(statements);
}

export function cleanupOf(statement: MirStatement): MirCleanup | undefined {
  return statement.kind === "call" || statement.kind === "vmCall" || statement.kind === "raise"
    ? statement.cleanup
    : undefined;
}

/** A copy with other expressions, for the statements that remain once destructors are injected. */
export function mapExpressions(statement: MirStatement, map: (expression: Expression) => Expression): MirStatement {
  switch (statement.kind) {
    case "define":
    case "raise":
      return { ...statement, value: map(statement.value) };
    case "assign":
      return { kind: "assign", target: asPlace(map(statement.target)), value: map(statement.value) };
    case "call":
      return { ...statement, callee: map(statement.callee), arguments: statement.arguments.map(map) };
    case "primitive":
    case "vmCall":
      return { ...statement, arguments: statement.arguments.map(map) };
    case "checked":
      return { ...statement, left: map(statement.left), right: map(statement.right) };
    case "if":
      return { ...statement, condition: map(statement.condition) };
    case "switch":
      return { ...statement, selector: map(statement.selector) };
    case "emit":
      return {
        ...statement,
        parts: statement.parts.map((part) =>
          typeof part === "object" && "value" in part ? { value: map(part.value) } : part,
        ),
      };
    default:
      return statement;
  }
}
