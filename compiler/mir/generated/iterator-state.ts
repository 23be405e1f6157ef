// How the state of a closure iterator is made, and what the collector may do with it. What it owns depends on the
// `yield` that it waits at.
import type { NimSymbol } from "../../model/symbols.ts";
import { required } from "../../source/internal-error.ts";
import type { Context } from "../catalog.ts";
import { generatedRoutine, routineOf, routineType } from "../declarations.ts";
import type { Emitter } from "../emitter.ts";
import type { CellType, Local, Routine } from "../entities.ts";
import type { Place } from "../expressions.ts";
import type { Lifetime } from "../lifetimes.ts";
import { convert, dereference, fieldOf, newLocal, operation, take } from "../make.ts";
import type { IteratorLayout } from "../passes/closure-iterators.ts";
import { lowerRoutine } from "../pipeline.ts";
import type { Field, IrType } from "../types.ts";
import { memoized } from "../weak-table.ts";
import { emitDeepCopy } from "./deep-copy.ts";
import { emitDestroy, emitTrace } from "./hooks.ts";

/** `lifetime` is undefined for the link to the outer environment. */
type OwnerAction = (
  emitter: Emitter,
  field: Field,
  lifetime: Lifetime | undefined,
  parameters: readonly Local[],
) => void;

function argument(parameters: readonly Local[], index: number): Local {
  return required(parameters[index], "parameter");
}

function ownField(parameters: readonly Local[], index: number, field: Field): Place {
  return fieldOf(dereference(argument(parameters, index)), field);
}

function cellOf(context: Context, layout: IteratorLayout): CellType {
  const { types } = context.catalog;
  const address = types.pointerTo(layout.state);
  const forOwners = (name: string, others: IrType[], act: OwnerAction): Routine =>
    generatedRoutine(
      `${name}_${layout.state.name}`,
      routineType([address, ...others], types.void),
      (emitter, parameters) => {
        const cases = layout.owners.map((owners, index) => ({
          labels: [{ low: BigInt(index + 1), high: BigInt(index + 1) }],
          body: emitter.collect(() => {
            for (const { field, lifetime } of owners.toReversed()) act(emitter, field, lifetime, parameters);
          }),
        }));
        emitter.emit({
          kind: "switch",
          selector: ownField(parameters, 0, emitter.types.resumePoint),
          cases,
          otherwise: [],
        });
        act(emitter, layout.outer, undefined, parameters);
        return undefined;
      },
    );
  return {
    kind: "cell",
    type: layout.state,
    destroy: forOwners("destroy", [], destroyOwner),
    trace: forOwners("trace", [types.pointer], traceOwner),
    deepCopy: forOwners("deepCopy", [address, types.pointer], copyOwner),
  };
}

const destroyOwner: OwnerAction = (emitter, field, lifetime, parameters) => {
  if (lifetime === undefined) emitter.perform("release", ownField(parameters, 0, field));
  else emitDestroy(emitter, lifetime, ownField(parameters, 0, field));
};

const traceOwner: OwnerAction = (emitter, field, lifetime, parameters) => {
  if (lifetime === undefined) emitter.perform("visit", ownField(parameters, 0, field), argument(parameters, 1));
  else emitTrace(emitter, lifetime, ownField(parameters, 0, field), argument(parameters, 1));
};

const copyOwner: OwnerAction = (emitter, field, lifetime, parameters) => {
  const [target, source, state] = [
    ownField(parameters, 0, field),
    ownField(parameters, 1, field),
    argument(parameters, 2),
  ];
  if (lifetime === undefined)
    emitter.assign(target, take(emitter.compute("deepCopyCell", field.type, [source, state])));
  else emitDeepCopy(emitter, lifetime.type, target, source, state);
};

function writeFactory(symbol: NimSymbol, emitter: Emitter, parameters: readonly Local[]): Local {
  const { context, types } = emitter;
  const iterator = routineOf(context, symbol);
  const layout = required(lowerRoutine(context, iterator)?.layout, `body of '${symbol.name.text}'`, symbol.span);
  const outer = argument(parameters, 0);
  if (emitter.counted) emitter.perform("retain", outer);
  const state = newLocal(types.refTo(layout.state));
  emitter.emit({
    kind: "primitive",
    primitive: "allocate",
    arguments: [{ kind: "construct", type: layout.state, fields: [{ field: layout.outer, value: outer }] }],
    result: state,
    cell: emitter.counted ? cellOf(context, layout) : undefined,
  });
  const result = newLocal(types.of(symbol.type));
  emitter.assign(result, operation(result.type, "makeClosure", iterator, convert(types.environment, state)));
  return result;
}

/** Takes the environment of the routine around the iterator, and gives a new instance of it. */
export function iteratorFactory(context: Context, symbol: NimSymbol): Routine {
  const { iteratorFactories, types } = context.catalog;
  const signature = routineType([types.environment], types.of(symbol.type));
  return memoized(iteratorFactories, symbol, () =>
    generatedRoutine(`start_${symbol.name.text}`, signature, writeFactory.bind(undefined, symbol)),
  );
}
