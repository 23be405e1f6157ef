// Bundles the commands into dist/. One file per entry point keeps start-up short.
import { build } from "esbuild";
import "./build-runner.js";

await build({
  entryPoints: { tsnim: "compiler/driver/main.ts" },
  outdir: "dist",
  bundle: true,
  platform: "node",
  format: "esm",
  target: "node20",
  packages: "external",
  sourcemap: "linked",
  logLevel: "warning",
});
