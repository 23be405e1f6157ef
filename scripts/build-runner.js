// Bundles the runner. It is split into chunks, so that a command or a worker loads only what it uses.
import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";
import Handlebars from "handlebars";

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
/** Every run loads these, and Node.js takes longer to find their many small files than to execute them. */
const bundledPackages = ["yargs", "diff", "jsonc-parser", "@cfworker/json-schema", "shlex", "fastest-levenshtein"];

/** Precompiles templates, so that neither the runner nor the report carries Handlebars' compiler. */
const templates = {
  name: "templates",
  setup(builder) {
    builder.onLoad({ filter: /\.hbs$/ }, ({ path }) => {
      const template = Handlebars.precompile(readFileSync(path, "utf8").trimEnd(), { preventIndent: true });
      return { contents: `import runtime from "handlebars/runtime.js"; export default runtime.template(${template});` };
    });
  },
};

/** `FILE?bundle` is the text of FILE bundled for a browser, to be put inside the HTML report. */
const browserBundles = {
  name: "browser-bundles",
  setup(builder) {
    builder.onLoad({ filter: /\.(ts|css)$/ }, async ({ path, suffix }) => {
      if (suffix !== "?bundle") return undefined;
      const options = { bundle: true, minify: true, write: false, legalComments: "eof", plugins: [templates] };
      const { outputFiles } = await build({ entryPoints: [path], ...options });
      return { contents: outputFiles[0].text, loader: "text" };
    });
  },
};

mkdirSync("dist", { recursive: true });
for (const name of readdirSync("dist")) if (name.startsWith("testament")) rmSync(`dist/${name}`);

await build({
  entryPoints: {
    testament: "testament/cli/main.ts",
    "testament-worker": "testament/execute/worker.ts",
    "testament-helper": "testament/toolchain/embedded/helper-main.ts",
    "testament-compiler": "testament/toolchain/embedded/launch-thread.ts",
  },
  outdir: "dist",
  // Chunks lie directly in dist/, because code finds bin/ and the library relative to its own file.
  chunkNames: "testament-[name]-[hash]",
  splitting: true,
  bundle: true,
  platform: "node",
  format: "esm",
  target: "node20",
  external: Object.keys(dependencies).filter((name) => !bundledPackages.includes(name)),
  alias: { "string-width": "./scripts/ascii-width.js" },
  mainFields: ["module", "main"],
  plugins: [templates, browserBundles],
  sourcemap: "linked",
  logLevel: "warning",
});
