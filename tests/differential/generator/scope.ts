import { type Difference, differences, type EngineName } from "../differences.ts";
import type { Random } from "./random.ts";
import { holds, isScalar, string, type Type } from "./types.ts";

export type Lines = readonly string[];

export interface Variable {
  readonly name: string;
  readonly type: Type;
  readonly isMutable: boolean;
  /** A `var` parameter or the like. It cannot be captured, and may be another name for some other variable. */
  readonly isView?: boolean;
  /** A local that no routine captures. */
  readonly isPrivate?: boolean;
}

/** Stands for all that lies behind refs. */
export const heap: Variable = { name: "", type: string, isMutable: true };

export interface Parameter {
  readonly type: Type;
  readonly mode: "value" | "var" | "sink" | "openArray" | "var openArray";
}

export interface Routine {
  readonly kind: "proc" | "template" | "iterator" | "closure iterator";
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly result: Type | undefined;
  /** The variables outside it that a call may change. */
  readonly writes: ReadonlySet<Variable>;
}

/** How often a subject's programs use each family of statements. */
export type Mix = Readonly<Record<"data" | "control" | "exceptions" | "routines" | "iterators", number>>;

/** What is fixed for one program. */
export interface Plan {
  readonly engines: readonly EngineName[];
  /** Few, so that its variables often fit each other. */
  readonly types: readonly Type[];
  readonly mix: Mix;
  /** Whether an operand may change what another operand reads. */
  readonly hasEffects: boolean;
  readonly newName: (prefix: string) => string;
}

/** Where the code that is being generated may go from here. */
export interface Exits {
  readonly inLoop?: boolean;
  readonly labels?: readonly string[];
  readonly returns?: { readonly type: Type | undefined } | undefined;
  readonly yields?: Routine | undefined;
  readonly mayReraise?: boolean;
}

export interface Scope {
  readonly random: Random;
  readonly plan: Plan;
  /** Definitions are added as they are generated. */
  readonly variables: Variable[];
  readonly routines: Routine[];
  /** Variables that something borrows from. Nim does not say what changing them would do. */
  readonly frozen: readonly Variable[];
  /** Collects what the routine that is being generated changes. */
  readonly writes: Set<Variable>;
  readonly exits: Exits;
  /** How many more levels of statements may nest. */
  readonly room: number;
  readonly isLocal: boolean;
  readonly inExpression: boolean;
}

/** Whether the program may use the construct, because it is not compared with the engines that differ in it. */
export function allows({ engines }: Pick<Plan, "engines">, difference: Difference): boolean {
  return differences[difference].every((engine) => !engines.includes(engine));
}

export function nested(scope: Scope, changes: Partial<Scope> = {}): Scope {
  return {
    ...scope,
    variables: [...scope.variables],
    routines: [...scope.routines],
    room: scope.room - 1,
    isLocal: true,
    ...changes,
  };
}

export function freezing(scope: Scope, variables: readonly Variable[]): Scope {
  return { ...scope, frozen: [...scope.frozen, ...variables] };
}

export function mayWrite({ plan, frozen, inExpression }: Scope, variable: Variable): boolean {
  if (!variable.isMutable || frozen.includes(variable)) return false;
  const isReadEarly = isScalar(variable.type) || (variable.isPrivate === true && !holds(variable.type, "tracked"));
  return !inExpression || (plan.hasEffects && (isReadEarly || allows(plan, "late-read")));
}

/** The variables that a routine defined here can use. */
export function capturable({ plan, variables }: Scope): Variable[] {
  return variables.filter(
    ({ isView, isPrivate, type }) =>
      !isView && !isPrivate && (!holds(type, "tracked") || allows(plan, "hooks-behind-refs")),
  );
}

export function anyType({ random, plan }: Scope): Type {
  return random.pick(plan.types);
}

export function section(head: string, body: Lines): Lines {
  return [head, ...body.map((line) => `  ${line}`)];
}
