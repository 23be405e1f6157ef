import type { Body, Emit, Program, Routine } from "../../cgir/cgir.ts";
import { forEachStatement } from "../../mir/walk.ts";
import type { Settings } from "../../model/settings.ts";
import { InternalError } from "../../source/internal-error.ts";
import type { ByteString } from "../../source/span.ts";
import { BodyPrinter, emittedText } from "./body.ts";
import type { Surroundings } from "./expressions.ts";
import { includeLine } from "./spelling.ts";
import { Unit } from "./unit.ts";

/** The routines of `system` that nearly every program needs. They are compiled once, with the runtime. */
export interface Support {
  readonly text: ByteString;
  /** The routines, globals and type tags that it defines. */
  readonly names: ReadonlyMap<object, string>;
}

export interface PrintedProgram {
  readonly text: ByteString;
  /** It calls C code other than the runtime, which may need the usual libraries. */
  readonly isForeign: boolean;
  readonly hasEmits: boolean;
}

type Section = "INCLUDE" | "TYPE" | "VAR" | "PROC";

function assemble(unit: Unit, functions: readonly string[], emitted: (section: Section) => string[]): ByteString {
  // Naming types can bring in headers, so they come last.
  const types = unit.types.text();
  const includes = [...unit.types.headers].map(includeLine);
  const parts = [
    ['#include "nimrt.h"'],
    emitted("INCLUDE"),
    includes,
    emitted("TYPE"),
    types,
    unit.prototypes,
    emitted("VAR"),
    unit.data,
    emitted("PROC"),
    functions,
  ];
  return `${parts.flat().join("\n")}\n`;
}

export function printSupport(bodies: ReadonlyMap<Routine, Body>): Support {
  const unit = new Unit({ bodies, linked: new Map(), isSupport: true, hasEmits: false });
  const functions = [...bodies.values()].map((body) => new BodyPrinter(unit, body).text());
  const isShared = ([entity]: [object, string]): boolean =>
    "kind" in entity && entity.kind !== "constant" && entity.kind !== "cell";
  return { text: assemble(unit, functions, () => []), names: new Map([...unit.declared].filter(isShared)) };
}

function printTopLevel(unit: Unit, emit: Emit): { readonly section: Section; readonly text: string } {
  const refuse = (): never => {
    throw new InternalError("an `emit` outside a routine can only name routines, types and globals", emit.span);
  };
  const around: Surroundings = { unit, nameOf: refuse, reach: refuse, materialize: refuse };
  const text = emittedText(around, emit);
  const section = /^\s*\/\*(INCLUDE|TYPE|VAR)SECTION\*\//.exec(text)?.[1] as Section | undefined;
  const namesOurs = emit.parts.some((part) => typeof part !== "string");
  // Plain C goes first, since it may declare what our own types and globals are made of.
  return { section: section ?? (namesOurs || /`|\bNim/.test(text) ? "PROC" : "VAR"), text };
}

/** Whether freeing one of the unit's heap cells can call a user's hook. */
function cellsRunHooks(unit: Unit, { bodies }: Program): boolean {
  const reached = new Set(unit.cells.flatMap(({ destroy }) => destroy ?? []));
  for (const routine of reached) {
    const body = bodies.get(routine);
    if (body?.isHook) return true;
    for (const used of body?.uses ?? []) if (used.kind === "routine") reached.add(used);
  }
  return false;
}

function entryFunction(unit: Unit, program: Program, settings: Settings): string {
  const limit = Number.parseInt(settings.defines.get("nimcalldepthlimit") ?? "", 10) || 2000;
  const pause = settings.options.get("gc") === "arc" ? ["nim_pause_collector(1);"] : [];
  const run = [...pause, ...unit.startup, `${unit.routine(program.main)}();`].join("\n  ");
  if (settings.options.get("app") === "lib") {
    return `__attribute__((constructor)) static void load(void) {\n  nim_start(0, 0, ${limit});\n  ${run}\n}`;
  }
  // A last collection leaves nothing for valgrind to find, but hooks would show it, and NimSkull makes none.

  return `int main(int count, char** arguments) {\n  nim_start(count, arguments, ${limit});\n  ${run}\n  nim_finish(${Number(!cellsRunHooks(unit, program))});\n  return 0;\n}`;
}

export function printProgram(program: Program, support: Support, settings: Settings): PrintedProgram {
  const { bodies } = program;
  const own = [...bodies.values()].filter(({ routine }) => !support.names.has(routine));
  let hasEmits = program.topLevelEmits.length > 0;
  for (const { statements } of own) {
    forEachStatement(statements, ({ kind }) => {
      hasEmits ||= kind === "emit";
    });
  }
  const unit = new Unit({
    bodies,
    linked: support.names,
    isSupport: false,
    hasEmits,
    lineDirectives: settings.options.get("linedir") === "on",
  });
  if (hasEmits)
    for (const header of ["<stddef.h>", "<stdint.h>", "<stdbool.h>", "<limits.h>", "<string.h>"])
      unit.types.headers.add(header);
  for (const constant of program.constants)
    if (constant.external !== undefined && !constant.external.imported) unit.constant(constant);
  for (const global of program.globals)
    if (global.external !== undefined && !global.external.imported) unit.global(global);
  const emits = program.topLevelEmits.map((emit) => printTopLevel(unit, emit));
  const functions = own.map((body) => new BodyPrinter(unit, body).text());
  functions.push(entryFunction(unit, program, settings));
  const text = assemble(unit, functions, (wanted) =>
    emits.filter(({ section }) => section === wanted).map((emit) => emit.text),
  );
  return {
    text,
    hasEmits,
    isForeign:
      hasEmits ||
      program.directives.length > 0 ||
      program.importedRoutines.some(({ external }) => !external?.name.startsWith("nim_")),
  };
}
