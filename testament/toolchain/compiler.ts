import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type DialectName, dialectOfVersion, dialects } from "../spec/dialect.ts";
import { UsageError } from "../support/errors.ts";
import { findExecutable } from "../support/files.ts";

/** The compiler under test. */
export interface Compiler {
  readonly kind: "embedded" | "external";
  /** The words that start it as a process. */
  readonly command: readonly string[];
  /** The words that run a `.nimbc` file. */
  readonly vmRunner: readonly string[];
  readonly dialect: DialectName;
  readonly description: string;
}

const versionTimeoutMilliseconds = 30_000;

/** The words that start one of this package's commands. All bundles lie directly in `dist/`. */
export function ownCommand(name: "testament" | "tsnim"): string[] {
  return [process.execPath, fileURLToPath(new URL(`../bin/${name}.js`, import.meta.url))];
}

function embeddedCompiler(dialect: DialectName, remark = ""): Compiler {
  const command = ownCommand("tsnim");
  const description = `embedded (tsnim${remark}), ${dialects[dialect].title} dialect`;
  return { kind: "embedded", command, vmRunner: [...command, "exec"], dialect, description };
}

function externalCompiler(path: string, chosenDialect: DialectName | undefined): Compiler {
  const answer = spawnSync(path, ["--version"], { encoding: "utf8", timeout: versionTimeoutMilliseconds });
  if (answer.error) throw new UsageError(`cannot run '${path} --version': ${answer.error.message}`);
  const version = `${answer.stdout}${answer.stderr}`.trim();
  const dialect = chosenDialect ?? dialectOfVersion(version);
  const firstLine = version.split(/\r?\n/)[0] ?? "";
  if (!dialect) {
    throw new UsageError(
      `cannot tell the dialect of ${path} from its --version ('${firstLine}'); pass --dialect:nimskull, nim1 or nim2`,
    );
  }
  const vmRunner = /\btsnim\b/.test(version) ? [path, "exec"] : [join(dirname(path), "vmrunner")];
  const number = /\d+\.\d+\S*/.exec(firstLine)?.[0] ?? "unknown version";
  const description = `${path} (${number}), ${dialects[dialect].title} dialect`;
  return { kind: "external", command: [path], vmRunner, dialect, description };
}

/** The compiler that was asked for, else `nim` on PATH, else the embedded one. */
export function chooseCompiler(choice: string | undefined, dialect: DialectName | undefined): Compiler {
  if (choice === "embedded") return embeddedCompiler(dialect ?? "nimskull");
  const path = findExecutable(choice ?? "nim") ?? (choice ? findExecutable(`./${choice}`) : undefined);
  if (path) return externalCompiler(path, dialect);
  if (choice === undefined) return embeddedCompiler(dialect ?? "nimskull", ", as there is no nim on PATH");
  throw new UsageError(
    `the compiler '${choice}' is not an executable file; give a path, a name on PATH, or 'embedded'`,
  );
}
