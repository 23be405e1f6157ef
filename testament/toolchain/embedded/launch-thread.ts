// The entry point of a helper's compiler thread.
import { runBundle } from "../../../compiler/driver/code-cache.ts";

runBundle("compiler-thread.js");
