import { type BytecodeCache, definitionIn } from "../backend/vm/compile-body.ts";
import { disassemble } from "../backend/vm/disassemble.ts";
import type { Program } from "../cgir/cgir.ts";
import type { Context } from "../mir/catalog.ts";
import { runPasses } from "../mir/pipeline.ts";
import { printBody } from "../mir/printer.ts";
import type { Node } from "../model/tree.ts";
import type { ByteString } from "../source/span.ts";
import { renderTree } from "../syntax/renderer.ts";
import { typeToString } from "../syntax/type-text.ts";

/** A node on each line, with its position and, once it is checked, its type. */
export function dumpTree(node: Node, depth = 0): ByteString {
  const value = node.payload === undefined ? "" : ` ${renderTree(node).replaceAll("\n", "\\n")}`;
  const place = node.kind === "Empty" ? "" : ` (${node.span.line}, ${node.span.column + 1})`;
  const type = node.type === undefined ? "" : `: ${typeToString(node.type)}`;
  const children = node.children.map((child) => dumpTree(child, depth + 1));
  return `${"  ".repeat(depth)}${node.kind}${value}${place}${type}\n${children.join("")}`;
}

/** The routines of one file, after each pass that changed them. */
export function dumpMir(program: Program, context: Context, path: string): ByteString {
  let output = "";
  for (const routine of program.bodies.keys()) {
    if (routine.span.file.path !== path) continue;
    let previous = "";
    runPasses(context, routine, (stage, body) => {
      const text = printBody(body);
      if (text !== previous) output += `# ${stage}\n${text}\n`;
      previous = text;
    });
  }
  return output;
}

export function dumpCgir(program: Program): ByteString {
  return [...program.bodies.values()].map((body) => printBody(body)).join("\n");
}

export function dumpBytecode(program: Program, cache: BytecodeCache): ByteString {
  const definitions = [...program.bodies.keys()].map((routine) => definitionIn(program, routine, cache));
  return definitions
    .map((definition) => (definition.kind === "routine" ? disassemble(definition.code()) : ""))
    .join("\n");
}
