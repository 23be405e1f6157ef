// Notes all that a compilation learns from its host. If the same questions get the same answers, so does the compiler.
import { basename, dirname } from "node:path";
import { isRuntimeObject } from "../../../compiler/driver/index.ts";
import type { Host, ProcessRequest } from "../../../compiler/source/host.ts";
import { digest } from "./store.ts";

export type Question = "content" | "kind" | "listing" | "executable" | "variable" | "variables" | "cCompiler";

/** The answer is null for something that does not exist, which matters as much: a new file can hide another. */
export type Fact = readonly [question: Question, subject: string, answer: string | null];

/** Tells C compilers apart. Undefined for one whose identity cannot be known. */
export type IdentifyCompiler = (path: string) => string | undefined;

function contentAnswer(content: Uint8Array | undefined): string | null {
  return content === undefined ? null : digest(content);
}

export function ask(host: Host, identify: IdentifyCompiler, question: Question, subject: string): string | null {
  switch (question) {
    case "content":
      return contentAnswer(host.readFile(subject));
    case "kind":
      return host.pathKind(subject) ?? null;
    case "listing": {
      const [path = "", ending] = subject.split("\0");
      return digest(JSON.stringify(host.listDirectory(path, ending)));
    }
    case "executable":
      return host.findExecutable(subject) ?? null;
    case "variable": {
      // A value may be a secret, so it is not stored.
      const value = host.environment[subject];
      return value === undefined ? null : digest(value);
    }
    case "variables":
      return digest(JSON.stringify(Object.keys(host.environment)));
    case "cCompiler":
      return identify(subject) ?? null;
  }
}

export class Recording {
  /** False once the compilation has done what no list of facts can stand for. */
  isRepeatable = true;
  /** The C compiler's calls that read files unknown to us. They must be made again each time. */
  readonly openCalls: ProcessRequest[] = [];
  /** The paths that the compiler wrote itself. */
  readonly written = new Set<string>();
  private readonly noted = new Map<string, Fact>();
  private readonly inner: Host;
  private readonly identify: IdentifyCompiler;
  private readonly outputFolder: string;

  constructor(inner: Host, identify: IdentifyCompiler, outputFolder: string) {
    this.inner = inner;
    this.identify = identify;
    this.outputFolder = outputFolder;
  }

  get facts(): Fact[] {
    return [...this.noted.values()];
  }

  /** Every member is spelled out, so that a new one cannot go unrecorded. */
  host(): Host {
    const { inner } = this;
    return {
      workingDirectory: inner.workingDirectory,
      libraryDirectory: inner.libraryDirectory,
      environment: this.environment(),
      print: inner.print,
      readFile: (path) => {
        const content = this.guarded(() => inner.readFile(path));
        if (!this.isOwn(path)) this.note(["content", path, contentAnswer(content)]);
        // Apart from its own `@` files, the compiler reads its output only to run it, and programs always run again.
        else if (!basename(path).startsWith("@")) this.isRepeatable = false;
        return content;
      },
      pathKind: (path) => {
        const kind = inner.pathKind(path);
        if (!this.isOwn(path) && path !== this.outputFolder) this.note(["kind", path, kind ?? null]);
        return kind;
      },
      listDirectory: (path, ending = "") => {
        const names = inner.listDirectory(path, ending);
        this.note(["listing", `${path}\0${ending}`, digest(JSON.stringify(names))]);
        return names;
      },
      findExecutable: (name) => {
        const path = inner.findExecutable(name);
        this.note(["executable", name, path ?? null]);
        return path;
      },
      writeFile: (path, content) => {
        if (!this.isOwn(path)) this.isRepeatable = false;
        this.written.add(path);
        this.guarded(() => inner.writeFile(path, content));
      },
      runProcess: async (request) => {
        const identity = request.isSelfContained ? this.identify(request.command) : undefined;
        if (identity !== undefined) this.note(["cCompiler", request.command, identity]);
        else if (request.streams === "capture" && !request.isSelfContained) this.openCalls.push(request);
        else this.isRepeatable = false;
        const outcome = await inner.runProcess(request);
        // The cause may pass, like a full disk.
        if (outcome.exitCode !== 0) this.isRepeatable = false;
        return outcome;
      },
      runShell: (...args) => this.unrepeatable(inner.runShell(...args)),
      now: () => this.unrepeatable(inner.now()),
      minutesWest: (time) => this.unrepeatable(inner.minutesWest(time)),
    };
  }

  private environment(): Host["environment"] {
    const noteAnswer = (question: Question, subject: string): void =>
      this.note([question, subject, ask(this.inner, this.identify, question, subject)]);
    const noting =
      <Result>(look: (variables: object, name: string | symbol) => Result) =>
      (variables: object, name: string | symbol): Result => {
        if (typeof name === "string") noteAnswer("variable", name);
        return look(variables, name);
      };
    return new Proxy(this.inner.environment, {
      get: noting(Reflect.get),
      has: noting(Reflect.has),
      getOwnPropertyDescriptor: noting(Reflect.getOwnPropertyDescriptor),
      ownKeys: (variables) => {
        noteAnswer("variables", "");
        return Reflect.ownKeys(variables);
      },
    });
  }

  /** What the compilation makes is no input. */
  private isOwn(path: string): boolean {
    return dirname(path) === this.outputFolder || isRuntimeObject(path);
  }

  /** A file that changes during the compilation leaves two answers, which can never both hold. */
  private note(fact: Fact): void {
    this.noted.set(fact.join("\0"), fact);
  }

  private unrepeatable<Result>(result: Result): Result {
    this.isRepeatable = false;
    return result;
  }

  private guarded<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw this.unrepeatable(error);
    }
  }
}
