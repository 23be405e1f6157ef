// The entry point of `tsnim`. It starts the bundle of `main.ts`.
import { runBundle } from "./code-cache.ts";
import { tuneEngine } from "./engine.ts";

tuneEngine();
const storeBytecode = runBundle(new URL("./compiler-main.js", import.meta.url));
// Only a compilation that went all the way has run enough of the compiler.
const compiles = process.argv.some((word) => ["c", "js", "vm", "r"].includes(word));
process.on("exit", (code) => {
  if (compiles && code === 0) storeBytecode();
});
