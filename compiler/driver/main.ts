// The entry point of `tsnim`.
import { deepStackFlag, printingToParent, withRepetition } from "./deep-stack.ts";
import { collectGarbageSooner, tuneForCompiling } from "./engine.ts";
import { createNodeHost, createWorkspace, runCompiler } from "./index.ts";
import { withPlainScripts } from "./plain-script-host.ts";

async function main([, script = "", ...args]: readonly string[]): Promise<number> {
  if (args[0] === deepStackFlag) {
    return runCompiler(args.slice(1), await printingToParent(createNodeHost()), createWorkspace());
  }
  const [host, repeat] = withRepetition(withPlainScripts(createNodeHost()), script, args);
  return runCompiler(args, host, createWorkspace(), repeat);
}

// A reader that stops early, such as `head`, is no fault of ours.
process.stdout.on("error", () => process.exit(1));
tuneForCompiling();
collectGarbageSooner();
void main(process.argv).then((code) => {
  process.exitCode = code;
  // Node.js would first collect the garbage, which takes a tenth of a small compilation's time.
  if (process.stdout.writableLength + process.stderr.writableLength === 0) process.exit();
});
