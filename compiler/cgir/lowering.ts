import type { CheckedProgram, ProgramServices } from "../model/program.ts";
import { InternalError } from "../source/internal-error.ts";
import type { Capabilities, IncrementalLowering, Program } from "./cgir.ts";

/** Keeps what was lowered from frozen modules. A workspace owns one. */
export class LoweringCache {}

/** Undefined when errors were reported. */
export function lowerProgram(
  _program: CheckedProgram,
  _capabilities: Capabilities,
  _cache: LoweringCache,
): Program | undefined {
  throw new InternalError("lowering is not implemented");
}

/** Reports the errors that only lowering finds, and tells whether there were none. */
export function checkProgram(_program: CheckedProgram, _capabilities: Capabilities, _cache: LoweringCache): boolean {
  throw new InternalError("lowering is not implemented");
}

export function createIncrementalLowering(_services: ProgramServices, _cache: LoweringCache): IncrementalLowering {
  throw new InternalError("lowering is not implemented");
}
