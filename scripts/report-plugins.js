// What esbuild needs to bundle the HTML report.
import { readFileSync } from "node:fs";
import { build } from "esbuild";
import Handlebars from "handlebars";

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

export const reportPlugins = [templates, browserBundles];
