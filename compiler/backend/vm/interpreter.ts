import { isStackOverflow } from "../../source/internal-error.ts";
import {
  addIntegers,
  andIntegers,
  divideIntegers,
  fitsInt64,
  type Integer,
  multiplyIntegers,
  orIntegers,
  remainderOfIntegers,
  shiftIntegerLeft,
  shiftIntegerRight,
  subtractIntegers,
  wrapInteger,
  xorIntegers,
} from "../managed/integers.ts";
import { type Address, addressOf, type View } from "../managed/sequences.ts";
import { instructionSize, Op, type SwitchCase } from "./bytecode.ts";
import { indexFault, type Native, natives } from "./natives.ts";
import { Closure, checkLength, Fault, type LinkedChunk, Procedure, type Value } from "./values.ts";

/** Frames are on the heap, so the program's recursion never uses the host's stack. */
export class Frame {
  readonly linked: LinkedChunk;
  readonly registers: Value[];
  readonly caller: Frame | undefined;
  readonly depth: number;
  /** The instruction that this frame waits at, or failed at. */
  offset = 0;

  constructor(linked: LinkedChunk, caller: Frame | undefined) {
    this.linked = linked;
    this.registers = linked.chunk.registers.slice();
    this.caller = caller;
    this.depth = caller === undefined ? 0 : caller.depth + 1;
  }
}

/** What the interpreter needs from its machine. */
export interface Processor {
  /** The running frame. It is up to date whenever the interpreter calls out, and when it throws. */
  frame: Frame | undefined;
  /** How many more loop iterations may run. */
  fuel: number;
  outOfFuel(): Fault;
  callIntrinsic(frame: Frame, reference: number, operands: Value[]): Value;
  noteRaise(exception: Value): void;
}

/** An exception of the program's that left the frame which `interpret` was given. */
export class Unhandled extends Error {
  readonly exception: Value;

  constructor(exception: Value) {
    super("unhandled exception");
    this.exception = exception;
  }
}

const depthLimit = 200_000;

