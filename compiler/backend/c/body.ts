// One routine as a C function. Locals are declared at the top, so that `goto` can go anywhere. What an exception
// must destroy on its way is printed once, after the function's `return`.
import { basename } from "node:path";
import type { Body, Call, Cleanup, Emit, Expression, Local, Statement, Switch } from "../../cgir/cgir.ts";
import { localName } from "../../cgir/names.ts";
import { forEachStatement } from "../../mir/walk.ts";
import { InternalError } from "../../source/internal-error.ts";
import { encodeUtf8, type Span } from "../../source/span.ts";
import { print, type Surroundings } from "./expressions.ts";
import { printPrimitive } from "./primitives.ts";
import { integerLiteral, isPlainName, quoted } from "./spelling.ts";
import { assign, build, define } from "./stores.ts";
import { isImported } from "./types.ts";
import { type Unit, variableDeclaration } from "./unit.ts";

export function emittedText(around: Surroundings, { parts }: Emit): string {
  const texts = parts.map((part) => {
    if (typeof part === "string") return part;
    if ("type" in part) return around.unit.types.of(part.type);
    const { value } = part;
    // People's C expects a plain array, and a variable's name without our casts.
    if (value.type.kind === "array") return `${print(around, value)}.items`;
    return value.kind === "integer" ? String(value.value) : print(around, value);
  });
  return texts.join("");
}

export class BodyPrinter implements Surroundings {
  readonly unit: Unit;
  private readonly body: Body;
  private readonly variables: string[] = [];
  private lines: string[] = [];
  private readonly pads: string[] = [];
  private readonly padNames = new Map<Cleanup, Map<string, string>>();
  private readonly plainNames = new Map<Local, string>();
  private readonly leftLabels = new Set<string>();
  /** Where an exception goes. */
  private handler = "leave";
  private depth = 1;
  private labels = 0;
  private readonly isTraced: boolean;
  /** A routine in which nothing can fail needs no frame. */
  private hasFrame = false;
  /** The line that the frame is known to hold. */
  private markedLine: number | undefined;

  constructor(unit: Unit, body: Body) {
    this.unit = unit;
    this.body = body;
    let hasEmit = false;
    forEachStatement(body.statements, (statement) => {
      hasEmit ||= statement.kind === "emit";
    });
    // Emitted code may return behind our back, and may name variables without backticks.
    this.isTraced = body.traced && !hasEmit;
    const taken = new Set<string>();
    for (const local of hasEmit ? body.locals : []) {
      if (!isPlainName(local.name) || taken.has(local.name) || local.symbol === undefined) continue;
      taken.add(local.name);
      this.plainNames.set(local, local.name);
    }
  }

  nameOf(local: Local): string {
    return local.symbol?.attributes?.externalName ?? this.plainNames.get(local) ?? localName(local);
  }

  line(text: string): void {
    this.lines.push("  ".repeat(this.depth) + text);
  }

  newVariable(type: string, suffix = ""): string {
    const name = `v${this.variables.length}_`;
    this.variables.push(`${type} ${name}${suffix};`);
    return name;
  }

  materialize(value: Expression, type = value.type): string {
    const name = this.newVariable(this.unit.types.of(type));
    build(this, name, type, value, false);
    return name;
  }

  private goTo(label: string): string {
    this.leftLabels.add(label);
    return `goto ${label};`;
  }

  private place(label: string): void {
    if (!this.leftLabels.has(label)) return;
    this.line(`${label}:;`);
    this.markedLine = undefined;
  }

  /** The label that runs a cleanup and goes on to the current handler. */
  private unwinding(cleanup: Cleanup | undefined): string {
    if (cleanup === undefined) return this.handler;
    const byHandler = this.padNames.get(cleanup) ?? new Map<string, string>();
    this.padNames.set(cleanup, byHandler);
    let label = byHandler.get(this.handler);
    if (label === undefined) {
      const next = this.unwinding(cleanup.next);
      label = `unwind${this.labels++}`;
      byHandler.set(this.handler, label);
      const { lines, depth } = this;
      [this.lines, this.depth] = [this.pads, 1];
      this.line(`${label}:`);
      this.nested(cleanup.statements);
      this.line(`  ${this.goTo(next)}`);
      [this.lines, this.depth] = [lines, depth];
    }
    return label;
  }

  reach(span: Span): void {
    if (this.unit.options.lineDirectives && span.line > 0)
      this.lines.push(`#line ${span.line} ${quoted(encodeUtf8(span.file.path))}`);
    if (!this.isTraced || span.line === this.markedLine) return;
    this.line(`frame.line = ${span.line};`);
    this.markedLine = span.line;
    this.hasFrame = true;
  }

  private call({ callee, arguments: operands, result, raises, cleanup, span }: Call): void {
    const { unit } = this;
    const isForeign = callee.kind === "routine" && isImported(callee);
    const passed = operands.flatMap((operand) => {
      const text = print(this, operand);
      if (!isForeign) return [text];
      if (operand.type.kind === "view") return [`${text}.data`, `${text}.len`];
      return [operand.type.kind === "pointer" && operand.type.target.kind === "array" ? `(void*)${text}` : text];
    });
    let routine = print(this, callee);
    if (callee.type.kind === "closure") {
      passed.push(`${routine}.environment`);
      routine = `((${unit.types.of(callee.type.result)} (*)${unit.types.parameterList(callee.type, ["void*"])})${routine}.routine)`;
    }
    // A `raise` records its trace in a call that cannot raise itself.
    if (raises !== "never" || isForeign || (callee.kind === "routine" && callee.name === "prepareRaise"))
      this.reach(span);
    const call = `${result === undefined ? "" : `${this.nameOf(result)} = `}${routine}(${passed.join(", ")});`;
    if (raises === "never") this.line(call);
    else this.line(`${call} ${raises === "maybe" ? "if (nim_raised) " : ""}${this.goTo(this.unwinding(cleanup))}`);
  }

