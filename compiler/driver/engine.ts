// Settings for V8. Make them after all is loaded: once a flag has changed, V8 refuses stored bytecode, Node.js's own
// included. It also complains of a flag that it does not know, so each is set only on versions that are known to have it.
import { setFlagsFromString } from "node:v8";

const hasHeapFlags = Number.parseInt(process.versions.v8, 10) <= 13;

/** Left alone, the heap grows to several times what is live before it is collected, which suits only short work. */
export function collectGarbageSooner(): void {
  if (hasHeapFlags) setFlagsFromString("--heap-growing-percent=50");
}

/** For a process that keeps much and then only makes short-lived garbage, which a small young generation holds as well. */
export function keepYoungGenerationSmall(): void {
  if (hasHeapFlags) setFlagsFromString("--semi-space-growth-factor=1");
}

export function tuneForCompiling(): void {
  // The compiler is much code, each part run a moderate number of times. V8 11 optimises such code so eagerly that this
  // takes half of a suite's processor time. Later versions have a cheaper middle tier.
  if (process.versions.v8.startsWith("11.3.")) {
    setFlagsFromString("--interrupt-budget=1000000");
    // Until a function has its feedback, each property that it reads is looked up in full.
    setFlagsFromString("--interrupt-budget-factor-for-feedback-allocation=2");
  }
  // Nearly all of the checked library survives, and a small young generation would copy it over and over.
  if (hasHeapFlags) setFlagsFromString("--semi-space-growth-factor=16");
}