/** Runs a frame until it returns. The casts hold for well-typed code; what `cast` breaks ends as a `Fault`. */
export function interpret(processor: Processor, entry: Frame): Value {
  let frame = entry;
  let { code, lists } = frame.linked.chunk;
  let r = frame.registers;
  let pc = 0;
  try {
    for (;;) {
      const a = code[pc + 1] as number;
      const b = code[pc + 2] as number;
      const c = code[pc + 3] as number;
      // biome-ignore format: a table
      switch (code[pc] as Op) {
        case Op.Move: r[a] = r[b] as Value; break;
        case Op.Load: r[a] = frame.linked.resolved[b] ?? pause(processor, frame, pc).linked.resolve(b); break;
        case Op.LoadField: r[a] = elementOf(r[b] as Value[], c); break;
        case Op.StoreField: store(r[a] as Value[], b, r[c] as Value); break;
        case Op.LoadElement: r[a] = elementOf(r[b] as Value[], r[c] as number); break;
        case Op.StoreElement: store(r[a] as Value[], r[b] as number, r[c] as Value); break;
        case Op.LoadFromView: r[a] = elementOf((r[b] as View<Value>).base, (r[b] as View<Value>).start + (r[c] as number)); break;
        case Op.StoreInView: store((r[a] as View<Value>).base, (r[a] as View<Value>).start + (r[b] as number), r[c] as Value); break;
        case Op.LoadIndirect: r[a] = elementOf((r[b] as Address<Value>).$base, (r[b] as Address<Value>).$key); break;
        case Op.StoreIndirect: store((r[a] as Address<Value>).$base, (r[a] as Address<Value>).$key, r[b] as Value); break;
        case Op.AddressOfRegister: r[a] = addressOf(r, b); break;
        case Op.Gather: r[a] = gather(r, lists[c] as number[]); break;
        case Op.Length: r[a] = (r[b] as Value[]).length; break;
        case Op.Append: checkLength((r[a] as Value[]).push(r[b] as Value)); break;

        case Op.Add: r[a] = toInt64(addIntegers(r[b] as Integer, r[c] as Integer)); break;
        case Op.Subtract: r[a] = toInt64(subtractIntegers(r[b] as Integer, r[c] as Integer)); break;
        case Op.Multiply: r[a] = toInt64(multiplyIntegers(r[b] as Integer, r[c] as Integer)); break;
        case Op.CheckedAdd: pc = afterChecked(code, pc, r, a, addIntegers(r[b] as Integer, r[c] as Integer)); continue;
        case Op.CheckedSubtract: pc = afterChecked(code, pc, r, a, subtractIntegers(r[b] as Integer, r[c] as Integer)); continue;
        case Op.CheckedMultiply: pc = afterChecked(code, pc, r, a, multiplyIntegers(r[b] as Integer, r[c] as Integer)); continue;
        case Op.WrapSigned: r[a] = wrapInteger(r[b] as Integer, c, true); break;
        case Op.WrapUnsigned: r[a] = wrapInteger(r[b] as Integer, c, false); break;
        case Op.Divide: r[a] = divideIntegers(r[b] as Integer, r[c] as Integer); break;
        case Op.Remainder: r[a] = remainderOfIntegers(r[b] as Integer, r[c] as Integer); break;
        case Op.BitAnd: r[a] = andIntegers(r[b] as Integer, r[c] as Integer); break;
        case Op.BitOr: r[a] = orIntegers(r[b] as Integer, r[c] as Integer); break;
        case Op.BitXor: r[a] = xorIntegers(r[b] as Integer, r[c] as Integer); break;
        case Op.ShiftLeft: r[a] = shiftIntegerLeft(r[b] as Integer, r[c] as number); break;
        case Op.ShiftRight: r[a] = shiftIntegerRight(r[b] as Integer, r[c] as number); break;
        case Op.AddFloats: r[a] = (r[b] as number) + (r[c] as number); break;
        case Op.SubtractFloats: r[a] = (r[b] as number) - (r[c] as number); break;
        case Op.MultiplyFloats: r[a] = (r[b] as number) * (r[c] as number); break;
        case Op.DivideFloats: r[a] = (r[b] as number) / (r[c] as number); break;

        case Op.Jump: pc = c; continue;
        case Op.Loop: if (--processor.fuel < 0) throw processor.outOfFuel(); pc = c; continue;
        case Op.JumpIf: if (r[a] === true) { pc = c; continue; } break;
        case Op.JumpUnless: if (r[a] !== true) { pc = c; continue; } break;
        case Op.JumpIfEqual: if (r[a] === r[b]) { pc = c; continue; } break;
        case Op.JumpUnlessEqual: if (r[a] !== r[b]) { pc = c; continue; } break;
        case Op.JumpIfLess: if ((r[a] as Integer) < (r[b] as Integer)) { pc = c; continue; } break;
        case Op.JumpUnlessLess: if (!((r[a] as Integer) < (r[b] as Integer))) { pc = c; continue; } break;
        case Op.JumpIfLessEqual: if ((r[a] as Integer) <= (r[b] as Integer)) { pc = c; continue; } break;
        case Op.JumpUnlessLessEqual: if (!((r[a] as Integer) <= (r[b] as Integer))) { pc = c; continue; } break;
        case Op.JumpIfInside: if ((r[a] as Integer) >= 0 && (r[a] as Integer) < (r[b] as Integer)) { pc = c; continue; } break;
        case Op.Switch: pc = select(frame.linked.chunk.tables[b] as SwitchCase[], r[a] as Integer) ?? pc + instructionSize; continue;

        case Op.Native: r[a] = callNative(natives[b] as Native, r, lists[c] as number[]); break;
        case Op.Intrinsic: r[a] = processor.callIntrinsic(pause(processor, frame, pc), b, gather(r, lists[c] as number[])); break;
        case Op.Call:
          frame = enter(r[b] as Value, lists[c] as number[], pause(processor, frame, pc));
          ({ code, lists } = frame.linked.chunk);
          r = frame.registers;
          pc = 0;
          continue;
        case Op.Return: {
          const result = r[a] as Value;
          if (frame === entry) return result;
          frame = frame.caller as Frame;
          ({ code, lists } = frame.linked.chunk);
          r = frame.registers;
          pc = frame.offset;
          r[code[pc + 1] as number] = result;
          break;
        }
        case Op.Raise:
          pause(processor, frame, pc);
          processor.noteRaise(r[a] as Value);
          frame = unwind(frame, entry, r[a] as Value);
          ({ code, lists } = frame.linked.chunk);
          r = frame.registers;
          pc = frame.offset;
          continue;
        default: throw new Fault("VmInvalidBytecode", "invalid bytecode");
      }
      pc += instructionSize;
    }
  } catch (error) {
    // These instructions call out to the compiler or a nested run, whose errors are their own.
    const calledOut = code[pc] === Op.Load || code[pc] === Op.Intrinsic || code[pc] === Op.Call;
    if (!calledOut) pause(processor, frame, pc);
    throw calledOut || isStackOverflow(error) ? error : asFault(error);
  }
}

