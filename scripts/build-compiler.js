// Bundles the compiler, for `tsnim` and for the runner's helpers.
import { rmSync } from "node:fs";
import { build } from "esbuild";

const common = { outdir: "dist", bundle: true, platform: "node", target: "node20", logLevel: "warning" };

rmSync("dist/bytecode", { recursive: true, force: true });

// Node.js 20 can keep the bytecode of scripts only, so each is one function for compiler/driver/code-cache.ts to call.
await build({
  ...common,
  entryPoints: {
    "compiler-main": "compiler/driver/main.ts",
    "compiler-thread": "testament/toolchain/embedded/compiler-thread.ts",
  },
  format: "cjs",
  banner: { js: '(function (require, bundleUrl) { "use strict";' },
  footer: { js: "})" },
  define: { "import.meta.url": "bundleUrl" },
  supported: { "dynamic-import": false },
  external: ["yargs"],
  sourcemap: "linked",
});

await build({ ...common, entryPoints: { tsnim: "compiler/driver/launch.ts" }, format: "esm" });
