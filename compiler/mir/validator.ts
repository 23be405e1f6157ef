// Checks what each pass promises. Tests run it after every pass, through `Context.inspect`.
import { InternalError } from "../source/internal-error.ts";
import type { Local } from "./entities.ts";
import type { Expression } from "./expressions.ts";
import type { MirBody, MirStatement } from "./mir.ts";
import type { Stage } from "./pipeline.ts";
import { printBody, typeText } from "./printer.ts";
import type { Label } from "./statements.ts";
import type { IrType } from "./types.ts";
import { bodiesOf, definedBy, expressionsOf, forEachPart } from "./walk.ts";

const ownershipKinds: readonly MirStatement["kind"][] = ["store", "clear", "use", "adopt", "scope"];
const forbiddenKinds: Record<Stage, readonly MirStatement["kind"][]> = {
  built: [],
  moves: [],
  destructors: ownershipKinds,
  iterators: [...ownershipKinds, "yield"],
};

/** Pointers stand in for each other, and an imported name does not count. */
function fits(value: IrType, target: IrType): boolean {
  if (value === target) return true;
  if (value.kind === "int" && target.kind === "int")
    return value.bits === target.bits && value.signed === target.signed;
  if (value.kind === "float" && target.kind === "float") return value.bits === target.bits;
  if (value.kind === "record") return value.parent !== undefined && fits(value.parent, target);
  if (value.kind === "pointer" || value.kind === "ref") return target.kind === "pointer" || target.kind === "ref";
  return value.kind === target.kind && value.kind !== "array";
}

function* typeFaults(statement: MirStatement): Generator<string> {
  const mismatch = (value: Expression, target: IrType | undefined): string[] =>
    target === undefined || fits(value.type, target)
      ? []
      : [`a ${typeText(value.type)} is used as a ${typeText(target)}`];
  if (statement.kind === "define") yield* mismatch(statement.value, statement.local.type);
  if (statement.kind === "assign" || statement.kind === "store")
    yield* mismatch(statement.value, statement.target.type);
  if (statement.kind === "checked") yield* mismatch(statement.right, statement.left.type);
  if (statement.kind === "if" && statement.condition.type.kind !== "bool") yield "a condition is no bool";
  if (statement.kind !== "call") return;
  const { type } = statement.callee;
  if (type.kind !== "routine" && type.kind !== "closure") {
    yield `a ${type.kind} is called`;
    return;
  }
  if (statement.arguments.length !== type.parameters.length && !type.variadic)
    yield "a call has the wrong number of arguments";
  for (const [index, value] of statement.arguments.entries()) yield* mismatch(value, type.parameters[index]);
}

/** The faults of a body, in words. */
export function findFaults(stage: Stage, body: MirBody): string[] {
  const faults: string[] = [];
  const defined = new Set<Local>([...body.parameters, ...(body.result === undefined ? [] : [body.result])]);
  const visit = (statement: MirStatement, labels: readonly Label[]): void => {
    if (forbiddenKinds[stage].includes(statement.kind)) faults.push(`a ${statement.kind} is left`);
    if (statement.kind === "store" && stage !== "built" && statement.transfer.startsWith("sink"))
      faults.push("a move is undecided");
    if (statement.kind === "break" && !labels.includes(statement.label))
      faults.push(`L${statement.label} does not enclose its break`);
    faults.push(...typeFaults(statement));
    for (const expression of expressionsOf(statement)) {
      forEachPart(expression, (part) => {
        // An iterator's link to its surroundings has no definition until it becomes a field of the state.
        const isLink =
          part.kind === "local" && part.symbol === undefined && part.name === "outer" && stage !== "iterators";
        if (part.kind === "local" && !defined.has(part) && !isLink)
          faults.push(`'${part.name}' is used before it is defined`);
      });
    }
    const local = definedBy(statement);
    if (local !== undefined) defined.add(local);
    const inner = statement.kind === "block" || statement.kind === "loop" ? [...labels, statement.label] : labels;
    for (const nested of bodiesOf(statement)) for (const child of nested) visit(child, inner);
  };
  for (const statement of body.statements) visit(statement, []);
  return faults;
}

export function validate(stage: Stage, body: MirBody): void {
  const [fault] = body.errors.length > 0 ? [] : findFaults(stage, body);
  if (fault !== undefined)
    throw new InternalError(`after the stage '${stage}', ${fault}, in:\n${printBody(body)}`, body.routine.span);
}