/** Catching what JavaScript throws at a nil or mistyped access is cheaper than checking before each access. */
export function asFault(error: unknown): unknown {
  if (isStackOverflow(error)) return new Fault("VmErrInternal", "a value nests too deeply for the VM's stack");
  if (error instanceof RangeError) return new Fault("VmErrInternal", error.message.toLowerCase());
  // `BigInt` throws a syntax error at what is no number.
  if (!(error instanceof TypeError || error instanceof SyntaxError)) return error;
  if (error.message.includes("null")) return new Fault("VmNilAccess", "attempt to access a nil address");
  return new Fault("VmAccessTypeMismatch", "trying to access a location with a handle of incompatible type");
}

function pause(processor: Processor, frame: Frame, offset: number): Frame {
  frame.offset = offset;
  processor.frame = frame;
  return frame;
}

function elementOf(container: Value[], index: number): Value {
  const value = container[index];
  if (value === undefined) throw indexFault(index, container.length);
  return value;
}

function store(container: Value[], index: number, value: Value): void {
  if (!(index >= 0 && index < container.length)) throw indexFault(index, container.length);
  container[index] = value;
}

function gather(registers: Value[], list: readonly number[]): Value[] {
  const values: Value[] = [];
  for (let index = 0; index < list.length; index++) values.push(registers[list[index] as number] as Value);
  return values;
}

function callNative(native: Native, registers: Value[], list: readonly number[]): Value {
  const second = list.length > 1 ? (registers[list[1] as number] as Value) : null;
  const third = list.length > 2 ? (registers[list[2] as number] as Value) : null;
  return native(registers[list[0] as number] as Value, second, third) ?? null;
}

function toInt64(value: Integer): Integer {
  return typeof value === "number" ? value : wrapInteger(value, 64, true);
}

function afterChecked(code: Int32Array, offset: number, registers: Value[], result: number, value: Integer): number {
  registers[result] = value;
  const afterJump = offset + 2 * instructionSize;
  return fitsInt64(value) ? (code[afterJump - 1] as number) : afterJump;
}

function select(table: readonly SwitchCase[], selector: Integer): number | undefined {
  for (let first = 0, last = table.length - 1; first <= last; ) {
    const middle = (first + last) >> 1;
    const { low, high, target } = table[middle] as SwitchCase;
    if (selector < low) last = middle - 1;
    else if (selector > high) first = middle + 1;
    else return target;
  }
  return undefined;
}

function enter(callee: Value, list: readonly number[], caller: Frame): Frame {
  const procedure = callee instanceof Closure ? callee.procedure : callee;
  if (!(procedure instanceof Procedure)) throw new Fault("VmNilAccess", "attempt to call nil closure");
  if (caller.depth >= depthLimit)
    throw new Fault("VmCallDepth", `call depth limit reached (${depthLimit} function calls)`);
  procedure.linked ??= procedure.link();
  const frame = new Frame(procedure.linked, caller);
  const { parameterCount } = procedure.linked.chunk;
  const count = Math.min(list.length, parameterCount);
  for (let index = 0; index < count; index++) frame.registers[index] = caller.registers[list[index] as number] as Value;
  if (count < parameterCount && callee instanceof Closure) frame.registers[count] = callee.environment;
  return frame;
}

/** Finds the frame that handles an exception, and makes it ready to go on at the handler. */
function unwind(raiser: Frame, entry: Frame, exception: Value): Frame {
  for (let frame = raiser; ; frame = frame.caller as Frame) {
    const { offset } = frame;
    const handler = frame.linked.chunk.handlers.find(({ start, end }) => start <= offset && offset < end);
    if (handler !== undefined) {
      frame.registers[handler.register] = exception;
      frame.offset = handler.target;
      return frame;
    }
    if (frame === entry) throw new Unhandled(exception);
  }
}
