import { condition } from "./control-flow.ts";
import { allows, type Lines, nested, type Scope, section } from "./scope.ts";
import { statements } from "./statements.ts";

const raised = ["AppError", "DeepError", "ValueError"];
const caught = [...raised, "CatchableError", "Defect", "IndexDefect, OverflowDefect", "ArithmeticDefect"];

function raising(scope: Scope): Lines {
  const { random, exits, plan } = scope;
  const isAgain = exits.mayReraise && random.chance(0.5);
  const action = isAgain ? "raise" : `raise newException(${random.pick(raised)}, "${plan.newName("e")}")`;
  return [`if ${random.chance(0.5) ? "fresh(true)" : condition(scope)}: ${action}`];
}

function handler(head: string, scope: Scope, mayReraise: boolean): Lines {
  const exits = { ...scope.exits, mayReraise };
  const trace = mayReraise ? "echo handling()" : `echo "${scope.plan.newName("finally")}"`;
  return section(head, [trace, ...statements(nested(scope, { exits }), 0, 1)]);
}

function tryStatement(scope: Scope): Lines {
  const { random } = scope;
  const inner = nested(scope);
  const guarded = [...statements(inner, 1, 2), ...(random.chance(0.4) ? raising(inner) : [])];
  const heads = [...new Set(random.several(0, 2, () => `except ${random.pick(caught)}:`))];
  if (random.chance(0.3)) heads.push("except:");
  const handled = [...section("try:", guarded), ...heads.flatMap((head) => handler(head, scope, true))];
  if (heads.length > 0 && random.chance(0.6)) return handled;
  const isJoined = heads.length === 0 || allows(scope.plan, "except-and-finally");
  return [...(isJoined ? handled : section("try:", handled)), ...handler("finally:", scope, false)];
}

function deferring(scope: Scope): Lines {
  const inner = nested(scope, { exits: { ...scope.exits, inLoop: false } });
  return section("block:", [...handler("defer:", inner, false), ...statements(inner, 1, 3)]);
}

export function exceptionHandling(scope: Scope): Lines | undefined {
  const share = scope.room > 0 ? 1 : 0;
  return scope.random.attempt([
    [5 * share, () => tryStatement(scope)],
    [share, () => deferring(scope)],
    [1, () => (scope.random.chance(0.5) ? raising(scope) : undefined)],
  ]);
}
