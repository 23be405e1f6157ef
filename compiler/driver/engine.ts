import { setFlagsFromString } from "node:v8";

/**
 * The compiler is much code, each part run a moderate number of times. V8 11 optimises such code so eagerly that this
 * takes half of a suite's processor time. Later versions have a cheaper middle tier, and no longer know the flag.
 *
 * Call it after all is loaded: once a flag has changed, V8 refuses stored bytecode, Node.js's own included.
 */
export function tuneEngine(): void {
  if (!process.versions.v8.startsWith("11.3.")) return;
  setFlagsFromString("--interrupt-budget=1000000");
  // Nearly all of the checked library survives, and a small young generation would copy it over and over.
  setFlagsFromString("--semi-space-growth-factor=16");
  // Left alone, the heap grows to several times what is live before it is collected.
  setFlagsFromString("--heap-growing-percent=50");
}
