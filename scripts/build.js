// Bundles the commands into dist/. All is CommonJS, which Node.js starts sooner than modules, above all in a thread.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { reportPlugins } from "./report-plugins.js";

/** Few commands need these. The others are bundled, as Node.js takes longer to find their files than to run them. */
const loadedOnDemand = ["chokidar", "handlebars", "sexpr-plus", "tinyglobby", "yargs"];

// Every bundle lies directly in dist/, because code finds bin/ and the library relative to its own file.
const common = {
  outdir: "dist",
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  define: { "import.meta.url": "bundleUrl" },
  supported: { "dynamic-import": false },
  // The last is an option of piscina's that we do not use.
  external: [...loadedOnDemand, "@napi-rs/nice"],
  mainFields: ["module", "main"],
  sourcemap: "linked",
  logLevel: "warning",
};

/** Large bundles are each one function, for compiler/driver/code-cache.ts to call. */
const asFunction = {
  banner: { js: '(function (require, __dirname, bundleUrl) { "use strict";' },
  footer: { js: "})" },
};

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
writeFileSync("dist/package.json", '{ "type": "commonjs" }\n');

await Promise.all([
  build({
    ...common,
    ...asFunction,
    entryPoints: {
      tsnim: "compiler/driver/main.ts",
      helper: "testament/toolchain/embedded/helper-main.ts",
    },
  }),
  build({
    ...common,
    ...asFunction,
    entryPoints: { testament: "testament/cli/main.ts" },
    loader: { ".sh": "text" },
    plugins: reportPlugins,
  }),
  build({
    ...common,
    entryPoints: {
      api: "api/index.ts",
      "code-cache": "compiler/driver/code-cache.ts",
      "testament-worker": "testament/execute/worker.ts",
      "testament-helper": "testament/toolchain/embedded/launch-helper.ts",
      "split-system": "testament/toolchain/sharing/split-main.ts",
      // piscina looks for this beside itself.
      worker: "node_modules/piscina/dist/worker.js",
    },
    banner: { js: '"use strict"; const bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
  }),
]);

// One wide character, which esbuild leaves in comments, makes V8 hold a whole source in two bytes for each.
for (const path of ["dist/tsnim.js", "dist/helper.js", "dist/testament.js"]) {
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(path, readFileSync(path, "utf8").replace(/[\x80-\uffff]/g, escaped));
}
