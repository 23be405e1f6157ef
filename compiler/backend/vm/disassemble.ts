import type { ByteString } from "../../source/span.ts";
import type { Entity } from "./builder.ts";
import { type Chunk, instructionSize, Op, type Reference } from "./bytecode.ts";
import { nativeNames } from "./natives.ts";

/** The listing of `--dump:bytecode`. Operands are as `Op` describes them; a comment spells out the indirect ones. */
export function disassemble(chunk: Chunk<Entity>): ByteString {
  const constants = chunk.registers.flatMap((value, register) => (value === null ? [] : [`r${register} = ${value}`]));
  const lines = [`routine ${chunk.name}: ${chunk.parameterCount} parameters; ${constants.join(", ")}`];
  for (let offset = 0; offset < chunk.code.length; offset += instructionSize) {
    const [op = 0, a = 0, b = 0, c = 0] = chunk.code.subarray(offset, offset + instructionSize);
    const subject =
      op === Op.Native ? nativeNames[b] : op === Op.Load || op === Op.Intrinsic ? describe(chunk.references[b]) : "";
    const list = [Op.Call, Op.Native, Op.Intrinsic, Op.Gather].includes(op) ? `(${chunk.lists[c]?.join(", ")})` : "";
    const comment = subject || list ? `  ; ${subject}${list}` : "";
    lines.push(`${String(offset).padStart(6)}  ${Op[op]} ${a} ${b} ${c}${comment}`);
  }
  for (const { start, end, target } of chunk.handlers) lines.push(`  handler of ${start}..<${end} at ${target}`);
  return `${lines.join("\n")}\n`;
}

function describe(reference: Reference<Entity> | undefined): ByteString {
  if (reference?.kind === "text") return JSON.stringify(reference.text);
  if (reference?.kind === "entity") return reference.entity.name;
  return reference?.kind === "intrinsic" ? reference.name : (reference?.kind ?? "");
}
