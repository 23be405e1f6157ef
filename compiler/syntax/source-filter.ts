import { sourceSizeLimit, sourceTooLarge } from "../source/size-limit.ts";
import type { ByteString, SourceFile } from "../source/span.ts";
import { linesOf } from "../source/span.ts";
import { tokenize } from "./lexer.ts";
import type { SyntaxFault } from "./scanner.ts";
import { describeToken } from "./token.ts";

// A first line such as `#? strip | stdtmpl(emit = "f.write")` rewrites the file before it is parsed.
// Every filter keeps each line on its line, so positions stay meaningful.

type Rewrite = (line: ByteString) => ByteString;

const headerLimit = 400;

interface Filter {
  /** Names and defaults, in order. */
  readonly parameters: Readonly<Record<string, ByteString>>;
  /** The result is called for each line in order. */
  prepare(argument: (name: string) => ByteString): Rewrite;
}

const filters: ReadonlyMap<string, Filter> = new Map<string, Filter>([
  ["standard", { parameters: {}, prepare: () => (line) => line }],
  [
    "replace",
    {
      parameters: { sub: "", by: "" },
      prepare: replaceInLines,
    },
  ],
  ["strip", { parameters: { startswith: "", leading: "true", trailing: "true" }, prepare: stripLines }],
  [
    "stdtmpl",
    {
      parameters: { subschar: "$", metachar: "#", emit: "result.add", conc: " & ", tostring: "$" },
      prepare: expandTemplate,
    },
  ],
]);

export function expandSourceFilter(file: SourceFile): { file: SourceFile; faults: SyntaxFault[] } {
  const header = /^(?:\xef\xbb\xbf)?(#!.*\r?\n)?#\?(.*)/.exec(file.text);
  if (header === null) return { file, faults: [] };
  const line = header[1] === undefined ? 1 : 2;
  const reject = (message: ByteString): { file: SourceFile; faults: SyntaxFault[] } => ({
    file: { path: file.path, text: "" },
    faults: [{ kind: "ParInvalidFilter", span: { file, line, column: 0, length: 2 }, message, tokenIndex: 0 }],
  });
  if (header[0].length > headerLimit) return reject(`the line of filters is longer than ${headerLimit} bytes`);
  const words = tokenize({ path: file.path, text: header[2] ?? "" }).tokens.filter(({ kind }) => !"(),".includes(kind));
  const lines = linesOf(file).slice(line);
  if (lines.at(-1) === "") lines.pop();
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const filter = filters.get(word.name.key.toLowerCase());
    if (filter === undefined) return reject(`invalid filter: ${describeToken(word)}`);
    const values = new Map(Object.entries(filter.parameters));
    const positional = [...values.keys()];
    for (
      word = words.shift();
      word !== undefined && word.kind !== "eof" && word.name.text !== "|";
      word = words.shift()
    ) {
      const named = words[0]?.kind === "=";
      const name = named ? word.name.key.toLowerCase() : positional.shift();
      if (name === undefined || !values.has(name)) return reject(`invalid filter argument: ${describeToken(word)}`);
      values.set(name, describeToken(named ? (words.splice(0, 2)[1] ?? word) : word));
    }
    const rewrite = filter.prepare((name) => values.get(name) ?? "");
    let size = 0;
    for (const [index, text] of lines.entries()) {
      lines[index] = rewrite(text);
      size += lines[index].length;
      if (size > sourceSizeLimit) return reject(`after filtering, ${sourceTooLarge}`);
    }
  }
  return { file: { path: file.path, text: "\n".repeat(line) + lines.join("\n") }, faults: [] };
}

function replaceInLines(argument: (name: string) => ByteString): Rewrite {
  const [sub, by] = [argument("sub") || "\n", argument("by")];
  // More pieces than this give too long a text anyway, and maybe too long a one for a string.
  const most = by.length > sub.length ? Math.ceil(sourceSizeLimit / by.length) + 2 : undefined;
  return (line) => line.split(sub, most).join(by);
}

function stripLines(argument: (name: string) => ByteString): Rewrite {
  return (line) => {
    const unindented = line.replace(/^[ \t]+/, "");
    if (!unindented.startsWith(argument("startswith"))) return line;
    const text = argument("leading") === "true" ? unindented : line;
    return argument("trailing") === "true" ? text.replace(/(?<![ \t])[ \t]+$/, "") : text;
  };
}

function expandTemplate(argument: (name: string) => ByteString): Rewrite {
  let depth = 0;
  let openBrackets = 0;
  const at = (level: number, code: ByteString): ByteString => "  ".repeat(Math.max(level, 0)) + code;
  return (line) => {
    const text = line.trimStart();
    if (!text.startsWith(argument("metachar"))) return at(depth, `${argument("emit")}(${interpolate(line, argument)})`);
    const code = text.slice(1).trimStart();
    const continued = openBrackets > 0;
    for (const { kind } of tokenize({ path: "", text: code }).tokens) {
      if (/^[([{]/.test(kind)) openBrackets++;
      else if (/[)\]}]$/.test(kind)) openBrackets--;
    }
    if (continued) return at(depth + 1, code);
    if (/^end\b/.test(code)) return at(--depth, "");
    if (/^(elif|of|else|except|finally)\b/.test(code)) return at(depth - 1, code);
    const opensBlock =
      /^((if|when|try|while|for|block|case|proc|func|iterator|converter|macro|template|method)\b|(let|var|const|type)$)/;
    return at(opensBlock.test(code) ? depth++ : depth, code);
  };
}

/** The expression that builds one line of a template's text. */
function interpolate(line: ByteString, argument: (name: string) => ByteString): ByteString {
  const marker = argument("subschar");
  let result = '"';
  for (let offset = 0; offset < line.length; ) {
    if (result.length > sourceSizeLimit) break;
    const character = line.charAt(offset++);
    const length = character === marker ? expressionLength(line.slice(offset)) : 0;
    if (length > 0) {
      const expression = line.slice(offset, offset + length).replace(/^\{(.*)\}$/, "$1");
      result += `"${argument("conc")}${argument("tostring")}(${expression})${argument("conc")}"`;
      offset += length;
    } else {
      if (character === marker && line.charAt(offset) === marker) offset++;
      result += character === '"' || character === "\\" ? `\\${character}` : character;
    }
  }
  return `${result}\\n"`;
}

function expressionLength(text: ByteString): number {
  if (!text.startsWith("{")) return /^[a-zA-Z\x80-\xff][\w\x80-\xff]*(?:\.[\w\x80-\xff]+)*/.exec(text)?.[0].length ?? 0;
  let depth = 0;
  for (let offset = 0; offset < text.length; offset++) {
    depth += text[offset] === "{" ? 1 : text[offset] === "}" ? -1 : 0;
    if (depth === 0) return offset + 1;
  }
  // An unclosed one takes the rest of the line, which the parser then refuses.
  return text.length;
}
