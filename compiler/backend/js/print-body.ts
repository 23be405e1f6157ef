import type { Body, Checked, Emit, Local, Statement, Switch, Try } from "../../cgir/cgir.ts";
import { localName } from "../../cgir/names.ts";
import type { Interval } from "../../model/types.ts";
import { required } from "../../source/internal-error.ts";
import type { ByteString } from "../../source/span.ts";
import { exitingFlag, printCall, printPrimitive } from "./print-call.ts";
import { signs, wideHelpers } from "./print-operation.ts";
import { assignment, isCopiedByParts, quoteText, zeroValue } from "./print-types.ts";
import { isBoxed, printInteger, printStored, printValue } from "./print-value.ts";
import type { Script } from "./script.ts";

/** Other labels are tested by comparison. V8 aborts when it builds a jump table that ends at the greatest `int32`. */
function canBeListed({ low, high }: Interval): boolean {
  return high - low < 64n && low > -(2n ** 30n) && high < 2n ** 30n;
}

function headOf(script: Script, { routine, parameters }: Body): ByteString {
  const name = script.nameOf(routine);
  const names = parameters.map(localName).join(", ");
  const pattern = routine.symbol?.attributes?.codegenDecl;
  if (pattern === undefined) return `function ${name}(${names})`;
  // `$1` is the result type, which JavaScript does not declare.
  const parts: Readonly<Record<string, ByteString>> = { $2: name, $3: names };
  return script.foreign(pattern.replace(/\$[123]/g, (mark) => parts[mark] ?? ""));
}

export function printBody(script: Script, body: Body): ByteString {
  const printer = new BodyPrinter(script);
  const { parameters, locals, result, statements } = body;
  printer.nested(headOf(script, body), () => {
    const variables = locals
      .slice(parameters.length)
      .map((local) => (isBoxed(local) ? `${localName(local)} = [null]` : localName(local)));
    if (variables.length > 0) printer.line(`let ${variables.join(", ")};`);
    for (const parameter of parameters.filter(isBoxed))
      printer.line(`${localName(parameter)} = [${localName(parameter)}];`);
    printer.printAll(statements);
    if (result !== undefined) printer.line(`return ${printValue(script, result)};`);
  });
  return printer.lines.join("\n");
}

class BodyPrinter {
  readonly lines: ByteString[] = [];
  private readonly script: Script;
  private margin = "";

  constructor(script: Script) {
    this.script = script;
  }

  line(text: ByteString): void {
    this.lines.push(this.margin + text);
  }

  nested(head: ByteString, printInside: () => void): void {
    const outer = this.margin;
    this.line(`${head} {`);
    this.margin += "  ";
    printInside();
    this.margin = outer;
    this.line("}");
  }

  printAll(statements: readonly Statement[]): void {
    statements.forEach(this.printStatement, this);
  }

  private block(head: ByteString, statements: readonly Statement[]): void {
    this.nested(head, () => this.printAll(statements));
  }

  private define(local: Local | undefined, value: ByteString): void {
    if (value !== "") this.line(local === undefined ? `${value};` : `${printValue(this.script, local)} = ${value};`);
  }

  private printStatement(statement: Statement): void {
    const { script } = this;
    switch (statement.kind) {
      case "define":
        this.define(statement.local, printStored(script, statement.value));
        break;
      case "assign": {
        const { target, value } = statement;
        const [left, right] = [printValue(script, target), printValue(script, value)];
        // Behind a pointer there is no variable that could take a foreign object.
        const isForeignObject =
          target.type.kind === "record" && !isCopiedByParts(target.type) && target.kind === "dereference";
        this.line(isForeignObject ? `Object.assign(${left}, ${right});` : assignment(script, left, right, target.type));
        break;
      }
      case "call":
        this.define(statement.result, printCall(script, statement));
        break;
      case "primitive":
        this.define(statement.result, printPrimitive(script, statement));
        break;
      case "vmCall":
        this.define(
          undefined,
          script.call("failAtRunTime", quoteText(`'${statement.symbol.name.text}' is not available on js`)),
        );
        break;
      case "checked":
        this.printChecked(statement);
        break;
      case "if":
        this.block(`if (${printValue(script, statement.condition)})`, statement.consequent);
        if (statement.alternative.length > 0) this.block("else", statement.alternative);
        break;
      case "switch":
        this.printSwitch(statement);
        break;
      case "block":
      case "loop":
        this.block(`label${statement.label}:${statement.kind === "loop" ? " for (;;)" : ""}`, statement.body);
        break;
      case "break":
        this.line(`break label${statement.label};`);
        break;
      case "try":
        this.printTry(statement);
        break;
      case "raise":
        this.line(`throw ${printValue(script, statement.value)};`);
        break;
      case "emit":
        this.printEmit(statement);
        break;
    }
  }

  private printChecked({ operator, left, right, result, overflow }: Checked): void {
    const { script } = this;
    const [first, second, value] = [left, right, result].map((operand) => printValue(script, operand)) as [
      string,
      string,
      string,
    ];
    const bits = result.type.kind === "int" ? result.type.bits : 64;
    if (bits === 64) {
      this.define(result, script.call(required(wideHelpers[operator], operator), first, second));
      this.block(`if (!${script.call("fitsInt64", value)})`, overflow);
      return;
    }
    // A product may be a negative zero.
    this.define(result, `${first} ${signs[operator]} ${second}${operator === "multiply" ? " + 0" : ""}`);
    this.block(`if (${value} !== (${value} ${bits === 32 ? "| 0" : `<< ${32 - bits} >> ${32 - bits}`}))`, overflow);
  }

  private printSwitch({ selector, cases, otherwise }: Switch): void {
    const value = printValue(this.script, selector);
    const isListable = cases.every(({ labels }) => labels.every(canBeListed));
    const subject = !isListable ? "true" : selector.type.kind === "bool" ? `+${value}` : value;
    this.nested(`switch (${subject})`, () => {
      for (const { labels, body } of cases) {
        const tests = labels.flatMap(({ low, high }) =>
          isListable
            ? Array.from({ length: Number(high - low) + 1 }, (_, index) => printInteger(low + BigInt(index)))
            : [`${value} >= ${printInteger(low)} && ${value} <= ${printInteger(high)}`],
        );
        if (tests.length === 0) continue;
        this.block(tests.map((test) => `case ${test}:`).join(" "), body);
        this.line("break;");
      }
      this.block("default:", otherwise);
    });
  }

  private printTry({ body, exception, handler }: Try): void {
    const { script } = this;
    this.block("try", body);
    this.nested("catch (thrown)", () => {
      this.line(`if (${exitingFlag(script)}) throw thrown;`);
      const blank = "target" in exception.type ? zeroValue(script, exception.type.target) : "({})";
      this.define(exception, script.call("adoptException", "thrown", `() => ${blank}`));
      this.printAll(handler);
    });
  }

  private printEmit({ parts }: Emit): void {
    const texts = parts.map((part) => {
      if (typeof part === "string") return part;
      if ("type" in part) return part.type.external?.name ?? "Object";
      const { value } = part;
      if (value.kind === "text") return quoteText(value.value);
      return printValue(this.script, value);
    });
    // The semicolon keeps the next statement from continuing this one.
    this.line(`${this.script.foreign(texts.join(""))}\n${this.margin};`);
  }
}