  private nested(statements: readonly Statement[]): void {
    const before = this.markedLine;
    this.depth++;
    for (const statement of statements) this.statement(statement);
    this.depth--;
    const last = statements.at(-1);
    const leaves =
      last?.kind === "break" || last?.kind === "raise" || (last?.kind === "call" && last.raises === "always");
    this.markedLine = leaves || this.markedLine === before ? before : undefined;
  }

  private switch({ selector, cases, otherwise }: Switch): void {
    const literal = (value: bigint): string => integerLiteral(selector.type, value);
    this.line(`switch (${print(this, selector)}) {`);
    for (const { labels, body } of cases) {
      this.line(
        labels
          .map(({ low, high }) =>
            low === high ? `case ${literal(low)}:` : `case ${literal(low)} ... ${literal(high)}:`,
          )
          .join(" "),
      );
      this.nested(body);
      this.line("  break;");
    }
    this.line("default:;");
    this.nested(otherwise);
    this.line("}");
  }

  private statement(statement: Statement): void {
    switch (statement.kind) {
      case "define":
        define(this, statement);
        break;
      case "assign":
        assign(this, statement.target, statement.value);
        break;
      case "call":
        this.call(statement);
        break;
      case "primitive":
        printPrimitive(this, statement);
        break;
      case "checked":
        this.line(
          `if (NIM_${statement.operator.toUpperCase()}(${print(this, statement.left)}, ${print(this, statement.right)}, ${this.nameOf(statement.result)})) {`,
        );
        this.nested(statement.overflow);
        this.line("}");
        break;
      case "if":
        this.line(`if (${print(this, statement.condition)}) {`);
        this.nested(statement.consequent);
        if (statement.alternative.length > 0) this.line("} else {");
        this.nested(statement.alternative);
        this.line("}");
        break;
      case "switch":
        this.switch(statement);
        break;
      case "block":
        for (const inner of statement.body) this.statement(inner);
        this.place(`after${statement.label}`);
        break;
      case "loop":
        this.line("for (;;) {");
        this.markedLine = undefined;
        this.nested(statement.body);
        this.line("}");
        this.place(`after${statement.label}`);
        break;
      case "break":
        this.line(this.goTo(`after${statement.label}`));
        break;
      case "try": {
        const [outer, number] = [this.handler, this.labels++];
        this.handler = `catch${number}`;
        for (const inner of statement.body) this.statement(inner);
        this.handler = outer;
        this.line(`if (0) { catch${number}: ${this.nameOf(statement.exception)} = nim_raised; nim_raised = 0;`);
        this.markedLine = undefined;
        this.nested(statement.handler);
        this.line("}");
        break;
      }
      case "raise":
        this.line(`nim_raised = ${print(this, statement.value)}; ${this.goTo(this.unwinding(statement.cleanup))}`);
        break;
      case "emit": {
        const text = emittedText(this, statement);
        const assembly = (): string =>
          text
            .split("\n")
            .map((part) => (/^\s*(["':]|$)/.test(part) ? part : quoted(`${part.trim()}\n`)))
            .join("\n");
        this.line(statement.isAssembler ? `__asm__(${assembly()});` : text);
        break;
      }
      case "vmCall":
        throw new InternalError("a call that only the VM can make reached the C back end", statement.span);
    }
  }

  text(): string {
    const { unit, body } = this;
    const { routine, parameters, result } = body;
    const name = unit.routine(routine);
    for (const statement of body.statements) this.statement(statement);
    const declare = (local: Local): string =>
      variableDeclaration(unit.types.of(local.type), this.nameOf(local), local.symbol);
    const declarations = [
      ...body.locals.slice(parameters.length).map((local) => `${declare(local)};`),
      ...this.variables,
    ];
    const [prologue, epilogue]: [string[], string[]] = [[], []];
    if (this.hasFrame) {
      const { path } = routine.span.file;
      prologue.push(
        `NimFrame frame; nim_enter(&frame, ${quoted(routine.name)}, ${quoted(encodeUtf8(basename(path)))});`,
      );
      epilogue.push("nim_frame = frame.previous;");
    }
    if (body.isHook) {
      prologue.push("void* interrupted = nim_raised; nim_raised = 0;");
      epilogue.push("nim_raised = interrupted;");
    }
    this.place("leave");
    const list = `(${[...parameters.map(declare), ...(routine.type.variadic && parameters.length > 0 ? ["..."] : [])].join(", ") || "void"})`;
    const indented = (texts: readonly string[]): string[] => (texts.length === 0 ? [] : [`  ${texts.join(" ")}`]);
    const ending = indented([...epilogue, result === undefined ? "return;" : `return ${this.nameOf(result)};`]);
    return [
      `${unit.signature(routine, name, list)} {`,
      ...indented(declarations),
      ...indented(prologue),
      ...this.lines,
      ...ending,
      ...this.pads,
      "}",
    ].join("\n");
  }
}
