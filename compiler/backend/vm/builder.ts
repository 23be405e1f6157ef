import type { Constant, Global, Routine } from "../../cgir/cgir.ts";
import { hasSignBit } from "../../source/float-text.ts";
import type { ByteString, Span } from "../../source/span.ts";
import {
  type Chunk,
  type Handler,
  instructionSize,
  Op,
  type Reference,
  type Scalar,
  type SwitchCase,
} from "./bytecode.ts";
import { type NativeName, nativeNames } from "./natives.ts";
import type { Shape } from "./values.ts";

export type Entity = Routine | Global | Constant;

/** The jumps that wait for one place in the code. */
export type PendingJumps = number[];

const nativeNumbers: ReadonlyMap<NativeName, number> = new Map(nativeNames.map((name, index) => [name, index]));

/** Collects the instructions of one chunk. A local's register is its index. */
export class ChunkBuilder {
  readonly handlers: Handler[] = [];
  readonly tables: SwitchCase[][] = [];
  private readonly registers: Scalar[];
  private readonly code: number[] = [];
  private readonly lists: number[][] = [];
  private readonly references: Reference<Entity>[] = [];
  private readonly positions: { start: number; span: Span }[];
  private readonly constants = new Map<Scalar | string, number>();
  private readonly referenceNumbers = new Map<unknown, number>();
  private readonly temporaries: number[] = [];
  private temporariesInUse = 0;

  constructor(localCount: number, span: Span) {
    this.registers = Array.from({ length: localCount }, () => null);
    this.positions = [{ start: 0, span }];
  }

  get offset(): number {
    return this.code.length;
  }

  finish(name: ByteString, parameterCount: number, traced: boolean): Chunk<Entity> {
    const { registers, lists, references, tables, handlers, positions } = this;
    const code = Int32Array.from(this.code);
    return { name, traced, parameterCount, registers, code, lists, references, tables, handlers, positions };
  }

  /** A temporary lasts until the next statement starts. */
  startStatement(span?: Span): void {
    this.temporariesInUse = 0;
    if (span !== undefined && span.line > 0) this.positions.push({ start: this.offset, span });
  }

  temporary(): number {
    this.temporaries[this.temporariesInUse] ??= this.registers.push(null) - 1;
    return this.temporaries[this.temporariesInUse++] as number;
  }

  constant(value: Scalar): number {
    const key = typeof value === "number" && !value && hasSignBit(value) ? `-${value}` : value;
    const register = this.constants.get(key) ?? this.registers.push(value) - 1;
    this.constants.set(key, register);
    return register;
  }

  emit(op: Op, a: number, b = 0, c = 0): number {
    this.code.push(op, a, b, c);
    return a;
  }

  /** Emits an instruction with a result, and gives the register of that. */
  compute(op: Op, into: number | undefined, b: number, c = 0): number {
    return this.emit(op, into ?? this.temporary(), b, c);
  }

  move(into: number | undefined, register: number): number {
    return into === undefined || into === register ? register : this.emit(Op.Move, into, register);
  }

  list(registers: number[]): number {
    return this.lists.push(registers) - 1;
  }

  gather(registers: number[], into?: number): number {
    return this.compute(Op.Gather, into, 0, this.list(registers));
  }

  native(name: NativeName, operands: number[], into?: number): number {
    return this.compute(Op.Native, into, nativeNumbers.get(name) as number, this.list(operands));
  }

  intrinsic(reference: Reference<Entity> & { kind: "intrinsic" }, operands: number[], into?: number): number {
    return this.compute(Op.Intrinsic, into, this.references.push(reference) - 1, this.list(operands));
  }

  /** What the VM cannot do is an error only when the code gets there. */
  fail(message: ByteString): number {
    return this.intrinsic({ kind: "intrinsic", name: "unsupported" }, [this.text(message)]);
  }

  /** References with the same `identity` share an entry. */
  load(identity: unknown, reference: Reference<Entity>, into?: number): number {
    const number = this.referenceNumbers.get(identity) ?? this.references.push(reference) - 1;
    this.referenceNumbers.set(identity, number);
    return this.compute(Op.Load, into, number);
  }

  text(text: ByteString, into?: number): number {
    return this.load(text, { kind: "text", text }, into);
  }

  shape(shape: Shape): number {
    return this.load(shape, { kind: "shape", shape });
  }

  entity(entity: Entity, into?: number): number {
    return this.load(entity, { kind: "entity", entity }, into);
  }

  jump(op: Op, jumps: PendingJumps, a = 0, b = 0): PendingJumps {
    jumps.push(this.offset);
    this.emit(op, a, b);
    return jumps;
  }

  /** Makes the jumps go to the next instruction. */
  land(jumps: PendingJumps): void {
    for (const jump of jumps) this.code[jump + instructionSize - 1] = this.offset;
  }
}
