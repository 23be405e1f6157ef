import { CBuildCache } from "../backend/c/build.ts";
import { BytecodeCache } from "../backend/vm/compile-body.ts";
import { LoweringCache } from "../cgir/lowering.ts";
import { createLibraryCache, type LibraryCache } from "../sem/index.ts";

/** What compilations share. It makes them faster, and never changes their output. */
export interface Workspace {
  readonly library: LibraryCache;
  readonly lowering: LoweringCache;
  readonly bytecode: BytecodeCache;
  readonly cBuilds: CBuildCache;
}

export function createWorkspace(): Workspace {
  return {
    library: createLibraryCache(),
    lowering: new LoweringCache(),
    bytecode: new BytecodeCache(),
    cBuilds: new CBuildCache(),
  };
}
