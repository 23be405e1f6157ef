import { expression } from "./expressions.ts";
import { capturable, heap, nested, type Scope } from "./scope.ts";
import { holds, int32, isScalar } from "./types.ts";

/** It may be called anywhere, so it changes only scalar variables. It sees no closure, so it cannot call itself. */
export function lambda(scope: Scope): string {
  const amount = { name: scope.plan.newName("a"), type: int32, isMutable: false };
  const variables = capturable(scope).filter(({ type }) => !holds(type, "closure"));
  const frozen = variables.filter(({ type }) => !isScalar(type));
  const inner = nested(scope, {
    variables: [...variables, amount],
    routines: [],
    frozen: [...frozen, heap],
    writes: new Set(),
  });
  const counter = scope.random.any(variables.filter(({ type, isMutable }) => isMutable && type.name === int32.name));
  const effect = counter === undefined ? "" : `${counter.name} = ${counter.name} +% ${amount.name}; `;
  return `Step(proc (${amount.name}: int32): int32 = (${effect}${expression(inner, int32, 1)}))`;
}
