import type { Program } from "../../cgir/cgir.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Host } from "../../source/host.ts";
import { type ByteString, bytesToText, encodeUtf8, textToBytes, unknownSpan } from "../../source/span.ts";
import type { Entity } from "./builder.ts";
import { type BytecodeCache, definitionIn } from "./compile-body.ts";
import { describeFailure } from "./failure.ts";
import { decodeProgram } from "./image.ts";
import { asFault, Unhandled } from "./interpreter.ts";
import type { Intrinsics } from "./intrinsic.ts";
import { Machine } from "./machine.ts";
import { ProgramExit, systemIntrinsics } from "./system-intrinsics.ts";
import { Fault } from "./values.ts";

/** Runs a program without storing it first. Gives the reason if it fails. */
export function runProgram(
  program: Program,
  cache: BytecodeCache,
  host: Host,
  intrinsics: Intrinsics,
): Diagnostic | undefined {
  const machine = new Machine<Entity>((entity) => definitionIn(program, entity, cache));
  machine.intrinsics = { ...systemIntrinsics(machine, host, []), ...intrinsics };
  try {
    machine.call(program.main, []);
    return undefined;
  } catch (error) {
    if (error instanceof ProgramExit && error.status === 0) return undefined;
    return describeFailure(error, machine, machine.callSites(1)[0]?.span ?? unknownSpan);
  }
}

/** Runs a `.nimbc` file, and gives its exit status. */
export function runImage(path: string, args: readonly string[], host: Host): number {
  const fail = (message: ByteString): number => {
    host.print("stderr", textToBytes(`${message}\n`));
    return 1;
  };
  const content = host.readFile(path);
  const definitions = content === undefined ? "there is no such file" : decodeProgram(bytesToText(content));
  if (typeof definitions === "string") return fail(`Error: cannot run '${encodeUtf8(path)}': ${definitions}`);
  const machine = new Machine(definitions);
  machine.intrinsics = systemIntrinsics(machine, host, args);
  try {
    machine.call(0, []);
    return 0;
  } catch (error) {
    if (error instanceof ProgramExit) return error.status & 255;
    // Changed code can hand anything to an intrinsic, and can lack the handler that every program has.
    const fault = error instanceof Unhandled ? error : asFault(error);
    if (!(fault instanceof Fault || fault instanceof Unhandled)) throw error;
    const sites = machine.callSites(50).filter(({ span }) => span.line > 0);
    const trace = sites.map(({ span, routine }) => `${encodeUtf8(span.file.path)}(${span.line}) ${routine}\n`);
    return fail(`${trace.join("")}Error: ${fault.message}`);
  }
}
