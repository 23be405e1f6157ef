// Temporary projects, and the `testament` command run in them as a user runs it.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const repository = fileURLToPath(new URL("../../../", import.meta.url));
export const testamentScript = join(repository, "bin/testament.js");

const parent = realpathSync(mkdtempSync(join(tmpdir(), "testament-e2e-")));
afterAll(() => rmSync(parent, { recursive: true, force: true }));

/** What a CI job or a terminal sets must not reach the runner under test. */
export const cleanEnvironment = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(GITHUB_|TEST_|XML_OUTPUT|GIT_|NO_COLOR|FORCE_COLOR|COLUMNS)/.test(name),
  ),
);

/** A test file: the lines of its spec, then its code. */
export function nim(spec: string | string[], code = "") {
  return `discard """\n${[spec]
    .flat()
    .map((line) => `  ${line}\n`)
    .join("")}"""\n${code}\n`;
}

export class Project {
  readonly root = mkdtempSync(join(parent, "project-"));

  /** Unless the files say otherwise, it uses the embedded compiler on js, which needs nothing installed. */
  constructor(files: Record<string, string | Buffer> = {}, config: object = {}) {
    this.write({
      "testament.json": JSON.stringify({ nim: "embedded", targets: ["js"], ...config }),
      ...files,
    });
  }

  path(name: string) {
    return join(this.root, name);
  }

  write(files: Record<string, string | Buffer>) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
      if (content.toString().startsWith("#!/")) chmodSync(this.path(name), 0o755);
    }
  }

  read(name: string, encoding: BufferEncoding = "utf8") {
    return readFileSync(this.path(name), encoding);
  }

  has(name: string) {
    return existsSync(this.path(name));
  }

  files(folder: string) {
    const entries = readdirSync(this.path(folder), { recursive: true, withFileTypes: true });
    return entries
      .filter((entry) => entry.isFile())
      .map((entry) => relative(this.root, join(entry.parentPath, entry.name)))
      .sort();
  }

  git(...args: string[]) {
    const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
    return execFileSync("git", [...identity, ...args], {
      cwd: this.root,
      encoding: "utf8",
      env: cleanEnvironment,
      stdio: "pipe",
    }).trim();
  }

  commit(subject: string, files: Record<string, string> = {}) {
    if (!this.has(".git")) this.git("init", "--quiet");
    this.write(files);
    this.git("add", "--all");
    this.git("commit", "--quiet", "--allow-empty", "--message", subject);
    return this.git("rev-parse", "HEAD");
  }

  start(args: string[], environment: Record<string, string> = {}) {
    const child = spawn(process.execPath, [testamentScript, ...args], {
      cwd: this.root,
      env: { ...cleanEnvironment, ...environment },
    });
    const printed = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"])
      child[name].setEncoding("utf8").on("data", (text) => (printed[name] += text));
    const finished = once(child, "close").then(([code]) => ({ code, ...printed }));
    return { child, printed, finished };
  }

  run(...args: string[]) {
    return this.start(args).finished;
  }

  /** Runs with `--json`. Results and verdicts are keyed by the run's id without `tests/`. */
  async judge(...args: string[]) {
    const { code, stdout, stderr } = await this.run("--json", ...args);
    if (stdout === "") throw new Error(stderr);
    const events = stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    const ofType = (type) => events.filter((event) => event.type === type);
    const entries = ofType("runFinished").map(({ result }) => [result.id.replace(/^tests\//, ""), result]);
    const verdicts = Object.fromEntries(entries.map(([id, result]) => [id, result.verdict]));
    return {
      code,
      events,
      verdicts,
      results: Object.fromEntries(entries),
      warnings: ofType("warning"),
      summary: events.at(-1).summary,
    };
  }

  /** The command lines of the live processes that work in this project. Linux only. */
  processes() {
    return readdirSync("/proc").flatMap((pid) => {
      try {
        const isOurs = /^\d+$/.test(pid) && realpathSync(`/proc/${pid}/cwd`).startsWith(this.root);
        return isOurs ? [readFileSync(`/proc/${pid}/cmdline`, "utf8")] : [];
      } catch {
        return [];
      }
    });
  }
}
