// Installs the package as a user does, outside the checkout. npm takes what it needs from the cache that `npm ci` filled.
import { execFile, execFileSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, describe, expect, test } from "vitest";
import { cleanEnvironment, nim, Project, repository } from "./support/project.ts";
import { need, shared } from "./support/tools.ts";

const root = mkdtempSync(join(tmpdir(), "testament-install-"));
chmodSync(root, 0o755);
afterAll(() => {
  execFileSync("chmod", ["-R", "u+w", root]);
  rmSync(root, { recursive: true, force: true });
});

/** Without what `npm test` says about the checkout. */
const environment = Object.fromEntries(
  Object.entries(cleanEnvironment).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);

async function run(command, args, options) {
  const { stdout } = await promisify(execFile)(command, args, { env: environment, ...options });
  return stdout;
}

function npm(cwd, ...args) {
  const quiet = { npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_update_notifier: "false" };
  return run("npm", args, { cwd, env: { ...environment, ...quiet } });
}

function folder(name, files = {}) {
  const path = join(root, name);
  mkdirSync(path);
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(path, file)), { recursive: true });
    writeFileSync(join(path, file), text);
  }
  return path;
}

/** A repository of the working tree's files, so that changes count before they are committed. */
const clone = shared(() => {
  const project = new Project();
  const listed = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: repository,
  });
  for (const name of listed.toString().split("\0")) {
    if (name !== "" && existsSync(join(repository, name))) cpSync(join(repository, name), project.path(name));
  }
  project.commit("The working tree");
  return project.root;
});

const installations = {
  tarball: shared(async () => {
    await npm(clone(), "ci", "--ignore-scripts");
    const tarball = (await npm(clone(), "pack", "--silent", `--pack-destination=${root}`)).trim().split("\n").at(-1);
    const prefix = folder("global");
    // A cache of its own shows that the tarball needs nothing else.
    await npm(
      root,
      "install",
      "--global",
      `--prefix=${prefix}`,
      "--offline",
      `--cache=${folder("cache")}`,
      `./${tarball}`,
    );
    return { home: prefix, commands: join(prefix, "bin") };
  }),
  "git URL": shared(async () => {
    const home = folder("dependent", { "package.json": '{ "private": true, "type": "module" }' });
    await npm(home, "install", "--save-dev", `git+${pathToFileURL(clone())}`);
    return { home, commands: join(home, "node_modules/.bin") };
  }),
};

/** Permissions do not bind root, so then the commands run as `nobody`. */
const user = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};

describe.for(Object.keys(installations))("from a %s", (kind) => {
  test("both commands work on every target, with the package read-only", { timeout: 600_000 }, async (context) => {
    need(context, "gcc");
    const { home, commands } = await installations[kind]();
    await run("chmod", ["-R", "a+rX,a-w", home]);
    const cwd = folder(`user of ${kind}`, {
      "tests/basics/tgreeting.nim": nim(
        ['targets: "c js vm"', 'output: "HELLO"'],
        'import std/strutils\necho "hello".toUpperAscii',
      ),
    });
    await run("chmod", ["-R", "a+rwX", cwd]);
    const asUser = (command, ...args) =>
      run(join(commands, command), args, { cwd, env: { PATH: environment.PATH, HOME: cwd }, ...user });

    for (const target of ["c", "js", "vm"]) {
      expect(await asUser("tsnim", target, "-r", "--hints:off", "tests/basics/tgreeting.nim")).toBe("HELLO\n");
    }
    expect(await asUser("tsnim", "--help")).toContain("--define");
    expect(await asUser("testament", "--nim:embedded", "all")).toContain("total: 3 passed: 3");
    await asUser("testament", "html");
    expect(readFileSync(join(cwd, "testresults.html"), "utf8")).toContain("tgreeting");
    await run("chmod", ["-R", "u+w", home]);
  });
});

test("the API's documented example type-checks, and prints what its page says", { timeout: 600_000 }, async () => {
  const { home } = await installations["git URL"]();
  const page = readFileSync(join(repository, "docs/api.md"), "utf8");
  const block = (language) => new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "ms").exec(page)[1];
  writeFileSync(join(home, "example.ts"), block("ts"));
  const types = ["--typeRoots", join(repository, "node_modules/@types"), "--types", "node"];
  await run(
    join(repository, "node_modules/.bin/tsc"),
    ["--strict", "--module", "nodenext", "--target", "es2023", ...types, "example.ts"],
    { cwd: home },
  );
  expect(await run(process.execPath, ["example.js"], { cwd: home })).toBe(block("text"));
});
