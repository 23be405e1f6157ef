// The entry point of `tsnim`.
import { tuneEngine } from "./engine.ts";
import { createNodeHost, createWorkspace, runCompiler } from "./index.ts";
import { withPlainScripts } from "./plain-script-host.ts";

// A reader that stops early, such as `head`, is no fault of ours.
process.stdout.on("error", () => process.exit(1));
tuneEngine();
void runCompiler(process.argv.slice(2), withPlainScripts(createNodeHost()), createWorkspace()).then((code) => {
  process.exitCode = code;
  // Node.js would first collect the garbage, which takes a tenth of a small compilation's time.
  if (process.stdout.writableLength + process.stderr.writableLength === 0) process.exit();
});
