// MIR and CGIR as text, for dumps and tests. Temporaries are numbered in order of appearance.
import type { Local } from "./entities.ts";
import type { Expression } from "./expressions.ts";
import type { MirBody, MirCleanup, MirStatement } from "./mir.ts";
import type { IrType } from "./types.ts";
import { cleanupOf, definedBy } from "./walk.ts";
import { memoized } from "./weak-table.ts";

export function typeText(type: IrType, depth = 0): string {
  if (depth > 3) return "…";
  switch (type.kind) {
    case "int":
      return `${type.signed ? "int" : "uint"}${type.bits}`;
    case "float":
      return `float${type.bits}`;
    case "pointer":
    case "ref":
      return `${type.kind} ${typeText(type.target, depth + 1)}`;
    case "array":
    case "seq":
    case "view":
      return `${type.kind}[${typeText(type.element, depth + 1)}]`;
    case "record":
      return type.name;
    default:
      return type.kind;
  }
}

class Printer {
  readonly lines: string[] = [];
  private readonly temporaries = new Map<Local, string>();

  name(local: Local): string {
    return local.name || memoized(this.temporaries, local, () => `%${this.temporaries.size}`);
  }

  private list(values: readonly Expression[]): string {
    return values.map((value) => this.value(value)).join(", ");
  }

  private value(expression: Expression): string {
    switch (expression.kind) {
      case "local":
        return this.name(expression);
      case "global":
      case "constant":
      case "routine":
        return expression.name;
      case "field":
        return `${this.value(expression.record)}.${expression.field.name}`;
      case "element":
        return `${this.value(expression.container)}[${this.value(expression.index)}]`;
      case "dereference":
        return `${this.value(expression.pointer)}[]`;
      case "recast":
        return `${expression.type.name}(${this.value(expression.record)})`;
      case "integer":
      case "float":
        return String(expression.value);
      case "text":
        return JSON.stringify(expression.value);
      case "zero":
      case "tree":
        return expression.kind;
      case "take":
        return `take ${this.name(expression.local)}`;
      case "address":
        return `&${this.value(expression.place)}`;
      case "construct":
        return `${expression.type.name}(${expression.fields.map(({ field, value }) => `${field.name}: ${this.value(value)}`).join(", ")})`;
      case "elements":
        return `[${this.list(expression.values)}]`;
      case "set":
        return `{${expression.ranges.map(([first, last]) => `${this.value(first)}..${this.value(last)}`).join(", ")}}`;
      case "isInstance":
        return `${this.value(expression.record)} of ${expression.target.name}`;
      case "measure":
        return `${typeof expression.what === "string" ? expression.what : "offset"}(${typeText(expression.subject)})`;
      case "operation":
        return `${expression.operator}(${this.list(expression.operands)})`;
    }
  }

  /** The statement's own line, and its nested lists, each with the line that opens it. */
  private parts(statement: MirStatement): [string, readonly MirStatement[]][] {
    const defined = definedBy(statement);
    const line = (text: string): [string, readonly MirStatement[]][] => [
      [defined ? `def ${this.name(defined)} = ${text}` : text, []],
    ];
    switch (statement.kind) {
      case "define":
        return line(this.value(statement.value));
      case "assign":
        return line(`${this.value(statement.target)} = ${this.value(statement.value)}`);
      case "store":
        return line(
          `${defined ? "" : `${this.value(statement.target)} = `}${statement.transfer} ${this.value(statement.value)}`,
        );
      case "clear":
        return line(`clear ${this.value(statement.target)}`);
      case "use":
        return line(`use ${this.value(statement.place)}`);
      case "adopt":
        return line(`adopt ${statement.global.name}`);
      case "call":
        return line(`${this.value(statement.callee)}(${this.list(statement.arguments)})`);
      case "primitive":
        return line(`@${statement.primitive}(${this.list(statement.arguments)})`);
      case "vmCall":
        return line(`@${statement.action} ${statement.symbol.name.text}(${this.list(statement.arguments)})`);
      case "checked":
        return [
          [
            `def ${this.name(statement.result)} = ${statement.operator}(${this.list([statement.left, statement.right])}) on overflow:`,
            statement.overflow,
          ],
        ];
      case "if": {
        const taken: [string, MirStatement[]] = [`if ${this.value(statement.condition)}:`, statement.consequent];
        return statement.alternative.length === 0 ? [taken] : [taken, ["else:", statement.alternative]];
      }
      case "switch":
        return [
          [`switch ${this.value(statement.selector)}`, []],
          ...statement.cases.map(({ labels, body }): [string, MirStatement[]] => [
            `of ${labels.map(({ low, high }) => (low === high ? low : `${low}..${high}`)).join(", ")}:`,
            body,
          ]),
          ["else:", statement.otherwise],
        ];
      case "block":
      case "loop":
        return [[`${statement.kind} L${statement.label}:`, statement.body]];
      case "scope":
        return [["scope:", statement.body]];
      case "break":
        return line(`break L${statement.label}`);
      case "try":
        return [
          ["try:", statement.body],
          [`catch ${this.name(statement.exception)}:`, statement.handler],
        ];
      case "raise":
        return line(`raise ${this.value(statement.value)}`);
      case "emit":
      case "yield":
        return line(statement.kind);
    }
  }

  statements(statements: readonly MirStatement[], indent: string): void {
    for (const statement of statements) {
      for (const [line, nested] of this.parts(statement)) {
        this.lines.push(indent + line);
        this.statements(nested, `${indent}  `);
      }
      let cleanup: MirCleanup | undefined = cleanupOf(statement);
      if (cleanup !== undefined) this.lines.push(`${indent}  on raise:`);
      for (; cleanup !== undefined; cleanup = cleanup.next) this.statements(cleanup.statements, `${indent}    `);
    }
  }
}

export function printBody({
  routine,
  parameters,
  result,
  statements,
}: Pick<MirBody, "routine" | "parameters" | "result"> & { readonly statements: readonly MirStatement[] }): string {
  const printer = new Printer();
  const list = parameters.map((parameter) => `${printer.name(parameter)}: ${typeText(parameter.type)}`).join(", ");
  printer.lines.push(`${routine.name}(${list})${result === undefined ? "" : `: ${typeText(result.type)}`}`);
  printer.statements(statements, "  ");
  return `${printer.lines.join("\n")}\n`;
}
