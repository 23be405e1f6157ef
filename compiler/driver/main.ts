import { tuneEngine } from "./engine.ts";
import { createNodeHost, createWorkspace, runCompiler } from "./index.ts";

tuneEngine();
// A reader that stops early, such as `head`, is no fault of ours.
process.stdout.on("error", () => process.exit(1));
process.exitCode = await runCompiler(process.argv.slice(2), createNodeHost(), createWorkspace());
