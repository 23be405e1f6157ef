import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const root = fileURLToPath(new URL("../", import.meta.url));

/** A folder may import from those before it, and from no other. */
const layers = [
  ...["source", "diagnostics", "model", "syntax", "mir", "cgir", "backend", "sem", "driver"].map(
    (name) => `compiler/${name}`,
  ),
  ...["support", "spec", "results"].map((name) => `testament/${name}`),
  "reports",
  ...["judge", "plan", "toolchain", "execute", "bless", "bisect", "cli"].map((name) => `testament/${name}`),
  "api",
];

/** Imports that the order would allow, but that would tie two parts together. */
const forbidden = [
  ["compiler/sem", "compiler/mir"],
  ["compiler/sem", "compiler/cgir"],
  ["compiler/sem", "compiler/backend"],
  ["reports", "compiler/"],
  ["testament/judge", "compiler/"],
  ["testament/execute", "reports"],
];

const layerOf = (path) => layers.findIndex((layer) => path.startsWith(`${layer}/`));
const projectPath = (path) => relative(root, path).replaceAll(sep, "/");

const imports = ["compiler", "testament", "reports", "api"]
  .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => join(root, folder, name)))
  .filter((path) => path.endsWith(".ts") && !path.endsWith(".test.ts"))
  .flatMap((path) =>
    [...readFileSync(path, "utf8").matchAll(/(?:from |import\()"(\.[^"]+\.ts)"/g)].map(([, target]) => ({
      from: projectPath(path),
      to: projectPath(resolve(dirname(path), target)),
    })),
  );

test("imports between folders go one way", () => {
  expect(imports.length).toBeGreaterThan(1000);

  const upward = imports.filter(({ from, to }) => layerOf(to) > layerOf(from) || layerOf(to) < 0);
  expect(upward).toEqual([]);
});

test("the checker knows no later phase, and reports know no compiler", () => {
  const crossing = imports.filter(({ from, to }) =>
    forbidden.some(([user, used]) => from.startsWith(user) && to.startsWith(used)),
  );
  expect(crossing).toEqual([]);
});

test("the compiler learns of the world only through its host, which the compilation cache relies on", () => {
  const outside =
    /"node:(fs|child_process)"|\bprocess\.(env|cwd)\b|Date\.now|new Date\(\)|Math\.random|performance\.now/;
  const users = [...new Set(imports.map(({ from }) => from))].filter(
    (path) => path.startsWith("compiler/") && outside.test(readFileSync(join(root, path), "utf8")),
  );
  expect(users.filter((path) => !path.endsWith("test-support.ts"))).toEqual(["compiler/driver/node-host.ts"]);
});
