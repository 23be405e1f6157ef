// Bundles the runner. It is split into chunks, so that a command or a worker loads only what it uses.
import { existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";

mkdirSync("dist", { recursive: true });
for (const name of readdirSync("dist")) if (name.startsWith("testament")) rmSync(`dist/${name}`);

await build({
  entryPoints: { testament: "testament/cli/main.ts", "testament-worker": "testament/execute/worker.ts" },
  outdir: "dist",
  // Chunks lie directly in dist/, because code finds bin/ and the library relative to its own file.
  chunkNames: "testament-[name]-[hash]",
  splitting: true,
  bundle: true,
  platform: "node",
  format: "esm",
  target: "node20",
  packages: "external",
  external: existsSync("compiler/driver/index.ts") ? [] : ["*/compiler/driver/index.ts"],
  sourcemap: "linked",
  logLevel: "warning",
});
