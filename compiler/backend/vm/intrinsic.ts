import type { VmCall } from "../../cgir/cgir.ts";
import { Node, tree } from "../../model/tree.ts";
import type { ByteString, Span } from "../../source/span.ts";
import type { Integer } from "../managed/integers.ts";
import { type Address, type Bytes, textOf } from "../managed/sequences.ts";
import type { Value } from "./values.ts";

/** A routine that the VM implements itself. The library declares it with the magic `VmIntrinsic` and the same name. */
export type Intrinsic = (call: IntrinsicCall) => Value | undefined;
export type Intrinsics = Readonly<Record<string, Intrinsic>>;

/** The operands of an intrinsic, read by the types of its declaration. */
export class IntrinsicCall {
  readonly operands: readonly Value[];
  /** Only at compile time. */
  readonly statement: VmCall | undefined;
  readonly span: () => Span;

  constructor(operands: readonly Value[], statement: VmCall | undefined, span: () => Span) {
    this.operands = operands;
    this.statement = statement;
    this.span = span;
  }

  /** Also an enum's ordinal. Precision is lost beyond 53 bits, where no index or count is valid anyway. */
  number(index: number): number {
    return Number(this.operands[index]);
  }

  integer(index: number): bigint {
    return BigInt(this.operands[index] as Integer);
  }

  text(index: number): ByteString {
    return textOf(this.operands[index] as Bytes);
  }

  optionalNode(index: number): Node | undefined {
    const operand = this.operands[index];
    return operand instanceof Node ? operand : undefined;
  }

  /** As in Nim, a `NimNode` that is `nil` reads as the literal. */
  node(index: number): Node {
    return this.optionalNode(index) ?? tree("NilLit", this.span());
  }

  /** Assigns to a `var` parameter that is no aggregate. */
  store(index: number, value: Value): void {
    const address = this.operands[index] as Address<Value>;
    address.$base[address.$key] = value;
  }
}
