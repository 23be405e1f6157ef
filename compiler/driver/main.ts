import { createNodeHost, createWorkspace, runCompiler } from "./index.ts";

// A reader that stops early, such as `head`, is no fault of ours.
process.stdout.on("error", () => process.exit(1));
void runCompiler(process.argv.slice(2), createNodeHost(), createWorkspace()).then((code) => {
  process.exitCode = code;
});
