import { InternalError } from "../../source/internal-error.ts";
import { type ByteString, type Span, unknownSpan } from "../../source/span.ts";
import { bytesOf } from "../managed/sequences.ts";
import { type Chunk, type Definition, type Reference, spanAt } from "./bytecode.ts";
import { Frame, interpret, type Processor } from "./interpreter.ts";
import { IntrinsicCall, type Intrinsics } from "./intrinsic.ts";
import { Fault, type LinkedChunk, Procedure, type Value, zeroOf } from "./values.ts";

export interface CallSite {
  readonly routine: ByteString;
  readonly span: Span;
  readonly traced: boolean;
}

/** The state of one program, or of one compilation's compile-time code. */
export class Machine<Entity> implements Processor {
  frame: Frame | undefined = undefined;
  fuel = Number.POSITIVE_INFINITY;
  intrinsics: Intrinsics = {};
  /** Where the latest exception was first raised. Cleanup raises it again at other places. */
  lastRaise: { readonly exception: Value; readonly sites: readonly CallSite[] } | undefined;
  private iterationLimit = Number.POSITIVE_INFINITY;
  private readonly definitionOf: (entity: Entity) => Definition<Entity>;
  private readonly values = new Map<Entity, Value>();
  private readonly entities = new Map<Procedure, Entity>();

  constructor(definitionOf: (entity: Entity) => Definition<Entity>) {
    this.definitionOf = definitionOf;
  }

  limitIterations(limit: number): void {
    this.fuel = this.iterationLimit = limit;
  }

  /** Throws a `Fault` or an `Unhandled`, and then leaves `frame` at the place of that. */
  run(linked: LinkedChunk, operands: readonly Value[]): Value {
    const outer = this.frame;
    const frame = new Frame(linked, outer);
    operands.slice(0, linked.chunk.parameterCount).forEach((operand, index) => {
      frame.registers[index] = operand;
    });
    const result = interpret(this, frame);
    this.frame = outer;
    return result;
  }

  call(routine: Entity, operands: readonly Value[]): Value {
    const procedure = this.valueOf(routine);
    if (!(procedure instanceof Procedure)) throw new InternalError("call of an entity that is no routine");
    procedure.linked ??= procedure.link();
    return this.run(procedure.linked, operands);
  }

  link(chunk: Chunk<Entity>): LinkedChunk {
    const resolved: (Value | undefined)[] = chunk.references.map(() => undefined);
    const resolve = (number: number): Value => {
      const value = this.resolve(chunk.references[number]);
      resolved[number] = value;
      return value;
    };
    return { chunk, resolved, resolve };
  }

  /** A routine's `Procedure`, or the cell of a global or constant. It is made on first use. */
  valueOf(entity: Entity): Value {
    const known = this.values.get(entity);
    if (known !== undefined) return known;
    const definition = this.definitionOf(entity);
    const value =
      definition.kind === "routine"
        ? new Procedure(() => this.link(definition.code()))
        : [definition.kind === "global" ? zeroOf(definition.shape) : this.run(this.link(definition.code), [])];
    this.values.set(entity, value);
    if (value instanceof Procedure) this.entities.set(value, entity);
    if (definition.kind === "global" && definition.initializer !== undefined) this.call(definition.initializer, []);
    return value;
  }

  entityOf(procedure: Procedure): Entity | undefined {
    return this.entities.get(procedure);
  }

  /** The active calls, outermost first. Of a deep recursion, only the innermost ones. */
  callSites(limit = 2000): CallSite[] {
    const sites: CallSite[] = [];
    for (let frame = this.frame; frame !== undefined && sites.length < limit; frame = frame.caller) {
      const { chunk } = frame.linked;
      sites.push({ routine: chunk.name, span: spanAt(chunk, frame.offset) ?? unknownSpan, traced: chunk.traced });
    }
    return sites.reverse();
  }

  outOfFuel(): Fault {
    const advice = "if you are sure this is not a bug in your code, compile with `--maxLoopIterationsVM:number`";
    const message = `interpretation requires too many iterations; ${advice} (current value: ${this.iterationLimit})`;
    return new Fault("VmTooManyIterations", message);
  }

  callIntrinsic(frame: Frame, number: number, operands: Value[]): Value {
    const { chunk } = frame.linked;
    const reference = chunk.references[number];
    if (reference?.kind !== "intrinsic") throw new Fault("VmInvalidBytecode", "invalid bytecode");
    const intrinsic = Object.hasOwn(this.intrinsics, reference.name) ? this.intrinsics[reference.name] : undefined;
    if (intrinsic === undefined)
      throw new Fault("VmCannotCall", `'${reference.name}' cannot be called in this context`);
    const span = (): Span => reference.call?.span ?? spanAt(chunk, frame.offset) ?? unknownSpan;
    return intrinsic(new IntrinsicCall(operands, reference.call, span)) ?? null;
  }

  noteRaise(exception: Value): void {
    if (exception === null) throw new Fault("VmNilAccess", "attempt to raise a nil exception");
    if (this.lastRaise?.exception !== exception) this.lastRaise = { exception, sites: this.callSites(50) };
  }

  private resolve(reference: Reference<Entity> | undefined): Value {
    switch (reference?.kind) {
      case "text":
        return bytesOf(reference.text);
      case "shape":
        return reference.shape;
      case "entity":
        return this.valueOf(reference.entity);
      case "tree":
        return reference.tree;
      case "intrinsic":
      case undefined:
        throw new Fault("VmInvalidBytecode", "invalid bytecode");
    }
  }
}
